package facet

import (
	"sync/atomic"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/meshing/halfedge"
)

// A Surface is a mesh that knows which triangles adjoin.
type Surface struct {
	Points    []geom.Vec
	Triangles [][3]int32
	// Across holds, for each triangle, the one beyond the edge from each corner,
	// or itself if there is none.
	Across [][3]int32
	Open   bool // whether some edge has none
	// Branched says whether some edge has more than two triangles.
	Branched bool
}

// NewSurface finds the neighbours in a mesh.
func NewSurface(points []geom.Vec, triangles [][3]int32) *Surface {
	s := &Surface{Points: points, Triangles: triangles, Across: make([][3]int32, len(triangles))}
	table := halfedge.NewTable(len(points), triangles)
	var open, branched atomic.Bool
	parallel.Ranges(len(points), 4096, func(from, to int) {
		for ups, downs := range table.Edges(from, to) {
			if len(ups) == 1 && len(downs) == 1 {
				up, down := ups[0].Edge, downs[0].Edge
				s.Across[up.Triangle()][up.Corner()], s.Across[down.Triangle()][down.Corner()] = int32(down.Triangle()), int32(up.Triangle())
				continue
			}
			if len(ups)+len(downs) > 2 {
				branched.Store(true)
			}
			s.link(ups, downs)
			s.link(downs, ups)
			if len(ups) != len(downs) {
				open.Store(true)
			}
		}
	})
	s.Open, s.Branched = open.Load(), branched.Load()
	return s
}

// link gives each half-edge in uses the triangle of one that runs the opposite way.
func (s *Surface) link(uses, opposed []halfedge.Use) {
	for i, u := range uses {
		neighbour := u
		if i < len(opposed) {
			neighbour = opposed[i]
		}
		s.Across[u.Edge.Triangle()][u.Edge.Corner()] = int32(neighbour.Edge.Triangle())
	}
}

// Corners returns the corners of a triangle.
func (s *Surface) Corners(triangle int32) (a, b, c geom.Vec) {
	t := &s.Triangles[triangle]
	return s.Points[t[0]], s.Points[t[1]], s.Points[t[2]]
}
