package layout

import (
	"strings"

	"csg/internal/lang/syntax"
)

const blankLine = 2 // line ends

// withBreaks finds the line ends that the author wrote.
func withBreaks(parsed []syntax.Word) []word {
	words, end := make([]word, len(parsed)), 0
	for i, w := range parsed {
		words[i], end = word{w, min(strings.Count(w.File.Text[end:w.Start], "\n"), blankLine)}, w.End
	}
	return words
}

// dropSemicolons removes semicolons, except before a -, which would otherwise continue
// the previous statement.
func dropSemicolons(words []word) (kept []word) {
	breaks := 0
	for i, w := range words {
		if breaks = max(breaks, w.breaks); w.Kind != ";" || codeFrom(words, i+1).Kind == "-" {
			kept, breaks = append(kept, word{w.Word, breaks}), 0
		}
	}
	return kept
}

// codeFrom returns the first word from i on that is no comment, or the zero word.
func codeFrom(words []word, i int) word {
	for _, w := range words[i:] {
		if !w.isComment() {
			return w
		}
	}
	return word{}
}

// breakStatements starts each statement on a new line, and moves { and else up to the
// line before.
func breakStatements(words []word) {
	for i := 1; i < len(words); i++ {
		switch w, before := &words[i], words[i-1]; {
		case before.isComment():
		case w.Is(syntax.OpensBlock), w.Kind == "else" && before.Kind == "}", w.Kind == "if" && before.Kind == "else":
			w.breaks = 0
		case w.Is(syntax.StartsStatement) && !before.Is(syntax.OpensBlock):
			w.breaks = max(w.breaks, 1)
		}
	}
}

// breakBlocks starts a new line after the { and before the } of a block that spans
// several lines.
func breakBlocks(words []word) {
	var open []int
	lastBreak := 0
	for i, w := range words {
		if w.breaks > 0 {
			lastBreak = i
		}
		if w.opens() {
			open = append(open, i)
		} else if w.closes() {
			start := open[len(open)-1]
			open = open[:len(open)-1]
			if words[start].Is(syntax.OpensBlock) && lastBreak > start {
				startLine(&words[start+1])
				startLine(&words[i])
			}
		}
	}
}

// startLine puts a line break before a word, unless it is a comment, which stays with
// its code.
func startLine(w *word) {
	if !w.isComment() {
		w.breaks = 1
	}
}

// trimBlankLines removes blank lines at the start of the file, after an opening
// bracket and before a closing one.
func trimBlankLines(words []word) {
	for i := range words {
		if i == 0 || words[i-1].opens() || words[i].closes() {
			words[i].breaks = min(words[i].breaks, 1)
		}
	}
}
