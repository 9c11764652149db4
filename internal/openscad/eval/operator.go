package eval

import (
	"math"

	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// An operand is a compiled expression that needs no call if it is a local variable, as
// most are.
type operand struct {
	code code // or nil
	slot int
}

func (c *compiler) operand(e *syntax.Expr) operand {
	if slot, ok := c.localSlot(e); ok {
		c.cost++
		c.Spend(compileCost)
		return operand{slot: slot}
	}
	return operand{code: c.expr(e)}
}

func (o *operand) get(f *frame) value.Value {
	if o.code != nil {
		return o.code(f)
	}
	return f.slots[o.slot]
}

func (c *compiler) unary(e *syntax.Expr) code {
	if e.Op == '!' {
		return truthOf(c.test(e))
	}
	a, m := c.operand(e.A), c.machine
	return func(f *frame) value.Value {
		switch v := a.get(f); {
		case v.IsNumber() && e.Op == '-':
			return value.Number(-v.Number())
		case v.IsNumber():
			return value.Number(float64(^wholeBits(v.Number())))
		case v.Is(value.ListKind) && e.Op == '-':
			return m.Negate(v)
		default:
			return m.warn(e.Span, "%v is not defined for %v", e.Op, v.Kind())
		}
	}
}

func truthOf(holds test) code { return func(f *frame) value.Value { return value.Bool(holds(f)) } }

// binary has a closure for each common operator, with numbers as its fast path.
func (c *compiler) binary(e *syntax.Expr) code {
	switch e.Op {
	case syntax.And, syntax.Or, syntax.Equal, syntax.NotEqual:
		return truthOf(c.test(e))
	}
	a, b, m := c.operand(e.A), c.operand(e.B), c.machine
	switch e.Op {
	case '+':
		return func(f *frame) value.Value {
			x, y := a.get(f), b.get(f)
			if x.IsNumber() && y.IsNumber() {
				return value.Number(x.Number() + y.Number())
			}
			return m.operate(e, x, y)
		}
	case '-':
		return func(f *frame) value.Value {
			x, y := a.get(f), b.get(f)
			if x.IsNumber() && y.IsNumber() {
				return value.Number(x.Number() - y.Number())
			}
			return m.operate(e, x, y)
		}
	case '*':
		return func(f *frame) value.Value {
			x, y := a.get(f), b.get(f)
			if x.IsNumber() && y.IsNumber() {
				return value.Number(x.Number() * y.Number())
			}
			return m.operate(e, x, y)
		}
	}
	c.cost += 2
	return func(f *frame) value.Value { return m.operate(e, a.get(f), b.get(f)) }
}

// operate applies any binary operator but those that always give a Boolean.
func (m *machine) operate(e *syntax.Expr, a, b value.Value) value.Value {
	result := value.Undef()
	if a.IsNumber() && b.IsNumber() {
		result = m.onNumbers(e.Op, a.Number(), b.Number())
	} else {
		switch e.Op {
		case '+':
			result = m.Add(a, b)
		case '-':
			result = m.Subtract(a, b)
		case '*':
			result = m.Multiply(a, b)
		case '/':
			result = m.Divide(a, b)
		case '<', '>', syntax.LessEqual, syntax.GreaterEqual:
			if order, ok := m.Compare(a, b); ok {
				result = m.onNumbers(e.Op, float64(order), 0)
			}
		}
	}
	if !result.Is(value.UndefKind) {
		return result
	} else if a.Kind() == b.Kind() && (a.IsNumber() || a.Is(value.ListKind)) {
		return m.warn(e.Span, "%v is not defined for these values", e.Op)
	}
	return m.warn(e.Span, "%v is not defined for %v and %v", e.Op, a.Kind(), b.Kind())
}

func (m *machine) onNumbers(op syntax.Token, x, y float64) value.Value {
	switch op {
	case '/':
		return value.Number(x / y)
	case '%':
		return value.Number(m.remainder(x, y))
	case '^':
		return value.Number(m.power(x, y))
	case '<':
		return value.Bool(x < y)
	case '>':
		return value.Bool(x > y)
	case syntax.LessEqual:
		return value.Bool(x <= y)
	case syntax.GreaterEqual:
		return value.Bool(x >= y)
	}
	return onBits(op, wholeBits(x), wholeBits(y))
}

// remainder is math.Mod, which takes a turn for each bit of the quotient. A quotient that a
// float64 holds exactly needs none.
func (m *machine) remainder(x, y float64) float64 {
	a, b := math.Abs(x), math.Abs(y)
	quotient := math.Floor(a / b)
	if a < b {
		return x
	} else if !(quotient < 0x1p52) {
		const stepsPerBit = 4
		_, high := math.Frexp(a)
		_, low := math.Frexp(b)
		m.Spend(stepsPerBit * max(high-low, 0))
		return math.Mod(x, y)
	}
	rest := math.FMA(-quotient, b, a)
	if rest < 0 { // the division has rounded up
		rest = math.FMA(1-quotient, b, a)
	}
	return math.Copysign(rest, x)
}

// wholeBits returns the whole part of a number, in two's complement and wrapped to 64 bits.
func wholeBits(x float64) int64 {
	if !(math.Abs(x) < 0x1p64) {
		return 0
	} else if x < 0 {
		return -int64(uint64(-x))
	}
	return int64(uint64(x))
}

func onBits(op syntax.Token, a, b int64) value.Value {
	switch {
	case op == '&':
		return value.Number(float64(a & b))
	case op == '|':
		return value.Number(float64(a | b))
	case b < 0 || b >= 64:
		return value.Undef()
	case op == syntax.ShiftLeft:
		return value.Number(float64(a << b))
	}
	return value.Number(float64(a >> b))
}

// test compiles an expression for its truth.
func (c *compiler) test(e *syntax.Expr) test {
	defer c.unnest(c.nest(e.Span, 1))
	switch e.Op { // which only operations have
	case '!':
		a := c.test(e.A)
		return func(f *frame) bool { return !a(f) }
	case syntax.And:
		a, b := c.test(e.A), c.laterTest(e.B)
		return func(f *frame) bool { return a(f) && b(f) }
	case syntax.Or:
		a, b := c.test(e.A), c.laterTest(e.B)
		return func(f *frame) bool { return a(f) || b(f) }
	case syntax.Equal, syntax.NotEqual:
		return c.equality(e)
	case '<', '>', syntax.LessEqual, syntax.GreaterEqual:
		return c.comparison(e)
	}
	if holds := c.typeTest(e); holds != nil {
		return holds
	}
	a := c.operand(e)
	return func(f *frame) bool { return a.get(f).IsTrue() }
}

// laterTest is branch for a test.
func (c *compiler) laterTest(e *syntax.Expr) (compiled test) {
	cost, m := c.branchCost(func() { compiled = c.test(e) }), c.Meter
	if cost == 0 {
		return compiled
	}
	inner := compiled
	return func(f *frame) bool {
		m.Spend(cost)
		return inner(f)
	}
}

func (c *compiler) equality(e *syntax.Expr) test {
	a, b, m, wanted := c.operand(e.A), c.operand(e.B), c.Meter, e.Op == syntax.Equal
	return func(f *frame) bool {
		x, y := a.get(f), b.get(f)
		if x.IsNumber() && y.IsNumber() {
			return (x.Number() == y.Number()) == wanted
		}
		return m.Equal(x, y) == wanted
	}
}

func (c *compiler) comparison(e *syntax.Expr) test {
	a, b, m := c.operand(e.A), c.operand(e.B), c.machine
	ifLess, ifEqual := e.Op == '<' || e.Op == syntax.LessEqual, e.Op == syntax.LessEqual || e.Op == syntax.GreaterEqual
	return func(f *frame) bool {
		switch x, y := a.get(f), b.get(f); {
		case !x.IsNumber() || !y.IsNumber():
			return m.operate(e, x, y).IsTrue()
		case x.Number() < y.Number():
			return ifLess
		case x.Number() > y.Number():
			return !ifLess
		default:
			return ifEqual && x.Number() == y.Number()
		}
	}
}
