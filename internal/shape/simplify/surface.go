package simplify

import (
	"slices"

	"csg/geom"
	"csg/internal/meshing/halfedge"
)

// none stands for a missing vertex, half-edge or face.
const none = -1

// A surface is a mesh whose edges can be collapsed.
type surface struct {
	points    []geom.Vec
	triangles [][3]int32      // one that is gone starts with none
	twin      []halfedge.Edge // for each half-edge; none unless its edge has just two
	leaving   []halfedge.Edge // one for each vertex; none unless a single closed fan surrounds it
	moved     []float64       // for each triangle, a bound on how far its points have moved
	bulge     []float64       // for each triangle, the factor of a second such bound: see measure.go
}

func newSurface(points []geom.Vec, triangles [][3]int32) *surface {
	s := &surface{
		points:    points,
		triangles: slices.Clone(triangles),
		twin:      slices.Repeat([]halfedge.Edge{none}, 3*len(triangles)),
		leaving:   slices.Repeat([]halfedge.Edge{none}, len(points)),
		bulge:     make([]float64, len(triangles)),
		moved:     make([]float64, len(triangles)),
	}
	for up, down := range halfedge.NewTable(len(points), triangles).Edges(0, len(points)) {
		if len(up) == 1 && len(down) == 1 {
			s.join(up[0].Edge, down[0].Edge)
		}
	}
	valence := make([]int32, len(points))
	for e := range halfedge.Edge(len(s.twin)) {
		s.leaving[s.from(e)] = e
		valence[s.from(e)]++
	}
	for v, first := range s.leaving {
		if first != none && s.fanSize(first) != valence[v] {
			s.leaving[v] = none
		}
	}
	return s
}

func (s *surface) from(e halfedge.Edge) int32 { return s.triangles[e.Triangle()][e.Corner()] }
func (s *surface) to(e halfedge.Edge) int32   { return s.from(e.Next()) }
func (s *surface) join(a, b halfedge.Edge)    { s.twin[a], s.twin[b] = b, a }
func (s *surface) isManifold(v int32) bool    { return s.leaving[v] != none }

// turn returns the next half-edge that leaves the same vertex, counterclockwise.
func (s *surface) turn(e halfedge.Edge) halfedge.Edge { return s.twin[e.Next().Next()] }

// fanSize counts the triangles around the start of a half-edge. It is zero if they
// do not close.
func (s *surface) fanSize(first halfedge.Edge) int32 {
	size := int32(1)
	for e := s.turn(first); e != first; e = s.turn(e) {
		if e == none {
			return 0
		}
		size++
	}
	return size
}

// keepsTopology is the link condition: the two ends of the edge share no neighbours
// but the two beside it, and are not part of a tetrahedron.
func (s *surface) keepsTopology(f *fan, target int) bool {
	v := f.ring[target]
	if !s.isManifold(v) {
		return false
	}
	shared, valence := 0, 0
	for e := s.leaving[v]; valence == 0 || e != s.leaving[v]; e = s.turn(e) {
		valence++
		if slices.Contains(f.ring[:f.size], s.to(e)) {
			shared++
		}
	}
	// An edge to a non-manifold vertex may have no twin to take the place of.
	sidesClosed := s.twin[f.spokes[target].Next()] != none && s.twin[f.spokes[f.before(target)].Next()] != none
	return shared == 2 && valence+f.size > 6 && sidesClosed
}

// merge moves a fan's centre onto a neighbour, and drops the two triangles between them.
func (s *surface) merge(f *fan, target int) {
	left, right := f.spokes[target], f.spokes[f.before(target)]
	outerLeft, outerRight := s.twin[left.Next()], s.twin[right.Next()]
	s.join(outerLeft, s.turn(left))
	s.join(outerRight, s.twin[right])
	for _, e := range []halfedge.Edge{outerLeft, outerRight, outerRight.Next()} {
		if s.isManifold(s.from(e)) {
			s.leaving[s.from(e)] = e
		}
	}
	for _, e := range f.spokes[:f.size] {
		s.triangles[e.Triangle()][e.Corner()] = f.ring[target]
	}
	s.triangles[left.Triangle()][0], s.triangles[right.Triangle()][0] = none, none
}

// compact returns the triangles that are left, with only the points that they use.
func (s *surface) compact() (points []geom.Vec, triangles [][3]int32) {
	numbers := slices.Repeat([]int32{none}, len(s.points))
	for _, t := range s.triangles {
		if t[0] == none {
			continue
		}
		for i, v := range t {
			if numbers[v] == none {
				numbers[v], points = int32(len(points)), append(points, s.points[v])
			}
			t[i] = numbers[v]
		}
		triangles = append(triangles, t)
	}
	return points, triangles
}
