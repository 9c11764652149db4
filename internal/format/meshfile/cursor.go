package meshfile

import (
	"fmt"
	"strings"

	"csg/internal/base/diag"
)

// A Cursor is a position in a text. It keeps the first fault and then moves to
// the end, so loops stop by themselves and check Err once.
type Cursor struct {
	Text      string
	Start, At int // of what was read last
	Err       error
}

// maxSourceLine keeps a file that is all one line from being copied into its error.
const maxSourceLine = 1 << 20

// Done reports whether the text is used up.
func (c *Cursor) Done() bool { return c.At >= len(c.Text) }

// Failf records an error at the text that was read last, unless there is one already,
// and moves to the end.
func (c *Cursor) Failf(format string, args ...any) {
	if c.Err == nil {
		place := diag.At("", c.Text, c.Start, c.At)
		if len(place.Source) > maxSourceLine {
			place.Source = ""
		}
		place.Source = strings.Clone(strings.TrimSuffix(place.Source, "\r"))
		c.Err = diag.Diagnostic{Place: place, Message: fmt.Sprintf(format, args...)}
	}
	c.At = len(c.Text)
}

// Check fails if there is an error.
func (c *Cursor) Check(err error) {
	if err != nil {
		c.Failf("%v", err)
	}
}
