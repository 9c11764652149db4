// This file parses expressions.
//
//	element = generator | value
//	value   = binary ["?" value ":" value]
//	unary   = ("-" | "+" | "!" | "~") unary | postfix ["^" unary]
//	postfix = primary {arguments | "[" value "]" | "." name}
//
// A function literal, let, assert and echo are primaries that take in all to their right.

package syntax

// precedence is zero for what is no binary operator.
var precedence = [256]uint8{
	Or: 1, And: 2, Equal: 3, NotEqual: 3, '<': 4, '>': 4, LessEqual: 4, GreaterEqual: 4,
	'|': 5, '&': 6, ShiftLeft: 7, ShiftRight: 7, '+': 8, '-': 8, '*': 9, '/': 9, '%': 9,
}

// node finishes an expression that began at an offset and ends with the last token.
func (p *parser) node(from int, e Expr) *Expr {
	p.countPart()
	e.Span = Span{p.file, int32(from), int32(p.lastEnd)}
	e.HasFunction = e.Kind == Function || hasFunction(e.A) || hasFunction(e.B) || hasFunction(e.C)
	e.IsConstant = e.Kind <= String || e.Kind == List
	e.IsGenerator = e.Kind >= For || e.Kind == Let && e.A.IsGenerator
	for i := range e.Args {
		e.IsConstant = e.IsConstant && e.Args[i].Value.IsConstant
		e.HasFunction = e.HasFunction || hasFunction(e.Args[i].Value)
	}
	stored := &p.exprs.Alloc(1)[0]
	*stored = e
	return stored
}

func hasFunction(e *Expr) bool { return e != nil && e.HasFunction }

func (p *parser) value() *Expr { return p.plain(p.element()) }

// plain refuses a generator.
func (p *parser) plain(e *Expr) *Expr {
	if e.IsGenerator {
		p.fail(int(e.From), int(e.To), "for, if and each make elements of a list, and cannot stand here", "put it in [ ], or choose a value with a ? b : c")
	}
	return e
}

func (p *parser) element() *Expr {
	p.descend()
	from := p.from
	e := p.binary(1)
	if p.accept('?') {
		then := p.value()
		p.expect(':')
		e = p.node(from, Expr{Kind: Conditional, A: p.plain(e), B: then, C: p.value()})
	}
	p.depth--
	return e
}

// binary parses operators of at least this precedence, which all group to the left.
func (p *parser) binary(least uint8) *Expr {
	from, depth := p.from, p.depth
	e := p.unary()
	for op := p.token; precedence[op] >= least; op = p.token {
		p.descend()
		p.next()
		e = p.node(from, Expr{Kind: Binary, Op: op, A: p.plain(e), B: p.plain(p.binary(precedence[op] + 1))})
	}
	p.depth = depth
	return e
}

func (p *parser) unary() *Expr {
	from, op := p.from, p.token
	if op != '-' && op != '+' && op != '!' && op != '~' {
		e := p.postfix()
		if p.accept('^') {
			return p.node(from, Expr{Kind: Binary, Op: '^', A: p.plain(e), B: p.operand()})
		}
		return e
	}
	p.next()
	e := p.operand()
	if op == '-' && e.Kind == Number {
		e.From, e.Number = int32(from), -e.Number
	} else if op != '+' {
		return p.node(from, Expr{Kind: Unary, Op: op, A: e})
	}
	return e
}

func (p *parser) operand() *Expr {
	p.descend()
	e := p.plain(p.unary())
	p.depth--
	return e
}

func (p *parser) postfix() *Expr {
	from, depth := p.from, p.depth
	for e := p.primary(); ; p.descend() {
		switch p.token {
		case '(':
			e = p.node(from, Expr{Kind: Call, A: p.plain(e), Args: p.arguments()})
		case '[':
			p.next()
			index := p.value()
			p.expect(']')
			e = p.node(from, Expr{Kind: Index, A: p.plain(e), B: index})
		case '.':
			p.next()
			e = p.node(from, Expr{Kind: Member, A: p.plain(e), Text: p.name()})
		default:
			p.depth = depth
			return e
		}
	}
}

