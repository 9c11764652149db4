// Package progress shows how far long work has come, on a terminal only.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"
)

const width = 24

// A Bar is one line that is drawn over and over. The zero value shows nothing.
type Bar struct{ terminal io.Writer }

// On returns a bar that shows nothing unless w is a terminal.
func On(w io.Writer) Bar {
	if !IsTerminal(w) {
		return Bar{}
	}
	return Bar{w}
}

// IsTerminal reports whether w is a terminal that takes escape codes.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// During shows the bar while step i of n is done, counting from 0.
func (b Bar) During(label string, i, n int, step func() error) error {
	filled := width * i / n
	b.draw(fmt.Sprintf("%s [%s%s] %d/%d", label, strings.Repeat("#", filled), strings.Repeat("-", width-filled), i+1, n))
	defer b.Erase()
	return step()
}

// Erase makes room for a message.
func (b Bar) Erase() { b.draw("") }

// Above returns a writer that erases the bar before it writes to w.
func (b Bar) Above(w io.Writer) io.Writer { return above{b, w} }

type above struct {
	bar Bar
	to  io.Writer
}

func (a above) Write(p []byte) (int, error) {
	a.bar.Erase()
	return a.to.Write(p)
}

func (b Bar) draw(line string) {
	if b.terminal != nil {
		_, _ = io.WriteString(b.terminal, "\r\x1b[K"+line) // the work goes on without its bar
	}
}
