package mesh

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/halfedge"
	"csg/internal/meshing/weld"
)

// Bodies returns the separate bodies of a closed mesh that does not cross itself,
// each with its cavities, by falling volume. Bodies that only touch along edges or at
// corners are separate, and so is one that lies in another's cavity.
func (m *Mesh) Bodies() []*Mesh {
	var bodies, cavities []*shell
	for _, s := range m.shellsByEdges() {
		if s.volume < 0 {
			cavities = append(cavities, s)
		} else {
			bodies = append(bodies, s)
		}
	}
	slices.SortStableFunc(bodies, func(a, b *shell) int { return cmp.Compare(a.volume, b.volume) })
	owners := make([]*shell, len(cavities))
	for i, cavity := range cavities {
		owners[i] = cavity.firstAround(bodies)
	}
	for i, owner := range owners {
		if owner != nil {
			owner.add(cavities[i])
		}
	}
	slices.SortStableFunc(bodies, func(a, b *shell) int { return cmp.Compare(b.volume, a.volume) })
	meshes := make([]*Mesh, len(bodies))
	for i, body := range bodies {
		meshes[i] = &body.Mesh
	}
	return meshes
}

// A shell is one closed surface. That of a cavity has a negative volume.
type shell struct {
	Mesh
	volume float64
	box    geom.Box
}

// shellsByEdges joins the triangles that bound the same wedge of solid at an edge.
func (m *Mesh) shellsByEdges() (shells []*shell) {
	sets := weld.NewSets(len(m.Triangles))
	for e, twin := range m.wedgeTwins() {
		sets.Unite(int32(e/3), int32(twin.Triangle()))
	}
	members := make([][][3]int32, len(m.Triangles))
	for i, t := range m.Triangles {
		root := sets.Find(int32(i))
		members[root] = append(members[root], t)
	}
	numbers := make([]int32, len(m.Vertices))
	for _, triangles := range members {
		if triangles != nil {
			var part Mesh
			part.Vertices, part.Triangles = weld.Compact(m.Vertices, triangles, numbers)
			shells = append(shells, &shell{part, part.Volume(), part.Bounds()})
		}
	}
	return shells
}

func (s *shell) add(cavity *shell) {
	first := int32(len(s.Vertices))
	s.Vertices, s.volume = append(s.Vertices, cavity.Vertices...), s.volume+cavity.volume
	for _, t := range cavity.Triangles {
		s.Triangles = append(s.Triangles, [3]int32{first + t[0], first + t[1], first + t[2]})
	}
}

// firstAround returns the first of the bodies that encloses a cavity. It is nil only
// if the mesh has an inside-out shell on its own.
func (s *shell) firstAround(bodies []*shell) (found *shell) {
	p := s.pointOnLargestTriangle()
	for _, body := range bodies {
		if !body.box.Contains(p) {
			continue
		}
		// The last candidate needs no test, and most often it is the only one.
		if found != nil && found.encloses(p) {
			break
		}
		found = body
	}
	return found
}

// pointOnLargestTriangle returns a point that other shells are unlikely to touch.
func (s *shell) pointOnLargestTriangle() (p geom.Vec) {
	largest := -1.0
	for i := range s.Triangles {
		a, b, c := s.Corners(i)
		if area := b.Sub(a).Cross(c.Sub(a)).Len(); area > largest {
			largest, p = area, a.Lerp(b, 1/math.E).Lerp(c, 1/math.Pi)
		}
	}
	return p
}

// encloses adds up the solid angles of the triangles, as seen from p (Van Oosterom
// and Strackee, 1983). The sum is 4π inside, and zero outside.
func (s *shell) encloses(p geom.Vec) bool {
	sum := 0.0
	for i := range s.Triangles {
		a, b, c := s.Corners(i)
		a, b, c = a.Sub(p).Unit(), b.Sub(p).Unit(), c.Sub(p).Unit()
		sum += 2 * math.Atan2(a.Dot(b.Cross(c)), 1+a.Dot(b)+b.Dot(c)+c.Dot(a))
	}
	return sum > 2*math.Pi
}

// wedgeTwins returns, for each half-edge, the other one of the same wedge of solid.
func (m *Mesh) wedgeTwins() []halfedge.Edge {
	s := separator{Mesh: m, twin: make([]halfedge.Edge, 3*len(m.Triangles))}
	for e := range s.twin {
		s.twin[e] = halfedge.Edge(e) // for an open edge
	}
	for ups, downs := range m.edges() {
		if len(ups) == 1 && len(downs) == 1 {
			s.pair(ups[0].Edge, downs[0].Edge)
		} else if len(ups) == len(downs) {
			s.pairWedges(ups, downs)
		}
	}
	return s.twin
}
