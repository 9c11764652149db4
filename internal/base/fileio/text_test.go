package fileio

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"clean":              "ä=€\nb\n",
		"BOM and CRLF":       "\xEF\xBB\xBFä=€\r\nb\r\n",
		"CR":                 "ä=€\rb\r",
		"Windows-1252":       "\xE4=\x80\nb\n",
		"mixed":              "ä=\x80\nb\n",
		"UTF-16LE":           "\xFF\xFE\xE4\x00=\x00\xAC\x20\r\x00\n\x00b\x00\n\x00",
		"UTF-16BE":           "\xFE\xFF\x00\xE4\x00=\x20\xAC\x00\n\x00b\x00\n",
		"UTF-16LE, unmarked": "\xE4\x00=\x00\xAC\x20\n\x00b\x00\n\x00",
		"UTF-16BE, unmarked": "\x00\xE4\x00=\x20\xAC\x00\n\x00b\x00\n",
	} {
		if got := DecodeText([]byte(data)); got != "ä=€\nb\n" {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\n😀", "\xFF\xFE\x3D\xD8a\x00\x3D", "\xE4\x81"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		text := DecodeText([]byte(data))
		if !utf8.ValidString(text) || strings.Contains(text, "\r") || strings.HasPrefix(text, "\uFEFF") {
			t.Fatalf("%q is not clean", text)
		}
		saved, _ := binary.Append([]byte{0xFE, 0xFF}, binary.BigEndian, utf16.Encode([]rune(text)))
		if again := DecodeText(saved); again != text {
			t.Errorf("%q comes back from UTF-16 as %q", text, again)
		}
	})
}
