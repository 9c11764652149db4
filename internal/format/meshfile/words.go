package meshfile

import (
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"csg/geom"
	"csg/internal/diag"
	"csg/internal/textfile"
)

// lowerCase is the bit that makes an ASCII letter small.
const lowerCase = 0x20

// Text decodes a file, and blanks the odd spaces that copying and joining leave.
func Text(data []byte) string {
	return strings.ReplaceAll(strings.ReplaceAll(Decode(data), "\u00A0", " "), "\uFEFF", " ")
}

// Decode is textfile.Decode, but may leave "\r" before "\n". It shares the bytes
// of plain UTF-8, since to copy them takes as long as to read the mesh in them.
func Decode(data []byte) string {
	text := unsafe.String(unsafe.SliceData(data), len(data))
	if strings.Contains(text, "\x00") || !utf8.ValidString(text) || strings.Count(text, "\r") != strings.Count(text, "\r\n") {
		return textfile.Decode(data)
	}
	return strings.TrimPrefix(text, "\uFEFF")
}

// A Cursor is a position in a text. It keeps the first fault and then moves to
// the end, so loops stop by themselves and check Err once.
type Cursor struct {
	Text      string
	Start, At int // of what was read last
	Err       error
}

// Done reports whether the text is used up.
func (c *Cursor) Done() bool { return c.At >= len(c.Text) }

// Failf blames what was read last.
func (c *Cursor) Failf(format string, args ...any) {
	if c.Err == nil {
		place := diag.At("", c.Text, c.Start, c.At)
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

// Words scans text that is parted by spaces and control characters.
type Words struct{ Cursor }

// NewWords starts at an offset in the text.
func NewWords(text string, at int) Words { return Words{Cursor{Text: text, Start: at, At: at}} }

// Next returns the next word that is not in a # comment, or "" at the end.
func (w *Words) Next() string {
	for {
		if word := w.OnLine(); word != "" || w.Done() {
			return word
		}
		w.At++
	}
}

// OnLine is like Next, but returns "" at the end of the line, and stays there.
func (w *Words) OnLine() string {
	w.skipBlanks()
	text, end := w.Text, w.At
	for end < len(text) && text[end] > ' ' && text[end] != '#' {
		end++
	}
	if w.At = end; end == w.Start && end < len(text) && text[end] == '#' {
		w.SkipLine()
	}
	return text[w.Start:end]
}

// skipBlanks goes on past a line that ends with a backslash.
func (w *Words) skipBlanks() {
	text, at := w.Text, w.At
	for ; at < len(text); at++ {
		if c := text[at]; c == '\\' && strings.HasPrefix(strings.TrimLeft(text[at+1:], " \t\r"), "\n") {
			at += strings.IndexByte(text[at:], '\n')
		} else if c > ' ' || c == '\n' {
			break
		}
	}
	w.Start, w.At = at, at
}

// SkipLine moves to the end of the line.
func (w *Words) SkipLine() {
	line, _, _ := strings.Cut(w.Text[w.At:], "\n")
	w.At += len(line)
}

// Point reads three numbers, each from next if it is not a plain one on this line.
func (w *Words) Point(next func() string) geom.Vec {
	return geom.V(w.number(next), w.number(next), w.number(next))
}

func (w *Words) number(next func() string) float64 {
	w.skipBlanks()
	if x, length := plainNumber(w.Text[w.At:]); length > 0 && (w.At+length == len(w.Text) || w.Text[w.At+length] <= ' ') {
		w.At += length
		return x
	}
	word := next()
	x, err := ParseNumber(word)
	if err != nil && (word == "" || w.Done()) {
		w.Expected("a number", word)
	}
	w.Check(err)
	return x
}

// Expected fails at the word that was read last.
func (w *Words) Expected(wanted, word string) {
	switch {
	case w.Done():
		w.Failf("the file ends where %s should be: it is truncated", wanted)
	case word == "":
		w.Failf("the line ends where %s should be", wanted)
	default:
		w.Failf("expected %s, found %.40q", wanted, word)
	}
}
