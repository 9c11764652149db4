package mesh

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
)

// A separator takes apart edges at which several wedges of the solid meet.
type separator struct {
	*Mesh
	twin  []halfEdge // the other half-edge of the same wedge
	taken map[geom.Vec]bool
}

// separate leaves every edge with two triangles. A wedge gets a vertex of its
// own at one end of the edge or, if it is tied to another wedge at both, in the
// middle.
func (m *Mesh) separate() {
	s := separator{Mesh: m, twin: make([]halfEdge, 3*len(m.Triangles))}
	var pinches [][]halfEdge
	for ups, downs := range m.edges() {
		if len(ups) == 1 {
			s.pair(ups[0].edge, downs[0].edge)
		} else {
			pinches = append(pinches, s.pairWedges(ups, downs))
		}
	}
	s.taken = m.verticesNear(pinches)
	for _, wedges := range pinches {
		for i, e := range wedges {
			if s.isShared(e, wedges[:i]) && !s.detach(e, wedges) {
				s.detach(s.twin[e], wedges)
			}
		}
	}
	s.bendRest()
}

func (s *separator) pair(a, b halfEdge) { s.twin[a], s.twin[b] = b, a }

// pairWedges pairs each half-edge with the next about the edge, going through
// the solid, and returns those that run up.
func (s *separator) pairWedges(ups, downs []use) (wedges []halfEdge) {
	origin := s.Vertices[s.from(ups[0].edge)]
	axis := s.Vertices[s.to(ups[0].edge)].Sub(origin).Unit()
	y := axis.Cross(s.Vertices[s.opposite(ups[0].edge)].Sub(origin))
	x := y.Cross(axis)
	angle := func(u use) float64 {
		v := s.Vertices[s.opposite(u.edge)].Sub(origin)
		return math.Atan2(v.Dot(y), v.Dot(x))
	}
	downs = slices.Clone(downs)
	for _, up := range ups {
		behind := func(u use) float64 { return math.Mod(angle(up)-angle(u)+4*math.Pi-1e-9, 2*math.Pi) }
		down := slices.MinFunc(downs, func(a, b use) int { return cmp.Compare(behind(a), behind(b)) })
		downs = slices.DeleteFunc(downs, func(u use) bool { return u == down })
		s.pair(up.edge, down.edge)
		wedges = append(wedges, up.edge)
	}
	return wedges
}

// verticesNear returns the vertices that a new one might fall on.
func (m *Mesh) verticesNear(pinches [][]halfEdge) map[geom.Vec]bool {
	box := geom.EmptyBox()
	for _, wedges := range pinches {
		box = box.Union(geom.BoxOf(m.Vertices[m.from(wedges[0])], m.Vertices[m.to(wedges[0])]))
	}
	box = box.Grow(1e-4 * m.Bounds().Magnitude())
	near := map[geom.Vec]bool{}
	for _, v := range m.Vertices {
		if box.Contains(v) {
			near[v] = true
		}
	}
	return near
}

func (s *separator) isShared(e halfEdge, others []halfEdge) bool {
	return slices.ContainsFunc(others, func(o halfEdge) bool { return s.from(o) == s.from(e) && s.to(o) == s.to(e) })
}

// detach gives the fan of triangles around the start of e a vertex of its own,
// unless another of the wedges is part of that fan.
func (s *separator) detach(e halfEdge, wedges []halfEdge) bool {
	fan, inward, point := []halfEdge{e}, geom.Vec{}, s.Vertices[s.from(e)]
	for f := s.twin[e].next(); f != e; f = s.twin[f].next() {
		if s.to(f) == s.to(e) && (slices.Contains(wedges, f) || slices.Contains(wedges, s.twin[f])) {
			return false
		}
		fan = append(fan, f)
	}
	for _, f := range fan {
		inward = inward.Sub(s.Normal(f.triangle()))
	}
	vertex := s.addVertex(point, inward)
	for _, f := range fan {
		s.Triangles[f/3][f%3] = vertex
	}
	return true
}

// bendRest splits all wedges but one, of each edge that is still pinched.
func (s *separator) bendRest() {
	var rest []halfEdge
	for ups := range s.edges() {
		for _, up := range ups[1:] {
			rest = append(rest, up.edge)
		}
	}
	moved := map[halfEdge]halfEdge{}
	current := func(e halfEdge) halfEdge {
		for to, ok := moved[e]; ok; to, ok = moved[e] {
			e = to
		}
		return e
	}
	for _, e := range rest {
		a, b := current(e), current(s.twin[e])
		middle := s.Vertices[s.from(a)].Lerp(s.Vertices[s.to(a)], 0.5)
		vertex := s.addVertex(middle, s.Normal(a.triangle()).Add(s.Normal(b.triangle())).Neg())
		moved[a.next()] = s.split(a, vertex)
		moved[b.next()] = s.split(b, vertex)
	}
}

// split puts a vertex on a half-edge, and returns what has become of the next.
func (s *separator) split(e halfEdge, vertex int32) halfEdge {
	s.Triangles = append(s.Triangles, [3]int32{s.to(e), s.opposite(e), vertex})
	s.Triangles[e/3][e.next()%3] = vertex
	return halfEdge(3 * (len(s.Triangles) - 1))
}

// addVertex adds the first free float32 point from p in a direction.
func (s *separator) addVertex(p, direction geom.Vec) int32 {
	if direction.MaxAbs() < 1e-6 {
		direction = geom.V(1, 1, 1)
	}
	step := direction.Scale(0x1p-23 * max(p.MaxAbs(), 1e-3*s.Vertices[0].MaxAbs(), 1e-30) / direction.MaxAbs())
	for p = p.Add(step); s.taken[rounded(p)]; {
		p = p.Add(step)
	}
	s.taken[rounded(p)] = true
	s.Vertices = append(s.Vertices, rounded(p))
	return int32(len(s.Vertices) - 1)
}
