package openscad

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A scanner reads the words, numbers and signs of a text. Between calls its
// position is at the start of the next token. A fault moves it to the end of the
// text, which ends every loop of the parser.
type scanner struct {
	text  string
	at    int
	fault *fault
}

// A fault is an error at a range of the text's bytes.
type fault struct {
	from, to      int
	message, hint string
}

func (s *scanner) fail(f fault) {
	if s.fault == nil {
		s.fault = &f
	}
	s.at = len(s.text)
}

func (s *scanner) failExpecting(wanted string) {
	found := "the end of the file"
	char, size := utf8.DecodeRuneInString(s.text[s.at:])
	if !s.done() {
		found = strconv.Quote(string(char))
	}
	s.fail(fault{s.at, s.at + size, fmt.Sprintf("expected %s, found %s", wanted, found), ""})
}

func (s *scanner) done() bool { return s.at == len(s.text) }

// peek returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	if s.at < len(s.text) {
		return s.text[s.at]
	}
	return 0
}

func (s *scanner) accept(sign byte) bool {
	if s.peek() != sign {
		return false
	}
	s.take(1)
	return true
}

func (s *scanner) expect(sign byte) {
	if !s.accept(sign) {
		s.failExpecting(strconv.Quote(string(sign)))
	}
}

// take returns the next n bytes, and moves past them and any blanks and comments.
func (s *scanner) take(n int) string {
	taken := s.text[s.at : s.at+n]
	for s.at += n; !s.done(); {
		if c := s.text[s.at]; c == ' ' || '\t' <= c && c <= '\r' {
			s.at++
		} else if c != '/' || !s.skipComment() {
			break
		}
	}
	return taken
}

func (s *scanner) skipComment() bool {
	rest := s.text[s.at:]
	switch {
	case strings.HasPrefix(rest, "//"):
		line, _, _ := strings.Cut(rest, "\n")
		s.at += len(line)
	case strings.HasPrefix(rest, "/*"):
		inside, _, closed := strings.Cut(rest[2:], "*/")
		if !closed {
			s.fail(fault{s.at, s.at + 2, "this comment is never closed", ""})
			return false
		}
		s.at += len(inside) + 4
	default:
		return false
	}
	return true
}

// word returns "" if no word is next.
func (s *scanner) word() string {
	rest, n := s.text[s.at:], 0
	for n < len(rest) && (isLetter(rest[n]) || n > 0 && isDigit(rest[n])) {
		n++
	}
	return s.take(n)
}

// number also reads inf and nan, as OpenSCAD writes them.
func (s *scanner) number() float64 {
	from, rest, n := s.at, s.text[s.at:], 0
	for n < len(rest) && (isDigit(rest[n]) || isSignOrPoint(rest[n]) || isLetter(rest[n])) {
		n++
	}
	digits := s.take(n)
	if digits == "-nan" {
		digits = "nan"
	}
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		s.fail(fault{from, from + n, fmt.Sprintf("%.40q is not a number", digits), flatHint})
	}
	return x
}

// escapes also drops a line end within a string, as OpenSCAD does.
var escapes = strings.NewReplacer("\n", "", `\\`, `\`, `\"`, `"`, `\n`, "\n", `\r`, "\r", `\t`, "\t")

// quoted reads a string, with the escapes that OpenSCAD writes.
func (s *scanner) quoted() string {
	for i := s.at + 1; i < len(s.text); i++ {
		switch s.text[i] {
		case '\\':
			i++
		case '"':
			inside := s.text[s.at+1 : i]
			s.take(i + 1 - s.at)
			return escapes.Replace(inside)
		}
	}
	s.fail(fault{s.at, s.at + 1, "this string is never closed", ""})
	return ""
}

func isDigit(c byte) bool       { return '0' <= c && c <= '9' }
func isSignOrPoint(c byte) bool { return c == '.' || c == '-' || c == '+' }
func isLetter(c byte) bool      { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c == '$' }
