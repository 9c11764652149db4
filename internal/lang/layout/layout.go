// Package layout formats a script in the standard style.
//
// Only spaces, line ends and needless semicolons change. Where a long statement breaks
// is left to its author, so the words keep their order and their meaning.
//
// The formatter works on the list of words, not on the tree. It notes the author's
// line breaks, adjusts them in a few passes (breaks.go), and then indents and spaces
// each line (lines.go).
package layout

import (
	"strings"
	"unicode"

	"csg/internal/lang/syntax"
)

// Format lays out a script whose lines end with "\n". A fault in its syntax is
// returned as a diag.Diagnostic.
func Format(path, text string) (string, error) {
	parsed, err := syntax.Words(path, text)
	if err != nil {
		return "", err
	}
	words := dropSemicolons(withBreaks(parsed))
	breakStatements(words)
	breakBlocks(words)
	trimBlankLines(words)
	return join(linesOf(words)), nil
}

// A word has the line ends before it: one starts a line, and two leave a blank one.
type word struct {
	syntax.Word
	breaks int
}

func (w word) text() string { return strings.TrimRightFunc(w.Source(), unicode.IsSpace) }

func (w word) isComment() bool { return w.Kind == syntax.Comment }

func (w word) opens() bool { return w.Kind == "(" || w.Kind == "[" || w.Kind == "{" }

func (w word) closes() bool { return w.Kind == ")" || w.Kind == "]" || w.Kind == "}" }
