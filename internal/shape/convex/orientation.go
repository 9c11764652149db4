package convex

import (
	"math"

	"csg/geom"
)

// orientation returns six times the volume of a tetrahedron, positive if p is in
// front of the triangle abc. It works in double-double arithmetic, and returns zero
// for a volume that is within the rounding error of that.
func orientation(a, b, c, p geom.Vec) float64 {
	u, v, w := difference(b, a), difference(c, a), difference(p, a)
	var sum doubleDouble
	magnitude := 0.0
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		plus, minus := u[j].times(v[k]), u[k].times(v[j])
		sum = sum.plus(plus.plus(doubleDouble{-minus.high, -minus.low}).times(w[i]))
		magnitude += float64((math.Abs(plus.high) + math.Abs(minus.high)) * math.Abs(w[i].high))
	}
	if math.Abs(sum.high) <= doubleDoubleError*magnitude {
		return 0
	}
	return sum.high
}

// doubleDoubleError bounds the error of the determinant, relative to the sum of
// its terms' sizes. One operation errs by about 1e-32.
const doubleDoubleError = 1e-30

// A doubleDouble is the unevaluated sum of two float64s, which holds about 32
// digits (Dekker, 1971). The low part is the rounding error of the high part.
type doubleDouble struct{ high, low float64 }

// twoSum returns a sum and its exact rounding error (Knuth's TwoSum).
func twoSum(a, b float64) doubleDouble {
	sum := a + b
	fromB := sum - a
	return doubleDouble{sum, (a - (sum - fromB)) + (b - fromB)}
}

func difference(a, b geom.Vec) [3]doubleDouble {
	return [3]doubleDouble{twoSum(a.X, -b.X), twoSum(a.Y, -b.Y), twoSum(a.Z, -b.Z)}
}

func (a doubleDouble) plus(b doubleDouble) doubleDouble {
	sum := twoSum(a.high, b.high)
	return twoSum(sum.high, sum.low+a.low+b.low)
}

func (a doubleDouble) times(b doubleDouble) doubleDouble {
	product := float64(a.high * b.high)
	return doubleDouble{product, math.FMA(a.high, b.high, -product) + float64(a.high*b.low) + float64(a.low*b.high)}
}
