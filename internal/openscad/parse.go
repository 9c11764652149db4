package openscad

import (
	"context"
	"fmt"
	"strings"

	"csg/internal/base/diag"
	"csg/internal/format/importer"
)

// A parser builds each node as soon as it has read it, and keeps no syntax tree.
//
//	statement = ";" | "{" {statement} "}" | node
//	node      = {"%" | "#" | "!" | "*"} word "(" [argument {"," argument}] ")" statement
//	argument  = [word "="] value
//	value     = number | string | "true" | "false" | "undef" | "[" [value {"," value}] "]"
type parser struct {
	scanner
	builder
	path  string
	depth int
	root  int // where the name of the first node marked "!" is, or -1

	nodeAt  int                // where the node that is being built starts
	known   map[nodeText]shape // the costly nodes so far
	counted map[string]bool    // the round primitives so far, by their text
}

func newParser(ctx context.Context, path, text string, files *importer.Files) *parser {
	p := &parser{scanner: scanner{text: text}, path: path, known: map[nodeText]shape{}, counted: map[string]bool{}}
	p.builder = builder{ctx: ctx, files: files, reader: p}
	return p
}

// A nodeText is all that a node's shape depends on.
type nodeText struct {
	text string
	mode mode
}

// whole builds the whole text, or only the root if a node is marked as that.
func (p *parser) whole(mayHaveRoot bool) shape {
	p.root = -1
	if mayHaveRoot {
		p.statements(dropped)
	}
	if p.root >= 0 && p.fault == nil {
		p.at = p.root
		p.node(built)
	} else {
		p.statements(built)
	}
	return p.shapes.union()
}

func (p *parser) statements(m mode) {
	p.at = 0
	p.take(0)
	for !p.done() && p.fault == nil {
		p.statement(m)
	}
}

func (p *parser) statement(m mode) {
	if err := p.ctx.Err(); err != nil {
		p.fail(fault{message: err.Error()})
	}
	p.descend()
	switch p.peek() {
	case ';':
		p.take(1)
	case '{':
		p.block(m)
	default:
		p.node(p.modifiers(m))
	}
	p.depth--
}

func (p *parser) descend() {
	if p.depth++; p.depth > maxDepth {
		p.fail(fault{p.at, p.at, tooDeep, ""})
	}
}

func (p *parser) block(m mode) {
	open := p.at
	p.take(1)
	for !p.accept('}') {
		if p.done() {
			p.fail(fault{open, open + 1, `this "{" is never closed`, "the file may have been cut short"})
			return
		}
		p.statement(m)
	}
}

func (p *parser) modifiers(m mode) mode {
	for isRoot := false; ; p.take(1) {
		switch p.peek() {
		case '#':
		case '%':
			m = max(m, dropped)
		case '*':
			m = disabled
		case '!':
			isRoot = true
		default:
			if isRoot && m != disabled && p.root < 0 {
				p.root = p.at
			}
			return m
		}
	}
}

func (p *parser) node(m mode) {
	data, arguments, shapes := len(p.data), len(p.arguments), len(p.shapes)
	at := p.at
	name := p.word()
	if name == "" {
		p.failExpecting("a node such as cube(…)")
		return
	}
	definition, known := nodes[name]
	if m < dropped && !known {
		p.fail(unknownNode(name, at))
	}
	p.argumentList(definition.positional)
	p.children(childMode(name, m))
	if m < dropped && p.fault == nil {
		p.nodeAt, p.call = at, call{builder: &p.builder, name: name, mode: m, arguments: p.arguments[arguments:], children: p.shapes[shapes:]}
		p.countNode()
		p.shapes = append(p.shapes[:shapes], p.build(definition))
	}
	p.data, p.arguments = p.data[:data], p.arguments[:arguments]
}

