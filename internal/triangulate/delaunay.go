package triangulate

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
)

// Delaunay turns inner edges of a region's triangles until none has a corner
// within the circle through its neighbour. At places the points in the plane.
func Delaunay(triangles [][3]int32, at func(point int32) geom.Vec2) {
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
	sine := float64(bc.Cross(ba)*da.Dot(dc)) + float64(bc.Dot(ba)*da.Cross(dc))
	better := sine < 0
	if math.Abs(sine) < 1e-12*ba.Len()*bc.Len()*da.Len()*dc.Len() {
		// All four are on one circle: cut off the one that lies furthest left.
		first := slices.MinFunc([]geom.Vec2{a, b, c, d}, func(p, q geom.Vec2) int {
			return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y))
		})
		better = first == a || first == c
	}
	return better && ba.Cross(da) > 0 && dc.Cross(bc) > 0
}
