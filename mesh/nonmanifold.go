package mesh

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/halfedge"
)

// A separator makes a closed mesh manifold along its edges. Where the solid touches
// itself along an edge, that edge has four or more triangles. In order around the
// edge they form pairs, and each pair encloses one wedge of the solid. The
// separator moves the wedges apart by about one float32 step, each into itself.
type separator struct {
	*Mesh
	twin     []halfedge.Edge // the other half-edge of the same wedge
	occupied map[geom.Vec]bool
}

// separateEdges leaves every edge with two triangles. A wedge gets its own copy of
// one end of the edge. If it is connected to another wedge around both ends, it
// gets a new vertex in the middle of the edge instead.
func (m *Mesh) separateEdges() {
	s := separator{Mesh: m, twin: make([]halfedge.Edge, 3*len(m.Triangles))}
	var nonManifold [][]halfedge.Edge
	for ups, downs := range m.edges() {
		if len(ups) == 1 {
			s.pair(ups[0].Edge, downs[0].Edge)
		} else {
			nonManifold = append(nonManifold, s.pairWedges(ups, downs))
		}
	}
	s.occupied = m.verticesNear(nonManifold)
	for _, wedges := range nonManifold {
		for i, e := range wedges {
			if s.isShared(e, wedges[:i]) && !s.detach(e, wedges) {
				s.detach(s.twin[e], wedges)
			}
		}
	}
	s.splitRemaining()
}

func (s *separator) pair(a, b halfedge.Edge) { s.twin[a], s.twin[b] = b, a }

// pairWedges pairs each half-edge with the next one around the edge, on the side of
// the solid. It returns one half-edge for each wedge: the one that runs up.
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
		behind := func(u halfedge.Use) float64 {
			return math.Mod(angle(up)-angle(u)+4*math.Pi-tolerance.ZeroWedge, 2*math.Pi)
		}
		down := slices.MinFunc(downs, func(a, b halfedge.Use) int { return cmp.Compare(behind(a), behind(b)) })
		downs = slices.DeleteFunc(downs, func(u halfedge.Use) bool { return u == down })
		s.pair(up.Edge, down.Edge)
		wedges = append(wedges, up.Edge)
	}
	return wedges
}

// verticesNear returns the vertices that a new one might fall on.
func (m *Mesh) verticesNear(nonManifold [][]halfedge.Edge) map[geom.Vec]bool {
	box := geom.EmptyBox()
	for _, wedges := range nonManifold {
		box = box.Union(geom.BoxOf(m.Vertices[m.from(wedges[0])], m.Vertices[m.to(wedges[0])]))
	}
	box = box.Grow(tolerance.NudgeRange * m.Bounds().Magnitude())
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

// splitRemaining puts a new vertex in the middle of every wedge but one, on each
// edge that is still non-manifold.
func (s *separator) splitRemaining() {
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

// split puts a vertex on a half-edge, which divides its triangle in two. The edge
// after e moves to the new triangle, and split returns its new index.
func (s *separator) split(e halfedge.Edge, vertex int32) halfedge.Edge {
	s.Triangles = append(s.Triangles, [3]int32{s.to(e), s.opposite(e), vertex})
	s.Triangles[e.Triangle()][e.Next().Corner()] = vertex
	return halfedge.Edge(3 * (len(s.Triangles) - 1))
}

// addVertex steps from p in a direction until it finds a float32 point that no
// vertex occupies, and adds a vertex there.
func (s *separator) addVertex(p, direction geom.Vec) int32 {
	if direction.MaxAbs() < tolerance.CancelledNormals {
		direction = geom.V(1, 1, 1)
	}
	magnitude := max(p.MaxAbs(), tolerance.NudgeFloor*s.Vertices[0].MaxAbs(), tolerance.LeastCoordinate)
	step := direction.Scale(tolerance.Float32Step * magnitude / direction.MaxAbs())
	for p = p.Add(step); s.occupied[rounded(p)]; {
		p = p.Add(step)
	}
	s.occupied[rounded(p)] = true
	s.Vertices = append(s.Vertices, rounded(p))
	return int32(len(s.Vertices) - 1)
}
