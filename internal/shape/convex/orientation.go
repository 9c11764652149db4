package convex

import (
	"math"

	"csg/geom"
)

// orientation returns six times the volume of a tetrahedron, positive if p is in
// front of the triangle abc. It works to 32 digits, where the points have 16,
// and returns zero for what is lost in the last of those.
func orientation(a, b, c, p geom.Vec) float64 {
	u, v, w := difference(b, a), difference(c, a), difference(p, a)
	var sum wide
	magnitude := 0.0
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		plus, minus := u[j].times(v[k]), u[k].times(v[j])
		sum = sum.plus(plus.plus(wide{-minus.high, -minus.low}).times(w[i]))
		magnitude += float64((math.Abs(plus.high) + math.Abs(minus.high)) * math.Abs(w[i].high))
	}
	if math.Abs(sum.high) <= 1e-30*magnitude {
		return 0
	}
	return sum.high
}

// A wide number is the sum of two, the second too small to change the first.
type wide struct{ high, low float64 }

// exactSum is Knuth's: what rounding takes from the sum is found again.
func exactSum(a, b float64) wide {
	sum := a + b
	fromB := sum - a
	return wide{sum, (a - (sum - fromB)) + (b - fromB)}
}

func difference(a, b geom.Vec) [3]wide {
	return [3]wide{exactSum(a.X, -b.X), exactSum(a.Y, -b.Y), exactSum(a.Z, -b.Z)}
}

func (a wide) plus(b wide) wide {
	sum := exactSum(a.high, b.high)
	return exactSum(sum.high, sum.low+a.low+b.low)
}

func (a wide) times(b wide) wide {
	product := float64(a.high * b.high)
	return wide{product, math.FMA(a.high, b.high, -product) + float64(a.high*b.low) + float64(a.low*b.high)}
}
