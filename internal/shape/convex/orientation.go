package convex

import (
	"math"

	"csg/geom"
	"csg/internal/base/doubledouble"
)

// orientation returns six times the volume of a tetrahedron, positive if p is in
// front of the triangle abc. It works in double-double arithmetic, and returns zero
// for a volume that is within the rounding error of that.
func orientation(a, b, c, p geom.Vec) float64 {
	u, v, w := difference(b, a), difference(c, a), difference(p, a)
	var sum doubledouble.Number
	magnitude := 0.0
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		plus, minus := u[j].Times(v[k]), u[k].Times(v[j])
		sum = sum.Plus(plus.Minus(minus).Times(w[i]))
		magnitude += float64((math.Abs(plus.High) + math.Abs(minus.High)) * math.Abs(w[i].High))
	}
	if math.Abs(sum.High) <= doubleDoubleError*magnitude {
		return 0
	}
	return sum.High
}

// doubleDoubleError bounds the error of the determinant, relative to the sum of
// its terms' sizes. One operation errs by about 1e-32.
const doubleDoubleError = 1e-30

func difference(a, b geom.Vec) [3]doubledouble.Number {
	return [3]doubledouble.Number{doubledouble.Sum(a.X, -b.X), doubledouble.Sum(a.Y, -b.Y), doubledouble.Sum(a.Z, -b.Z)}
}
