package viewer

import "fmt"

const maxOutput = 64 << 10 // bytes of what a script prints that the page gets

// A transcript keeps the start of what is written to it.
type transcript struct {
	kept    []byte
	dropped int
}

func (t *transcript) Write(p []byte) (int, error) {
	room := min(len(p), maxOutput-len(t.kept))
	t.kept, t.dropped = append(t.kept, p[:room]...), t.dropped+len(p)-room
	return len(p), nil
}

func (t *transcript) String() string {
	if t.dropped > 0 {
		return fmt.Sprintf("%s\n… and %d more bytes", t.kept, t.dropped)
	}
	return string(t.kept)
}