// build makes the shape of the call that has just been read.
func (p *parser) build(d definition) shape {
	const deepest = 100 // each level reads all the text inside it once more
	if !d.costly || p.depth > deepest {
		return p.call.build(d)
	}
	from := nodeText{p.nodeText(), p.call.mode}
	s, known := p.known[from]
	if !known {
		s = p.call.build(d)
		p.known[from] = s
	}
	return s
}

// children counts a node and its braces as one level.
func (p *parser) children(m mode) {
	switch c := p.peek(); {
	case c == '{':
		p.block(m)
	case c == '}' || p.done():
		p.failExpecting(`";"`)
	default:
		p.statement(m)
	}
}

func (p *parser) argumentList(positional []string) {
	p.expect('(')
	for p.more(')') {
		name := p.argumentName()
		if name == "" && len(positional) > 0 {
			name, positional = positional[0], positional[1:]
		}
		at, from := p.at, len(p.data)
		p.value()
		p.arguments = append(p.arguments, argument{name, at, from, len(p.data)})
		p.separator(')')
	}
}

// argumentName returns "" if the next argument has none.
func (p *parser) argumentName() string {
	at := p.at
	if name := p.word(); name != "" && p.accept('=') {
		return name
	}
	if p.fault == nil {
		p.at = at
	}
	return ""
}

// more reports whether an item comes before the closing sign.
func (p *parser) more(closing byte) bool { return p.fault == nil && !p.accept(closing) }

func (p *parser) separator(closing byte) {
	if !p.accept(',') && p.peek() != closing {
		p.failExpecting(fmt.Sprintf(`"," or "%c"`, closing))
	}
}

func (p *parser) value() {
	if len(p.data) >= maxValues {
		p.fail(fault{p.at, p.at, tooManyValues, ""})
	}
	switch c := p.peek(); {
	case isDigit(c) || isSignOrPoint(c):
		p.data = append(p.data, datum{kind: number, number: p.number()})
	case c == '[':
		p.list()
	case c == '"':
		p.data = append(p.data, datum{kind: text, number: float64(len(p.strings))})
		p.strings = append(p.strings, p.quoted())
	case isLetter(c):
		p.constant()
	default:
		p.failExpecting("a value")
	}
}

func (p *parser) constant() {
	at := p.at
	word := p.word()
	constant, known := constants[word]
	if !known {
		p.fail(fault{at, at + len(word), fmt.Sprintf("expected a value, found %.40q", word), flatHint})
	}
	p.data = append(p.data, constant)
}

func (p *parser) list() {
	p.descend()
	head, length := len(p.data), 0
	p.data = append(p.data, datum{})
	for p.expect('['); p.more(']'); length++ {
		p.value()
		p.separator(']')
	}
	p.data[head] = datum{kind: list, number: float64(length), inside: int32(len(p.data) - head - 1)}
	p.depth--
}

// The remaining methods make a parser a reader. OpenSCAD has checked what it exports,
// so whatever is rejected there is an error.

func (p *parser) file() string { return p.path }

func (p *parser) isStrict() bool { return true }

func (p *parser) failed() bool { return p.fault != nil }

func (p *parser) failNode(message, hint string) {
	p.fail(fault{p.nodeAt, p.nodeAt + len(p.call.name), message, hint})
}

func (p *parser) rejectNode(message, hint string) { p.failNode(message, hint) }

func (p *parser) rejectArgument(a argument, message string) {
	p.fail(fault{a.at, a.at + 1, message, ""})
}

func (p *parser) warnOfNode(message string) {
	p.files.Warn(func() diag.Place { return diag.At(p.path, p.text, p.nodeAt, p.nodeAt+len(p.call.name)) }, message)
}

func (p *parser) isFirstOfItsKind() bool {
	text := p.nodeText()
	isFirst := !p.counted[text]
	p.counted[text] = true
	return isFirst
}

func (p *parser) nodeText() string { return strings.TrimSpace(p.text[p.nodeAt:p.at]) }
