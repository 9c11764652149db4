package eval

import (
	"fmt"
	"math"
	"unicode/utf8"

	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// MaxTurns is OpenSCAD's own limit on a range that is looped over, on a loop with a
// condition, and on tail calls in a row.
const MaxTurns = 1_000_000

// A sequence is the values that a loop takes: some items, or else the numbers of a range.
type sequence struct {
	items   []value.Value
	numbers value.Range
	length  int
}

func (s *sequence) at(i int) value.Value {
	if s.items != nil {
		return s.items[i]
	}
	return value.Number(s.numbers.At(i))
}

func (m *machine) sequenceOf(at syntax.Span, v value.Value) sequence {
	items := v.Items()
	switch v.Kind() {
	case value.ListKind, value.UndefKind:
	case value.RangeKind:
		return m.numbersOf(at, v.Range())
	case value.StringKind:
		items = m.characters(v)
	default:
		items = []value.Value{v}
	}
	return sequence{items: items, length: len(items)}
}

func (m *machine) characters(v value.Value) []value.Value {
	count, _ := m.Len(v)
	m.Spend(2 * count)
	items, rest := m.NewItems(count), v.Text()
	for i := range items {
		_, size := utf8.DecodeRuneInString(rest)
		items[i], rest = value.String(rest[:size]), rest[size:]
	}
	return items
}

func (m *machine) numbersOf(at syntax.Span, r value.Range) sequence {
	count := r.Count()
	if count >= MaxTurns || math.IsNaN(count) {
		m.warn(at, "this range is skipped, as in OpenSCAD: a loop can take fewer than %d numbers", MaxTurns)
		return sequence{}
	} else if r.Step == 0 {
		return sequence{}
	}
	return sequence{numbers: r, length: int(count)}
}

// sequence compiles what a loop runs over. A range that is written there needs no value.
func (c *compiler) sequence(e *syntax.Expr) func(*frame) sequence {
	m := c.machine
	if e.Kind != syntax.Range {
		of := c.operand(e)
		return func(f *frame) sequence { return m.sequenceOf(e.Span, of.get(f)) }
	}
	bounds := c.bounds(e)
	return func(f *frame) sequence {
		if r, ok := bounds(f); ok {
			return m.numbersOf(e.Span, r)
		}
		return sequence{}
	}
}

// loops compiles a loop for each argument, within each other, around a body.
func (c *compiler) loops(args []syntax.Arg, ownFrames bool, compileBody func() action) action {
	if len(args) == 0 {
		return compileBody()
	}
	defer c.unnest(c.nest(args[0].Value.Span, 2))
	c.cost += callCost
	values, m := c.sequence(args[0].Value), c.machine
	var to target
	var body action
	var own *layout
	cost := turnCost + c.costOf(func() {
		var s *scope
		s, own = c.innerScope(ownFrames)
		c.within(s, func() { to, body = c.assignable(args[0].Name), c.loops(args[1:], ownFrames, compileBody) })
	})
	return func(f *frame) {
		s, mark := values(f), m.special.mark()
		for i := range s.length {
			m.Spend(cost)
			inner := m.frameFor(own, f)
			m.assign(inner, to, s.at(i))
			body(inner)
			if to.special != nil {
				m.special.restore(mark)
			}
		}
	}
}

// steppedLoop compiles for (first; condition; next). Each assignment of next sees those
// before it, and may name a new variable.
func (c *compiler) steppedLoop(e *syntax.Expr) action {
	defer c.unnest(c.nest(e.Span, 1))
	var first, next *assignments
	var holds test
	var body action
	var cost int
	s, own := c.innerScope(e.HasFunction)
	c.within(s, func() {
		steps := named(e.C.Args)
		first = c.assignments(withLaterNames(named(e.Args), steps), e.HasFunction)
		cost = turnCost + c.costOf(func() { holds, body, next = c.test(e.B), c.generator(e.A), c.assignments(steps, false) })
	})
	m := c.machine
	return func(f *frame) {
		mark := m.special.mark()
		f = m.frameFor(own, f)
		m.assignAll(f, first)
		for turn := 0; holds(f); turn++ {
			if turn > MaxTurns {
				m.fail(e.Span, fmt.Sprintf("this loop does not end: the limit is %d turns", MaxTurns), "")
			}
			m.Spend(cost)
			body(f)
			if own != nil { // a function literal may have kept this turn's values
				kept := f
				f = m.newFrame(own, f.parent)
				copy(f.slots, kept.slots)
			}
			m.assignAll(f, next)
		}
		m.special.restore(mark)
	}
}

// withLaterNames adds the variables that only a loop's steps assign. Until then each has
// its value from outside, if any.
func withLaterNames(first, steps assignmentList) assignmentList {
	isNamed := map[string]bool{}
	for _, a := range first.args {
		isNamed[a.Name] = true
	}
	for _, step := range steps.args {
		if !isNamed[step.Name] {
			first.args = append(first.args, syntax.Arg{Name: step.Name, Value: &syntax.Expr{Kind: syntax.Variable, Text: step.Name}})
		}
	}
	return first
}
