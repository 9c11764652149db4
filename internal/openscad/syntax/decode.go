package syntax

import (
	"bytes"
	"math/bits"
	"unicode/utf8"

	"csg/internal/base/fileio"
)

// Decode returns the text of a source file in any usual encoding. A file that has UTF-8
// characters beyond ASCII is UTF-8 throughout, as it is for OpenSCAD. What is invalid in it
// becomes U+FFFD, or a space if it is the no-break space of Latin-1.
func Decode(data []byte) string {
	if utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 || !bytes.ContainsFunc(data, isMultibyte) {
		return fileio.DecodeText(data)
	}
	text := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if data[0] == 0xa0 {
			r = ' '
		} else if r == utf8.RuneError {
			size = damagedSize(data)
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return fileio.DecodeText(text)
}

func isMultibyte(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }

// damagedSize returns as many bytes as the first announces, but takes in no ASCII.
func damagedSize(data []byte) int {
	size := 1
	for size < min(len(data), bits.LeadingZeros8(^data[0])) && data[size] >= utf8.RuneSelf {
		size++
	}
	return size
}
