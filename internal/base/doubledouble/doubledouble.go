// Package doubledouble computes with about 32 digits (Dekker, 1971).
package doubledouble

import "math"

// A Number is the unevaluated sum of two float64s. The low part is about the rounding
// error of the high part.
type Number struct{ High, Low float64 }

// Of returns x as a Number.
func Of(x float64) Number { return Number{High: x} }

// Sum returns a sum and its exact rounding error (Knuth's TwoSum).
func Sum(a, b float64) Number {
	sum := a + b
	fromB := sum - a
	return Number{sum, (a - (sum - fromB)) + (b - fromB)}
}

// Float returns the nearest float64.
func (a Number) Float() float64 { return a.High + a.Low }

// Plus returns a + b.
func (a Number) Plus(b Number) Number {
	sum := Sum(a.High, b.High)
	return Sum(sum.High, sum.Low+a.Low+b.Low)
}

// Minus returns a − b.
func (a Number) Minus(b Number) Number { return a.Plus(Number{-b.High, -b.Low}) }

// Times returns a × b.
func (a Number) Times(b Number) Number {
	product := float64(a.High * b.High)
	return Number{product, math.FMA(a.High, b.High, -product) + float64(a.High*b.Low) + float64(a.Low*b.High)}
}

// Over returns a ÷ b.
func (a Number) Over(b Number) Number {
	quotient := a.High / b.High
	return Sum(quotient, a.Minus(b.Times(Of(quotient))).Float()/b.High)
}
