package part

import (
	"fmt"
	"strings"
	"unicode"
)

// XML escapes a name as the text of an element or an attribute. A control
// character, or another that XML cannot hold, becomes a space. It uses only
// named entities, as lib3mf 1.8 refuses a file with a numeric one.
func XML(name string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace(strings.Map(inXML, name))
}

func inXML(r rune) rune {
	if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
		return ' '
	}
	return r
}

// maxLabel leaves room for a number within the 255 characters of a DXF name.
const maxLabel = 240

// Labels makes unique names for parts in a line-based format that has no quoting.
type Labels struct {
	Forbidden string // besides the characters that do not print
	taken     map[string]bool
}

// For returns the name with _ for each character that the format cannot hold.
// A number keeps it apart from the earlier labels, in any letter case.
func (l *Labels) For(name string) string {
	stem := fmt.Sprintf("%.*s", maxLabel, strings.Map(l.allowed, strings.TrimSpace(name)))
	label := stem
	for n := 2; label == "" || l.taken[strings.ToLower(label)]; n++ {
		label = fmt.Sprintf("%s_%d", stem, n)
	}
	if l.taken == nil {
		l.taken = map[string]bool{}
	}
	l.taken[strings.ToLower(label)] = true
	return label
}

func (l *Labels) allowed(r rune) rune {
	if !unicode.IsPrint(r) || strings.ContainsRune(l.Forbidden, r) {
		return '_'
	}
	return r
}
