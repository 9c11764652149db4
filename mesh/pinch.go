package mesh

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/halfedge"
)

// A separator takes apart edges at which several wedges of the solid meet.
type separator struct {
	*Mesh
	twin  []halfedge.Edge // the other half-edge of the same wedge
	taken map[geom.Vec]bool
}

// separate leaves every edge with two triangles. A wedge gets a vertex of its
// own at one end of the edge or, if it is tied to another wedge at both, in the
// middle.
func (m *Mesh) separate() {
	s := separator{Mesh: m, twin: make([]halfedge.Edge, 3*len(m.Triangles))}
	var pinches [][]halfedge.Edge
	for ups, downs := range m.edges() {
		if len(ups) == 1 {
			s.pair(ups[0].Edge, downs[0].Edge)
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

func (s *separator) pair(a, b halfedge.Edge) { s.twin[a], s.twin[b] = b, a }

// pairWedges pairs each half-edge with the next about the edge, going through
// the solid, and returns those that run up.
func (s *separator) pairWedges(ups, downs []halfedge.Use) (wedges []halfedge.Edge) {
	origin := s.Vertices[s.from(ups[0].Edge)]
	axis := s.Vertices[s.to(ups[0].Edge)].Sub(origin).Unit()
	y := axis.Cross(s.Vertices[s.opposite(ups[0].Edge)].Sub(origin))
	x := y.Cross(axis)
	angle := func(u halfedge.Use) float64 {
		v := s.Vertices[s.opposite(u.Edge)].Sub(origin)
		return math.Atan2(v.Dot(y), v.Dot(x))
	}
	downs = slices.Clone(downs)
	for _, up := range ups {
		behind := func(u halfedge.Use) float64 { return math.Mod(angle(up)-angle(u)+4*math.Pi-1e-9, 2*math.Pi) }
		down := slices.MinFunc(downs, func(a, b halfedge.Use) int { return cmp.Compare(behind(a), behind(b)) })
		downs = slices.DeleteFunc(downs, func(u halfedge.Use) bool { return u == down })
		s.pair(up.Edge, down.Edge)
		wedges = append(wedges, up.Edge)
	}
	return wedges
}

// verticesNear returns the vertices that a new one might fall on.
func (m *Mesh) verticesNear(pinches [][]halfedge.Edge) map[geom.Vec]bool {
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

func (s *separator) isShared(e halfedge.Edge, others []halfedge.Edge) bool {
	return slices.ContainsFunc(others, func(o halfedge.Edge) bool { return s.from(o) == s.from(e) && s.to(o) == s.to(e) })
}

// detach gives the fan of triangles around the start of e a vertex of its own,
// unless another of the wedges is part of that fan.
func (s *separator) detach(e halfedge.Edge, wedges []halfedge.Edge) bool {
	fan, inward, point := []halfedge.Edge{e}, geom.Vec{}, s.Vertices[s.from(e)]
	for f := s.twin[e].Next(); f != e; f = s.twin[f].Next() {
		if s.to(f) == s.to(e) && (slices.Contains(wedges, f) || slices.Contains(wedges, s.twin[f])) {
			return false
		}
		fan = append(fan, f)
	}
	for _, f := range fan {
		inward = inward.Sub(s.Normal(f.Triangle()))
	}
	vertex := s.addVertex(point, inward)
	for _, f := range fan {
		s.Triangles[f.Triangle()][f.Corner()] = vertex
	}
	return true
}

// bendRest splits all wedges but one, of each edge that is still pinched.
func (s *separator) bendRest() {
	var rest []halfedge.Edge
	for ups := range s.edges() {
		for _, up := range ups[1:] {
			rest = append(rest, up.Edge)
		}
	}
	moved := map[halfedge.Edge]halfedge.Edge{}
	current := func(e halfedge.Edge) halfedge.Edge {
		for to, ok := moved[e]; ok; to, ok = moved[e] {
			e = to
		}
		return e
	}
	for _, e := range rest {
		a, b := current(e), current(s.twin[e])
		middle := s.Vertices[s.from(a)].Lerp(s.Vertices[s.to(a)], 0.5)
		vertex := s.addVertex(middle, s.Normal(a.Triangle()).Add(s.Normal(b.Triangle())).Neg())
		moved[a.Next()] = s.split(a, vertex)
		moved[b.Next()] = s.split(b, vertex)
	}
}

// split puts a vertex on a half-edge, and returns what has become of the next.
func (s *separator) split(e halfedge.Edge, vertex int32) halfedge.Edge {
	s.Triangles = append(s.Triangles, [3]int32{s.to(e), s.opposite(e), vertex})
	s.Triangles[e.Triangle()][e.Next().Corner()] = vertex
	return halfedge.Edge(3 * (len(s.Triangles) - 1))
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
