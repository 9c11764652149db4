package layout

import (
	"strings"
	"unicode/utf8"

	"csg/internal/lang/syntax"
)

const (
	indentation = "  "
	commentGap  = 2
)

// A line may have a comment after its code. One that stands alone counts as code.
type line struct{ code, comment string }

// A level is the file, or a pair of brackets.
type level struct {
	statements    bool // it holds statements, not items
	indent        int  // of its statements or items
	afterOperator bool // its latest statement or item has a line that starts with an operator
}

// A printer turns words into lines.
type printer struct {
	lines  []line
	levels []level // those that are open, the innermost last
	indent int     // of the current line
}

func linesOf(words []word) []line {
	p := printer{levels: []level{{statements: true}}}
	for len(words) > 0 {
		end := 1
		for end < len(words) && words[end].breaks == 0 {
			end++
		}
		p.line(words[:end], codeFrom(words, 0))
		words = words[end:]
	}
	return p.lines
}

// line prints one line. If it holds only a comment, it is indented like the next code.
func (p *printer) line(words []word, code word) {
	if words[0].breaks == blankLine {
		p.lines = append(p.lines, line{})
	}
	p.indent = p.innermost().indentOf(code)
	if words[0].closes() {
		p.indent--
	}
	comment := ""
	if last := len(words) - 1; last > 0 && words[last].isComment() {
		words, comment = words[:last], words[last].text()
	}
	p.lines = append(p.lines, line{strings.Repeat(indentation, p.indent) + p.code(words), comment})
}

func (p *printer) innermost() *level { return &p.levels[len(p.levels)-1] }

// indentOf returns the indentation of a line that starts with this word. A
// continuation line is one level deeper, and a chained call below an operator two.
func (l *level) indentOf(first word) int {
	switch {
	case first.Kind == "" || first.closes() || first.Is(syntax.StartsStatement|syntax.OpensBlock):
		return l.indent
	case first.Kind == "." && l.afterOperator:
		return l.indent + 2
	case first.Kind == "." || l.statements:
		return l.indent + 1
	}
	return l.indent
}

func (p *printer) code(words []word) string {
	var text strings.Builder
	for i, w := range words {
		if i > 0 && p.spaced(words[i-1], w) {
			text.WriteByte(' ')
		}
		text.WriteString(w.text())
		p.follow(w)
	}
	return text.String()
}

// follow updates the open levels after a word.
func (p *printer) follow(w word) {
	l := p.innermost()
	if w.Is(syntax.StartsStatement) {
		l.afterOperator = false
	} else if l.statements && w.breaks > 0 && (w.Kind == "+" || w.Kind == "-" || w.Kind == "&") {
		l.afterOperator = true
	}
	switch {
	case w.Is(syntax.OpensBlock) && l.statements:
		p.levels = append(p.levels, level{statements: true, indent: l.indent + 1})
	case w.opens():
		p.levels = append(p.levels, level{statements: w.Is(syntax.OpensBlock), indent: p.indent + 1})
	case w.closes():
		p.levels = p.levels[:len(p.levels)-1]
	}
}

// spaced reports whether a space goes between two words on a line.
func (p *printer) spaced(a, b word) bool {
	switch {
	case a.opens() || b.closes():
		return p.innermost().statements && (!a.opens() || !b.closes())
	case a.Kind.IsNumber() && b.Kind == ".":
		return true // or the dot would be read as a decimal point
	case a.Is(syntax.Prefix), b.Is(syntax.Suffix), a.Kind == ".", a.Kind.IsRange(), b.Kind.IsRange():
		return false
	}
	return b.Kind != "." && b.Kind != "," && b.Kind != ":" && b.Kind != ";"
}

// join aligns the comments of neighbouring lines.
func join(lines []line) string {
	var text strings.Builder
	column := 0
	for i, l := range lines {
		text.WriteString(l.code)
		if l.comment != "" {
			if i == 0 || lines[i-1].comment == "" {
				column = commentColumn(lines[i:])
			}
			text.WriteString(strings.Repeat(" ", column-utf8.RuneCountInString(l.code)) + l.comment)
		}
		text.WriteByte('\n')
	}
	return text.String()
}

func commentColumn(lines []line) (column int) {
	for i := 0; i < len(lines) && lines[i].comment != ""; i++ {
		column = max(column, utf8.RuneCountInString(lines[i].code)+commentGap)
	}
	return column
}
