package geom

import "math"

// AreaVector returns the direction from which a polygon is counterclockwise,
// scaled by twice its area. It keeps full precision on long, thin triangles.
func AreaVector(polygon []Vec) (sum Vec) {
	for i := 2; i < len(polygon); i++ {
		a, b := polygon[i-1].Sub(polygon[0]), polygon[i].Sub(polygon[0])
		sum = sum.Add(Vec{minor(a.Y, b.Z, a.Z, b.Y), minor(a.Z, b.X, a.X, b.Z), minor(a.X, b.Y, a.Y, b.X)})
	}
	return sum
}

// minor returns ab − cd, with the rounding error of cd put back (Kahan).
func minor(a, b, c, d float64) float64 {
	cd := float64(c * d)
	return math.FMA(a, b, -cd) + math.FMA(-c, d, cd)
}

// SegmentDistance returns how far p is from the segment between a and b.
func SegmentDistance(p, a, b Vec) float64 {
	along, t := b.Sub(a), 0.0
	if square := along.Dot(along); square > 0 {
		t = min(1, max(0, p.Sub(a).Dot(along)/square))
	}
	return p.Sub(a.Lerp(b, t)).Len()
}