func (p *parser) primary() *Expr {
	from, token, word, n := p.from, p.token, p.word, p.number
	if !p.startsValue() {
		p.failExpecting("a value")
	}
	switch p.next(); token {
	case number:
		return p.node(from, Expr{Kind: Number, Number: n})
	case text:
		return p.node(from, Expr{Kind: String, Text: word})
	case includePath:
		return p.node(from, Expr{Kind: Included, Text: word})
	case '[':
		return p.listOrRange(from)
	case '(':
		e := p.element()
		p.expect(')')
		return e
	}
	return p.afterWord(from, word)
}

func (p *parser) startsValue() bool {
	switch p.token {
	case number, text, includePath, '(', '[', '-', '+', '!', '~':
		return true
	}
	return p.token == name && p.word != "else" && p.word != "module"
}

// afterWord parses what begins with a keyword or is a name.
func (p *parser) afterWord(from int, word string) *Expr {
	switch word {
	case "undef":
		return p.node(from, Expr{Kind: Undef})
	case "false":
		return p.node(from, Expr{Kind: Bool})
	case "true":
		return p.node(from, Expr{Kind: Bool, Number: 1})
	case "function":
		return p.node(from, Expr{Kind: Function, Args: p.parameters(), A: p.value()})
	case "let":
		return p.node(from, Expr{Kind: Let, Args: p.arguments(), A: p.element()})
	case "assert":
		return p.node(from, Expr{Kind: Assert, Args: p.arguments(), A: p.optionalValue()})
	case "echo":
		return p.node(from, Expr{Kind: Echo, Args: p.arguments(), A: p.optionalValue()})
	case "each":
		return p.node(from, Expr{Kind: Each, A: p.element()})
	case "for":
		return p.loop(from)
	case "if":
		e := Expr{Kind: If, A: p.condition(), B: p.element()}
		if p.isWord("else") {
			p.next()
			e.C = p.element()
		}
		return p.node(from, e)
	}
	return p.node(from, Expr{Kind: Variable, Text: word})
}

func (p *parser) optionalValue() *Expr {
	if !p.startsValue() {
		return nil
	}
	return p.value()
}

func (p *parser) condition() *Expr {
	p.expect('(')
	e := p.value()
	p.expect(')')
	return e
}

func (p *parser) loop(from int) *Expr {
	p.expect('(')
	e := Expr{Kind: For, Args: p.argumentsBefore(')')}
	if p.accept(';') {
		e.Kind, e.B = ForLoop, p.value()
		p.expect(';')
		e.C = p.node(p.lastEnd, Expr{Kind: List, Args: p.argumentsBefore(')')})
	}
	p.expect(')')
	e.A = p.element()
	return p.node(from, e)
}

func (p *parser) listOrRange(from int) *Expr {
	first := len(p.pending)
	for p.accept(',') {
	}
	if p.token != ']' {
		start := p.element()
		if p.accept(':') {
			return p.restOfRange(from, p.plain(start))
		}
		p.addPending(Arg{Value: start})
		p.separator(']')
	}
	return p.node(from, Expr{Kind: List, Args: p.elements(first, ']')})
}

// elements parses the rest of a list, whose pending elements begin at an index.
func (p *parser) elements(first int, closing Token) []Arg {
	for ; !p.accept(closing); p.separator(closing) {
		p.addPending(Arg{Value: p.element()})
	}
	return p.closeList(first)
}

func (p *parser) restOfRange(from int, start *Expr) *Expr {
	e := Expr{Kind: Range, A: start, C: p.value()}
	if p.accept(':') {
		e.B = e.C
		e.C = p.value()
	}
	p.expect(']')
	return p.node(from, e)
}
