package eval

import (
	"slices"

	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// An action is a compiled generator, which pushes items, or a compiled statement, which
// pushes nodes.
type action func(*frame)

func (c *compiler) list(e *syntax.Expr) code {
	elements := c.withIncluded(e.Args)
	if slices.ContainsFunc(elements, func(a syntax.Arg) bool { return a.Value.IsGenerator }) {
		return c.comprehension(elements)
	}
	operands, m := make([]operand, len(elements)), c.Meter
	for i, a := range elements {
		operands[i] = c.operand(a.Value)
	}
	return func(f *frame) value.Value {
		items := m.NewItems(len(operands))
		for i := range items {
			items[i] = operands[i].get(f)
		}
		return value.List(items)
	}
}

// comprehension gathers the items on a stack. The longest list that an "each" brings is not
// copied there, but extended.
func (c *compiler) comprehension(elements []syntax.Arg) code {
	type part struct {
		generate action
		each     code // or nil
	}
	c.cost += callCost
	parts, m := make([]part, len(elements)), c.machine
	for i, a := range elements {
		if e := a.Value; e.Kind == syntax.Each && !e.A.IsGenerator {
			parts[i].each = c.expr(e.A)
		} else {
			parts[i].generate = c.generator(e)
		}
	}
	return func(f *frame) value.Value {
		j := m.startJoining()
		for i, p := range parts {
			if p.each == nil {
				p.generate(f)
			} else if v := p.each(f); v.Is(value.ListKind) {
				j.add(m, v)
			} else {
				m.pushEach(elements[i].Value.Span, v)
			}
		}
		return j.finish(m)
	}
}

// A joining is a list that is being made of the items on the stack from first on, with the
// items of one further list at some place among them.
type joining struct {
	first, at int
	longest   value.Value
}

func (m *machine) startJoining() joining { return joining{first: len(m.items), at: len(m.items)} }

// add appends the items of a list.
func (j *joining) add(m *machine, list value.Value) {
	shorter, at := list.Items(), len(m.items)
	if len(shorter) > 2*len(j.longest.Items()) { // so that the items in between seldom move
		shorter, at = j.longest.Items(), j.at
		j.longest, j.at = list, len(m.items)+len(shorter)
	}
	for len(m.items)+len(shorter) > cap(m.items) {
		m.items = value.Grow(m.Meter, m.items[:cap(m.items)])[:len(m.items)]
	}
	m.Spend(len(shorter))
	m.items = slices.Insert(m.items, at, shorter...)
}

func (j *joining) finish(m *machine) value.Value {
	items := m.items
	m.items = items[:j.first]
	if j.longest.Is(value.ListKind) {
		return m.Extend(items[j.first:j.at], j.longest, items[j.at:])
	}
	list := m.NewItems(len(items) - j.first)
	copy(list, items[j.first:])
	return value.List(list)
}

func (m *machine) push(v value.Value) {
	if len(m.items) == cap(m.items) {
		m.items = value.Grow(m.Meter, m.items)
	}
	m.items = append(m.items, v)
}

// pushEach pushes the values that a loop over v would take.
func (m *machine) pushEach(at syntax.Span, v value.Value) {
	s := m.sequenceOf(at, v)
	m.Spend(builtinCost + 2*s.length)
	for i := range s.length {
		m.push(s.at(i))
	}
}

func (c *compiler) generator(e *syntax.Expr) action {
	m := c.machine
	if !e.IsGenerator {
		item := c.operand(e)
		c.cost++
		return func(f *frame) { m.push(item.get(f)) }
	}
	defer c.unnest(c.nest(e.Span, 1))
	switch e.Kind {
	case syntax.For:
		return c.loops(e.Args, e.HasFunction, func() action { return c.generator(e.A) })
	case syntax.ForLoop:
		return c.steppedLoop(e)
	case syntax.Let:
		return c.letAction(e.Args, e.HasFunction, e.HasFunction, func() action { return c.generator(e.A) })
	case syntax.If:
		return c.ifGenerator(e)
	}
	return c.each(e)
}

func (c *compiler) ifGenerator(e *syntax.Expr) action {
	holds, then := c.test(e.A), c.branchAction(func() action { return c.generator(e.B) })
	otherwise := func(*frame) {}
	if e.C != nil {
		otherwise = c.branchAction(func() action { return c.generator(e.C) })
	}
	return func(f *frame) {
		if holds(f) {
			then(f)
		} else {
			otherwise(f)
		}
	}
}

// branchAction is branch for an action.
func (c *compiler) branchAction(compile func() action) (compiled action) {
	cost, m := c.branchCost(func() { compiled = compile() }), c.Meter
	if cost == 0 {
		return compiled
	}
	inner := compiled
	return func(f *frame) {
		m.Spend(cost)
		inner(f)
	}
}

func (c *compiler) each(e *syntax.Expr) action {
	m := c.machine
	if !e.A.IsGenerator {
		of := c.expr(e.A)
		return func(f *frame) { m.pushEach(e.Span, of(f)) }
	}
	generate := c.generator(e.A)
	return func(f *frame) {
		j := m.startJoining()
		generate(f)
		for _, v := range j.finish(m).Items() {
			m.pushEach(e.Span, v)
		}
	}
}

// letAction compiles a let around a generator or statements.
func (c *compiler) letAction(args []syntax.Arg, ownFrames, hasFunction bool, compile func() action) action {
	var all *assignments
	var body action
	s, own := c.innerScope(ownFrames)
	c.within(s, func() { all, body = c.assignments(named(args), hasFunction), compile() })
	m := c.machine
	return func(f *frame) {
		mark := m.special.mark()
		f = m.frameFor(own, f)
		m.assignAll(f, all)
		body(f)
		m.special.restore(mark)
	}
}
