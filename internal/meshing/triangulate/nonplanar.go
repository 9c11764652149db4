package triangulate

import (
	"math"

	"csg/geom"
	"csg/internal/base/tolerance"
)

// Bent cuts a loop that does not lie in a plane, where the choice of triangles
// changes the shape. It chooses as OpenSCAD does: in the view with these axes, a
// sweep from right to left makes triangles, and then diagonals are flipped.
func (t *Triangulator) Bent(points []geom.Vec, loop []int32, x, y geom.Vec, epsilon float64) [][3]int32 {
	const tilt = tolerance.SweepTilt
	t.triangles, t.tolerance = nil, epsilon
	t.load(points, edgesOf(loop), y.Sub(x.Scale(tilt)), x.Add(y.Scale(tilt)).Neg())
	t.sweepUp()
	flipDiagonals(t.triangles, func(i int32) geom.Vec2 { return geom.V2(points[i].Dot(x), points[i].Dot(y)) })
	return t.triangles
}

// flipDiagonals is Lawson's algorithm: it flips diagonals until the triangulation
// is nearly Delaunay. The function at projects a point into the plane.
func flipDiagonals(triangles [][3]int32, at func(point int32) geom.Vec2) {
	owner := make(map[Edge]int, 3*len(triangles))
	var pending []Edge
	set := func(i int, t [3]int32) {
		triangles[i] = t
		for j, from := range t {
			e := Edge{from, t[(j+1)%3]}
			owner[e], pending = i, append(pending, e)
		}
	}
	for i, t := range triangles {
		set(i, t)
	}
	// Exact arithmetic needs at most n² flips, and rounding must not need more.
	for flips := len(triangles) * len(triangles); len(pending) > 0 && flips > 0; {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		i, hasLeft := owner[e]
		j, hasRight := owner[Edge{e.To, e.From}]
		if !hasLeft || !hasRight {
			continue
		}
		left, right := oppositeCorner(triangles[i], e), oppositeCorner(triangles[j], e)
		if _, exists := owner[Edge{left, right}]; !exists && shouldFlip(at(e.From), at(right), at(e.To), at(left)) {
			delete(owner, e)
			delete(owner, Edge{e.To, e.From})
			set(i, [3]int32{e.From, right, left})
			set(j, [3]int32{e.To, left, right})
			flips--
		}
	}
}

// oppositeCorner returns the corner of a triangle that is not on its edge e.
func oppositeCorner(t [3]int32, e Edge) int32 { return t[0] ^ t[1] ^ t[2] ^ e.From ^ e.To }

// shouldFlip reports whether a counterclockwise quadrilateral is convex, and is
// better cut from b to d: whether the angles there add up to over a half turn.
func shouldFlip(a, b, c, d geom.Vec2) bool {
	ba, bc, da, dc := a.Sub(b), c.Sub(b), a.Sub(d), c.Sub(d)
	angles := math.Atan2(bc.Cross(ba), bc.Dot(ba)) + math.Atan2(da.Cross(dc), da.Dot(dc))
	return angles > math.Pi+tolerance.DelaunaySlack && ba.Cross(da) > 0 && dc.Cross(bc) > 0
}
