package doubledouble

import (
	"math"
	"sync"
)

// MaxExponent bounds the argument of Exp, so that both parts of its result are normal numbers.
const MaxExponent = 600

// rootsPerOctave is how many powers of 2 the table holds between 1 and 2.
const rootsPerOctave = 64

// logOfRoot is ln 2 ÷ rootsPerOctave.
var logOfRoot = Number{math.Ln2 / rootsPerOctave, 2.3190468138462996e-17 / rootsPerOctave}

var rootsOfTwo = sync.OnceValue(func() *[rootsPerOctave]Number {
	root := Of(1)
	for n := 15.0; n > 0; n-- {
		root = root.Times(logOfRoot).Over(Of(n)).Plus(Of(1))
	}
	roots := [rootsPerOctave]Number{Of(1)}
	for i := 1; i < rootsPerOctave; i++ {
		power := roots[i-1].Times(root)
		roots[i] = Sum(power.High, power.Low)
	}
	return &roots
})

// Exp returns eˣ with some 20 digits. It takes the nearest power of 2 from a table, and
// sums the Taylor series for the small rest.
func Exp(x Number) Number {
	steps := math.RoundToEven(x.High / logOfRoot.High)
	rest, tail := x.Minus(logOfRoot.Times(Of(steps))), 0.0
	for _, coefficient := range [...]float64{1. / 5040, 1. / 720, 1. / 120, 1. / 24, 1. / 6, 1. / 2} {
		tail = float64(tail*rest.High) + coefficient
	}
	series := Of(1).Plus(rest.Plus(Of(float64(tail*rest.High) * rest.High)))
	octaves, root := int(steps)>>6, rootsOfTwo()[int(steps)&(rootsPerOctave-1)]
	return series.Times(root).Times(Of(math.Float64frombits(uint64(octaves+1023) << 52)))
}

// Log returns the natural logarithm, which must lie within ±MaxExponent. One step of Newton's
// method refines that of package math.
func Log(x float64) Number {
	rough := math.Log(x)
	return Of(rough).Plus(Exp(Of(-rough)).Times(Of(x)).Minus(Of(1)))
}
