package overlap

import (
	"math"
	"slices"

	"csg/geom"
)

// A triangle may repeat a corner, to stand for a segment.
type triangle [3]geom.Vec

func (t *triangle) edges() [3]geom.Vec {
	return [3]geom.Vec{t[1].Sub(t[0]), t[2].Sub(t[1]), t[0].Sub(t[2])}
}

func (t *triangle) areaVector() geom.Vec { return t[1].Sub(t[0]).Cross(t[2].Sub(t[0])) }

// oppositeEdge returns the segment that faces a corner.
func (t *triangle) oppositeEdge(corner int) *triangle {
	return &triangle{t[(corner+1)%3], t[(corner+2)%3], t[(corner+2)%3]}
}

// mayMeet reports whether two triangles may come within the clearance of each other,
// away from a corner or an edge at which they adjoin.
func (c *classifier) mayMeet(s, t int32) bool {
	if c.clearOfPlane(s, t) || c.clearOfPlane(t, s) {
		return false
	}
	a, b := c.corners(s), c.corners(t)
	if !sharesCorner(&c.Triangles[s], &c.Triangles[t]) {
		return !c.apart(&a, &b, c.normal(s), c.normal(t))
	}
	var shared, inA, inB, ownA int
	for i, v := range c.Triangles[s] {
		if j := slices.Index(c.Triangles[t][:], v); j >= 0 {
			shared, inA, inB = shared+1, i, j
		} else {
			ownA = i
		}
	}
	switch shared {
	case 1:
		// What they have in common is convex, so it ends on one of the opposite edges.
		m, n := c.normal(s), c.normal(t)
		return !c.apart(a.oppositeEdge(inA), &b, m, n) || !c.apart(&a, b.oppositeEdge(inB), m, n)
	case 2:
		ownB := slices.IndexFunc(c.Triangles[t][:], func(v int32) bool { return !slices.Contains(c.Triangles[s][:], v) })
		return ownB < 0 || c.Across[s][(ownA+1)%3] != t || c.folded(a[(ownA+1)%3], a[(ownA+2)%3], a[ownA], b[ownB])
	}
	return true
}

// clearOfPlane reports whether all of s is on one side of the plane of t.
func (c *classifier) clearOfPlane(s, t int32) bool {
	h, v := &c.Planes[c.FacetOf[t]], &c.Triangles[s]
	return outside(h.Distance(c.Points[v[0]]), h.Distance(c.Points[v[1]]), h.Distance(c.Points[v[2]]), c.clearance)
}

// folded reports whether the triangles from an edge to p and to q lie on each other.
func (c *classifier) folded(from, to, p, q geom.Vec) bool {
	edge := to.Sub(from).Unit()
	u, v := edge.Cross(p.Sub(from)), edge.Cross(q.Sub(from))
	return u.Dot(v) >= 0 && u.Cross(v).Len() <= c.clearance*max(u.Len(), v.Len())
}

// apart looks for a separating axis between triangles with the normals m and n. Any
// axis that separates is proof, so it does no harm if one is inexact.
func (c *classifier) apart(a, b *triangle, m, n geom.Vec) bool {
	edgesA, edgesB := a.edges(), b.edges()
	for i := range 3 {
		if c.separates(m.Cross(edgesA[i]), a, b) || c.separates(n.Cross(edgesB[i]), a, b) {
			return true
		}
	}
	if c.separates(m, a, b) || c.separates(n, a, b) {
		return true
	}
	for _, e := range &edgesA {
		for _, f := range &edgesB {
			if c.separates(e.Cross(f), a, b) {
				return true
			}
		}
	}
	// Triangles without area, on one line, are apart only along it.
	return c.separates(edgesA[0], a, b) || c.separates(edgesB[0], a, b)
}

func (c *classifier) separates(axis geom.Vec, a, b *triangle) bool {
	a0, a1, a2 := a[0].Dot(axis), a[1].Dot(axis), a[2].Dot(axis)
	b0, b1, b2 := b[0].Dot(axis), b[1].Dot(axis), b[2].Dot(axis)
	gap := c.clearance * (math.Abs(axis.X) + math.Abs(axis.Y) + math.Abs(axis.Z))
	if a0 > b0 {
		return allBelow(b0+gap, b1+gap, b2+gap, a0, a1, a2)
	}
	return allBelow(a0+gap, a1+gap, a2+gap, b0, b1, b2)
}

// allBelow reports whether each a is less than each b.
func allBelow(a0, a1, a2, b0, b1, b2 float64) bool {
	return oneIf(a0 < b0)&oneIf(a0 < b1)&oneIf(a0 < b2)&oneIf(a1 < b0)&oneIf(a1 < b1)&oneIf(a1 < b2)&
		oneIf(a2 < b0)&oneIf(a2 < b1)&oneIf(a2 < b2) != 0
}
