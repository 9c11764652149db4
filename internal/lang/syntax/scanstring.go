package syntax

import (
	"strings"
	"unicode/utf8"
)

const escapable = `nt"\{}`

// unescaper also makes no-break spaces plain, as they are outside strings.
var unescaper = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\"`, `"`, `\\`, `\`, `\{`, "{", `\}`, "}", "\u00A0", " ")

func (s *scanner) nextInString(open *openString) Token {
	if open.braces > 0 {
		s.offset += len(leading(s.rest(), func(r rune) bool { return r != '\n' && isSpace(r) }))
	}
	switch rest := s.rest(); {
	case rest == "" || rest[0] == '\n':
		s.offset = s.strings[0].start
		return s.errorToken(1, "this string is not closed", `end it with a straight quote, ", on the same line; write \{ for a plain brace`)
	case rest[0] == '{':
		open.braces++
		return s.take("{", 1)
	case open.braces > 0 && rest[0] == '}':
		open.braces--
		return s.take("}", 1)
	case open.braces > 0:
		return s.code()
	case rest[0] == '"':
		s.strings = s.strings[:len(s.strings)-1]
		return s.take(unquoteToken, 1)
	}
	return s.text()
}

// text reads a string up to its end or its next expression.
func (s *scanner) text() Token {
	rest, size := s.rest(), 0
	for ; size < len(rest) && !strings.ContainsRune("\"{\n", rune(rest[size])); size++ {
		if rest[size] != '\\' {
			continue
		}
		if r, _ := utf8.DecodeRuneInString(rest[size+1:]); !strings.ContainsRune(escapable, r) {
			s.offset += size
			return s.errorToken(1, `a backslash must be followed by one of n t " \ { }`, `write \\ for a backslash, and / in paths`)
		}
		size++
	}
	return s.take(textToken, size)
}
