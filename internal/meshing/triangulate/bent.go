package triangulate

import (
	"math"

	"csg/geom"
)

// Bent cuts a loop that does not lie in a plane, where the choice of triangles
// changes the shape. It chooses as OpenSCAD does: in the view with these axes, a
// sweep from right to left makes triangles, and then diagonals are turned.
func (t *Triangulator) Bent(points []geom.Vec, loop []int32, x, y geom.Vec, tolerance float64) [][3]int32 {
	const tilt = 1e-9 // of two corners that are equally far right, the upper comes first
	t.triangles, t.tolerance = nil, tolerance
	t.load(points, edgesOf(loop), y.Sub(x.Scale(tilt)), x.Add(y.Scale(tilt)).Neg())
	t.sweepUp()
	turnDiagonals(t.triangles, func(i int32) geom.Vec2 { return geom.V2(points[i].Dot(x), points[i].Dot(y)) })
	return t.triangles
}

// slack is the angle, in radians, by which a diagonal may miss Delaunay's
// condition. So a quad that is nearly a rectangle keeps the sweep's diagonal.
const slack = 0.01

// turnDiagonals goes on until no triangle has a corner well within the circle
// through its neighbour. At places the points in the plane.
func turnDiagonals(triangles [][3]int32, at func(point int32) geom.Vec2) {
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
	// Exact arithmetic needs at most n² turns, and rounding must not need more.
	for turns := len(triangles) * len(triangles); len(pending) > 0 && turns > 0; {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		i, hasLeft := owner[e]
		j, hasRight := owner[Edge{e.To, e.From}]
		if !hasLeft || !hasRight {
			continue
		}
		left, right := third(triangles[i], e), third(triangles[j], e)
		if _, exists := owner[Edge{left, right}]; !exists && shouldTurn(at(e.From), at(right), at(e.To), at(left)) {
			delete(owner, e)
			delete(owner, Edge{e.To, e.From})
			set(i, [3]int32{e.From, right, left})
			set(j, [3]int32{e.To, left, right})
			turns--
		}
	}
}

func third(t [3]int32, e Edge) int32 { return t[0] ^ t[1] ^ t[2] ^ e.From ^ e.To }

// shouldTurn reports whether a counterclockwise quadrilateral is convex, and is
// better cut from b to d: whether the angles there add up to over a half turn.
func shouldTurn(a, b, c, d geom.Vec2) bool {
	ba, bc, da, dc := a.Sub(b), c.Sub(b), a.Sub(d), c.Sub(d)
	angles := math.Atan2(bc.Cross(ba), bc.Dot(ba)) + math.Atan2(da.Cross(dc), da.Dot(dc))
	return angles > math.Pi+slack && ba.Cross(da) > 0 && dc.Cross(bc) > 0
}
