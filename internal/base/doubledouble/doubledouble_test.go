package doubledouble

import (
	"math"
	"testing"
)

func TestArithmeticKeepsTheRoundingError(t *testing.T) {
	if got := Sum(1, 0x1p-80).Minus(Of(1)).Float(); got != 0x1p-80 {
		t.Errorf("(1 + 2⁻⁸⁰) − 1 = %g", got)
	}
	if got := Of(1 + 0x1p-40).Times(Of(1 - 0x1p-40)); got != (Number{1, -0x1p-80}) {
		t.Errorf("(1 + 2⁻⁴⁰)(1 − 2⁻⁴⁰) = %v", got)
	}
	if got := Of(1).Over(Of(3)).Times(Of(3)).Minus(Of(1)).Float(); math.Abs(got) > 1e-31 {
		t.Errorf("3 × 1/3 − 1 = %g", got)
	}
}

func TestSinAndCos(t *testing.T) {
	for x := -math.Pi; x <= math.Pi; x += 0.01 {
		sin, cos := Sin(x), Cos(x)
		if math.Abs(sin.Float()-math.Sin(x)) > 3e-16 || math.Abs(cos.Float()-math.Cos(x)) > 3e-16 {
			t.Errorf("at %g: got %v and %v", x, sin, cos)
		}
		if miss := sin.Times(sin).Plus(cos.Times(cos)).Minus(Of(1)).Float(); math.Abs(x) < math.Pi/4 && math.Abs(miss) > 1e-20 {
			t.Errorf("at %g: sin² + cos² − 1 = %g", x, miss)
		}
	}
}

func TestExpAndLog(t *testing.T) {
	if got := Exp(Of(1)).Minus(Number{math.E, 1.4456468917292502e-16}).Float(); math.Abs(got) > 1e-19 {
		t.Errorf("e is off by %g", got)
	}
	for x := 1e-200; x < 1e200; x *= 7.3 {
		if miss := Exp(Log(x)).Minus(Of(x)).Float() / x; math.Abs(miss) > 1e-19 {
			t.Errorf("exp(log(%g)) is off by a share of %g", x, miss)
		}
	}
}
