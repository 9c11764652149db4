package meshfile

import (
	"strings"
	"unicode/utf8"
	"unsafe"

	"csg/internal/base/fileio"
)

// Text decodes a file, and replaces no-break spaces and byte order marks with spaces.
// They are left by copying from web pages and by concatenating files.
func Text(data []byte) string {
	return strings.ReplaceAll(strings.ReplaceAll(Decode(data), "\u00A0", " "), "\uFEFF", " ")
}

// Decode is fileio.DecodeText, but may leave "\r" before "\n". It shares the bytes
// of plain UTF-8, since to copy them takes as long as to read the mesh in them.
func Decode(data []byte) string {
	text := unsafe.String(unsafe.SliceData(data), len(data))
	if strings.Contains(text, "\x00") || !utf8.ValidString(text) || strings.Count(text, "\r") != strings.Count(text, "\r\n") {
		return fileio.DecodeText(data)
	}
	return strings.TrimPrefix(text, "\uFEFF")
}

// IsPlain reports whether the decoded start of a file is text, perhaps padded with zeros.
func IsPlain(head string) bool { return !strings.ContainsRune(strings.TrimRight(head, "\x00"), 0) }
