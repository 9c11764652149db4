package eval

import (
	"math"

	"csg/geom"
	"csg/internal/base/doubledouble"
	"csg/internal/openscad/value"
)

func sign(x float64) float64 {
	if x > 0 {
		return 1
	} else if x < 0 {
		return -1
	}
	return 0
}

func pow(m *machine, site *callSite, args []value.Value) value.Value {
	if !m.areNumbers(site, args) {
		return value.Undef()
	}
	return value.Number(m.power(args[0].Number(), args[1].Number()))
}

// power, exponential and ln round to the nearest number, as the C library does. Package math
// is some bits off, and takes the cube root of 8 to be less than 2.
func (m *machine) power(x, y float64) float64 {
	if y == 2 {
		return x * x
	}
	m.Spend(powerCost)
	base, isWhole := math.Abs(x), y == math.Trunc(y)
	if y == 0.5 || x < 0 && !isWhole || !hasModerateLog(base) {
		return math.Pow(x, y)
	}
	exponent := doubledouble.Log(base).Times(doubledouble.Of(y))
	if !(math.Abs(exponent.High) < doubledouble.MaxExponent) {
		return math.Pow(x, y)
	}
	result := doubledouble.Exp(exponent).Float()
	if isOdd := y/2 != math.Trunc(y/2); x < 0 && isOdd {
		return -result
	}
	return result
}

func hasModerateLog(x float64) bool { return x > 1e-250 && x < 1e250 }

func exponential(x float64) float64 {
	if !(math.Abs(x) < doubledouble.MaxExponent) {
		return math.Exp(x)
	}
	return doubledouble.Exp(doubledouble.Of(x)).Float()
}

func ln(x float64) float64 {
	if !hasModerateLog(x) {
		return math.Log(x)
	}
	return doubledouble.Log(x).Float()
}

func angleOfPoint(m *machine, site *callSite, args []value.Value) value.Value {
	if !m.areNumbers(site, args) {
		return value.Undef()
	}
	return value.Number(atan2(args[0].Number(), args[1].Number()))
}

// logarithm takes a base before the number, or else uses 10.
func logarithm(m *machine, site *callSite, args []value.Value) value.Value {
	if !m.areNumbers(site, args) {
		return value.Undef()
	}
	divisor := math.Ln10
	if len(args) == 2 {
		divisor = ln(args[0].Number())
	}
	return value.Number(ln(args[len(args)-1].Number()) / divisor)
}

// extreme returns max for the sign 1, and min for −1.
func extreme(sign float64) func(*machine, *callSite, []value.Value) value.Value {
	return func(m *machine, site *callSite, args []value.Value) value.Value {
		if len(args) == 1 && args[0].Is(value.ListKind) {
			args = args[0].Items()
		}
		if len(args) == 0 {
			return m.warn(site.Span, "%s needs at least one number", site.name)
		} else if !m.areNumbers(site, args) {
			return value.Undef()
		}
		best := args[0]
		for _, v := range args[1:] {
			if sign*v.Number() > sign*best.Number() {
				best = v
			}
		}
		return best
	}
}

func norm(m *machine, site *callSite, args []value.Value) value.Value {
	if !args[0].Is(value.ListKind) {
		return m.wrongArgument(site, "a list", args[0])
	} else if !m.areNumbers(site, args[0].Items()) {
		return value.Undef()
	}
	sum := 0.0
	for _, v := range args[0].Items() {
		sum += float64(v.Number() * v.Number())
	}
	return value.Number(math.Sqrt(sum))
}

func cross(m *machine, site *callSite, args []value.Value) value.Value {
	a, b := args[0].Items(), args[1].Items()
	if len(a) != len(b) || len(a) < 2 || len(a) > 3 {
		return m.warn(site.Span, "cross needs two lists of two numbers, or of three")
	} else if !m.areNumbers(site, a) || !m.areNumbers(site, b) {
		return value.Undef()
	} else if len(a) == 2 {
		return value.Number(geom.V2(a[0].Number(), a[1].Number()).Cross(geom.V2(b[0].Number(), b[1].Number())))
	}
	u, v := geom.V(a[0].Number(), a[1].Number(), a[2].Number()), geom.V(b[0].Number(), b[1].Number(), b[2].Number())
	if !u.IsFinite() || !v.IsFinite() {
		return m.warn(site.Span, "cross needs finite numbers")
	}
	product, items := u.Cross(v), m.NewItems(3)
	items[0], items[1], items[2] = value.Number(product.X), value.Number(product.Y), value.Number(product.Z)
	return value.List(items)
}
