// Package triangulate cuts flat regions, with any holes, into triangles.
//
// A region is a set of directed edges with the inside on their left, in which
// as many arrive at each point as leave it. It is projected into its plane. A
// convex loop is then cut by ear clipping. Any other region is cut by a plane
// sweep, which divides it into monotone parts and triangulates them in the same
// pass (sweep.go).
//
// Geometric tests only choose between steps that all keep the border intact. The
// triangles therefore have exactly the given edges as their border, even where
// rounding has made edges cross.
package triangulate

import (
	"csg/geom"
	"csg/internal/base/scratch"
)

// An Edge joins two points, by their indexes.
type Edge struct{ From, To int32 }

// A Triangulator keeps its memory from face to face. The zero value is ready.
type Triangulator struct {
	tolerance float64
	triangles [][3]int32
	corners   []corner
	sides     []side
	cornerAt  []int32 // one more than each point's index in corners

	sweep
}

// A corner is a point of the face, in the face's plane.
type corner struct {
	geom.Vec2
	point             int32
	firstOut, firstIn int32 // heads of the lists of sides that leave and arrive, or none
}

// A side is an edge between corners, in two linked lists.
type side struct {
	from, to        int32
	nextOut, nextIn int32
	interval        int32 // while the sweep line crosses it
}

const none = -1

// Face appends the triangles of a region that is seen from along the normal.
// It makes none that is thinner than the tolerance where it has the choice.
func (t *Triangulator) Face(dst [][3]int32, points []geom.Vec, edges []Edge, normal geom.Vec, tolerance float64) [][3]int32 {
	if len(edges) < 3 {
		return dst
	}
	t.triangles, t.tolerance = dst, tolerance
	x := genericAxis(normal)
	t.load(points, edges, x, normal.Cross(x))
	if t.isConvex() {
		t.clipConvex()
	} else {
		t.sweepUp()
	}
	return t.triangles
}

// Polygon is Face for the one loop through these points.
func (t *Triangulator) Polygon(dst [][3]int32, points []geom.Vec, loop []int32, normal geom.Vec, tolerance float64) [][3]int32 {
	return t.Face(dst, points, edgesOf(loop), normal, tolerance)
}

func edgesOf(loop []int32) []Edge {
	edges := make([]Edge, 0, len(loop))
	for i, from := range loop {
		if to := loop[(i+1)%len(loop)]; to != from {
			edges = append(edges, Edge{from, to})
		}
	}
	return edges
}

// genericAxis returns a direction in a plane along which a model's corners seldom
// line up. The two vectors are arbitrary; the second serves when the normal is
// within about 6° of the first.
func genericAxis(normal geom.Vec) geom.Vec {
	x := geom.V(0.8414709848, 0.4161468365, 0.3445).Cross(normal)
	if x.Dot(x) < 0.01 {
		x = geom.V(-0.3010299957, 0.6931471806, 0.5772156649).Cross(normal)
	}
	return x.Unit()
}

// load projects a region onto these axes, and links its corners and sides.
func (t *Triangulator) load(points []geom.Vec, edges []Edge, x, y geom.Vec) {
	if len(t.cornerAt) < len(points) {
		t.cornerAt = make([]int32, len(points))
	}
	origin := points[edges[0].From]
	t.corners, t.sides = t.corners[:0], scratch.Resize(t.sides, len(edges))
	cornerOf := func(point int32) int32 {
		if t.cornerAt[point] == 0 {
			p := points[point].Sub(origin)
			t.corners = append(t.corners, corner{geom.V2(p.Dot(x), p.Dot(y)), point, none, none})
			t.cornerAt[point] = int32(len(t.corners))
		}
		return t.cornerAt[point] - 1
	}
	for i, e := range edges {
		from, to := cornerOf(e.From), cornerOf(e.To)
		t.sides[i] = side{from, to, t.corners[from].firstOut, t.corners[to].firstIn, none}
		t.corners[from].firstOut, t.corners[to].firstIn = int32(i), int32(i)
	}
	for _, c := range t.corners {
		t.cornerAt[c.point] = 0
	}
}

func (t *Triangulator) after(corner int32) int32 { return t.sides[t.corners[corner].firstOut].to }

// isConvex reports whether the face is one loop that turns left at each corner.
func (t *Triangulator) isConvex() bool {
	if len(t.corners) != len(t.sides) {
		return false
	}
	a, b := int32(0), t.after(0)
	for i := range t.corners {
		c := t.after(b)
		if (b == 0) != (i == len(t.corners)-1) || len(t.corners) > 3 && !t.turnsLeft(a, b, c) {
			return false
		}
		a, b = b, c
	}
	return true
}

// clipConvex cuts a convex loop by clipping every other corner, round after round.
// That makes far fewer slivers than a fan from one corner would.
func (t *Triangulator) clipConvex() {
	a := int32(0)
	for range len(t.corners) - 2 {
		b := t.after(a)
		c := t.after(b)
		t.emit(a, b, c)
		t.sides[t.corners[a].firstOut].to, a = c, c
	}
}

// turnsLeft reports whether the path from a to c clearly turns left at b. The far
// end of the longer side must be more than the tolerance from the shorter side's
// line. A corner next to a tiny side thus counts, however thin its triangle.
func (t *Triangulator) turnsLeft(a, b, c int32) bool {
	ab, bc := t.corners[b].Sub(t.corners[a].Vec2), t.corners[c].Sub(t.corners[b].Vec2)
	area := ab.Cross(bc)
	return area > 0 && area*area > t.tolerance*t.tolerance*min(ab.Dot(ab), bc.Dot(bc))
}

func (t *Triangulator) emit(a, b, c int32) {
	if a != b && b != c && c != a {
		t.triangles = append(t.triangles, [3]int32{t.corners[a].point, t.corners[b].point, t.corners[c].point})
	}
}
