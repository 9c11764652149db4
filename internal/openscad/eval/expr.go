package eval

import (
	"slices"
	"strings"

	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// code is a compiled expression, and test one whose value is only taken as true or false.
type (
	code func(*frame) value.Value
	test func(*frame) bool
)

// A compiler turns one body into closures.
type compiler struct {
	*machine
	scope *scope
	// nesting is how many closures are on the Go stack, since the body began, when the
	// current one runs.
	nesting int
	// cost counts the steps of what has been compiled since the last place that charges for them.
	cost int
}

// branch compiles what may be skipped.
func (c *compiler) branch(e *syntax.Expr, isTail bool) (compiled code) {
	cost, m := c.branchCost(func() { compiled = c.compile(e, isTail) }), c.Meter
	if cost == 0 {
		return compiled
	}
	inner := compiled
	return func(f *frame) value.Value {
		m.Spend(cost)
		return inner(f)
	}
}

// within compiles in another scope.
func (c *compiler) within(s *scope, compile func()) {
	outer := c.scope
	c.scope = s
	compile()
	c.scope = outer
}

func constant(v value.Value) code { return func(*frame) value.Value { return v } }

// constantValue returns the value of an expression that IsConstant.
func (m *machine) constantValue(e *syntax.Expr) value.Value {
	switch e.Kind {
	case syntax.Bool:
		return value.Bool(e.Number != 0)
	case syntax.Number:
		return value.Number(e.Number)
	case syntax.String:
		m.Spend(len(e.Text) / 8)
		return value.String(e.Text)
	case syntax.List:
		items := m.NewItems(len(e.Args))
		for i, a := range e.Args {
			items[i] = m.constantValue(a.Value)
		}
		return value.List(items)
	}
	return value.Undef()
}

func (c *compiler) expr(e *syntax.Expr) code { return c.compile(e, false) }

// compile takes whether the expression's value is that of the whole function. A call there
// is a tail call.
func (c *compiler) compile(e *syntax.Expr, isTail bool) code {
	defer c.unnest(c.nest(e.Span, 1))
	if e.IsConstant {
		return constant(c.constantValue(e))
	}
	switch m := c.machine; e.Kind {
	case syntax.Variable:
		return c.variable(e.Text, func(*frame) value.Value { return m.warn(e.Span, "the variable %s is not defined", e.Text) })
	case syntax.Unary:
		return c.unary(e)
	case syntax.Binary:
		return c.binary(e)
	case syntax.Conditional:
		return c.conditional(e, isTail)
	case syntax.Index:
		return c.index(e)
	case syntax.Member:
		return c.member(e)
	case syntax.Call:
		return c.call(e, isTail)
	case syntax.List:
		return c.list(e)
	case syntax.Range:
		return c.rangeOf(e)
	case syntax.Function:
		return c.function(e)
	case syntax.Let:
		return c.let(e, isTail)
	case syntax.Assert:
		return c.after(c.assertion(e.Span, e.Args), e.A, isTail)
	case syntax.Echo:
		return c.after(c.echo(e.Span, e.Args), e.A, isTail)
	}
	return c.includedValue(e)
}

func (c *compiler) conditional(e *syntax.Expr, isTail bool) code {
	holds, then, otherwise := c.test(e.A), c.branch(e.B, isTail), c.branch(e.C, isTail)
	return func(f *frame) value.Value {
		if holds(f) {
			return then(f)
		}
		return otherwise(f)
	}
}

// after compiles an effect, and then an expression that may be left out.
func (c *compiler) after(effect func(*frame), e *syntax.Expr, isTail bool) code {
	result := constant(value.Undef())
	if e != nil {
		result = c.compile(e, isTail)
	}
	return func(f *frame) value.Value {
		effect(f)
		return result(f)
	}
}

func (c *compiler) index(e *syntax.Expr) code {
	if e.B.Kind == syntax.Number && e.B.Number >= 0 && e.B.Number < value.MaxLength {
		return c.item(e.A, int(e.B.Number), true)
	}
	list, index, m := c.operand(e.A), c.operand(e.B), c.Meter
	return func(f *frame) value.Value {
		v, i := list.get(f), index.get(f)
		if i.IsNumber() && i.Number() >= 0 {
			if item, ok := v.Item(int(min(i.Number(), value.MaxLength))); ok {
				return item
			}
		}
		return m.Index(v, i)
	}
}

// item compiles a fixed index into a list, or if anyKind is set into a string or range too.
func (c *compiler) item(e *syntax.Expr, i int, anyKind bool) code {
	list, m := c.operand(e), c.Meter
	return func(f *frame) value.Value {
		v, ok := list.get(f).Item(i)
		if ok {
			return v
		} else if anyKind {
			return m.Index(v, value.Number(float64(i)))
		}
		return value.Undef()
	}
}

// member compiles .x and the like, several of them as in .xy, and a range's .begin, .step and .end.
func (c *compiler) member(e *syntax.Expr) code {
	var indexes []int
	for _, letter := range e.Text {
		indexes = append(indexes, max(strings.IndexRune("xyzw", letter), strings.IndexRune("rgba", letter)))
	}
	if len(indexes) == 1 {
		return c.item(e.A, indexes[0], false)
	}
	of, m := c.expr(e.A), c.Meter
	field, isSwizzle := slices.Index([]string{"begin", "step", "end"}, e.Text), len(indexes) <= 4 && slices.Min(indexes) >= 0
	return func(f *frame) value.Value {
		v := of(f)
		if v.Is(value.RangeKind) {
			return m.Index(v, value.Number(float64(field)))
		} else if !v.Is(value.ListKind) || !isSwizzle {
			return value.Undef()
		}
		items := m.NewItems(len(indexes))
		for i, index := range indexes {
			items[i] = m.Index(v, value.Number(float64(index)))
		}
		return value.List(items)
	}
}

// bounds compiles the three numbers of a range. Its result is false if one is no number.
func (c *compiler) bounds(e *syntax.Expr) func(*frame) (value.Range, bool) {
	defer c.unnest(c.nest(e.Span, 1))
	m, begin, end, step := c.machine, c.operand(e.A), c.operand(e.C), operand{code: constant(value.Number(1))}
	if e.B != nil {
		step = c.operand(e.B)
	}
	c.cost += builtinCost
	isLiteral := e.A.Kind == syntax.Number && e.C.Kind == syntax.Number && (e.B == nil || e.B.Kind == syntax.Number)
	return func(f *frame) (value.Range, bool) {
		a, b, s := begin.get(f), end.get(f), step.get(f)
		if !a.IsNumber() || !b.IsNumber() || !s.IsNumber() {
			return value.Range{}, false
		}
		r := value.Range{Begin: a.Number(), Step: s.Number(), End: b.Number()}
		if isLiteral && r.Count() == 0 {
			m.warn(e.Span, "this range is empty, since its step leads away from its end")
		}
		return r, true
	}
}

func (c *compiler) rangeOf(e *syntax.Expr) code {
	bounds := c.bounds(e)
	c.cost += allocationCost
	return func(f *frame) value.Value {
		if r, ok := bounds(f); ok {
			return r.Value()
		}
		return value.Undef()
	}
}

// innerScope returns the scope of a let or a loop. It has frames of its own if a function
// literal within may keep them, and then their layout is returned too.
func (c *compiler) innerScope(hasFunction bool) (*scope, *layout) {
	if !hasFunction {
		return c.scope.inner(), nil
	}
	own := &layout{}
	return c.scope.innerWith(own), own
}

// frameFor returns the frame for a scope with this layout, which may be nil.
func (m *machine) frameFor(own *layout, f *frame) *frame {
	if own == nil {
		return f
	}
	return m.newFrame(own, f)
}

// named returns the arguments of a let that count: the first of each name.
func named(args []syntax.Arg) (kept assignmentList) {
	seen := map[string]bool{}
	for _, a := range args {
		if a.Name == "" {
			kept.warnLater(a.Value.Span, "this value has no name, so it is ignored")
		} else if seen[a.Name] {
			kept.warnLater(a.Value.Span, a.Name+" is assigned twice here, and the first value counts")
		} else {
			kept.args, seen[a.Name] = append(kept.args, a), true
		}
	}
	return kept
}

// let leaves its special variables set for a tail call. The function's end restores them.
func (c *compiler) let(e *syntax.Expr, isTail bool) code {
	var all *assignments
	var body code
	s, own := c.innerScope(e.HasFunction)
	c.within(s, func() { all, body = c.assignments(named(e.Args), e.HasFunction), c.compile(e.A, isTail) })
	m := c.machine
	if all.hasSpecials && !isTail {
		return func(f *frame) value.Value {
			mark := m.special.mark()
			f = m.frameFor(own, f)
			m.assignAll(f, all)
			v := body(f)
			m.special.restore(mark)
			return v
		}
	}
	return func(f *frame) value.Value {
		f = m.frameFor(own, f)
		m.assignAll(f, all)
		return body(f)
	}
}
