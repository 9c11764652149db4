package model

import (
	"fmt"
	"io"
)

// maxPrinted is the most bytes of a model's output that are kept for a file.
const maxPrinted = 64 << 20

// A printout keeps what a model prints, and passes it on.
type printout struct {
	output io.Writer // or nil
	text   []byte
}

func (p *printout) Write(line []byte) (int, error) {
	if len(p.text) <= maxPrinted {
		p.text = append(p.text, line...)
	}
	if p.output == nil {
		return len(line), nil
	}
	return p.output.Write(line)
}

// Printed returns what the model printed, if it was loaded with Options.KeepPrinted.
func (m *Model) Printed() ([]byte, error) {
	if len(m.printed) > maxPrinted {
		return nil, fmt.Errorf("%s prints too much: the limit for an .echo file is %d MB", m.Path, maxPrinted>>20)
	}
	return m.printed, nil
}
