package facet

import (
	"cmp"
	"slices"
	"sync/atomic"

	"csg/geom"
	"csg/internal/bucket"
	"csg/internal/parallel"
)

// A Surface is a mesh that knows which triangles adjoin.
type Surface struct {
	Points    []geom.Vec
	Triangles [][3]int32
	// Across holds, for each triangle, the one beyond the edge from each corner,
	// or itself if there is none.
	Across [][3]int32
	Open   bool // whether some edge has none
}

// A use is an edge of a triangle.
type use struct {
	lower int32
	key   uint32 // the upper point, then a bit that is set if the edge starts there
	place int32  // three times the triangle, plus the corner
}

// NewSurface finds the neighbours in a mesh.
func NewSurface(points []geom.Vec, triangles [][3]int32) *Surface {
	s, uses := &Surface{Points: points, Triangles: triangles, Across: make([][3]int32, len(triangles))}, make([]use, 0, 3*len(triangles))
	for i, t := range triangles {
		s.Across[i] = [3]int32{int32(i), int32(i), int32(i)}
		for corner, to := range [3]int32{t[1], t[2], t[0]} {
			from := t[corner]
			uses = append(uses, use{min(from, to), uint32(max(from, to))<<1 | uint32(to-from)>>31, int32(3*i + corner)})
		}
	}
	uses, starts := bucket.Sort(uses, len(points), func(u *use) int32 { return u.lower })
	var open atomic.Bool
	parallel.Ranges(len(points), 4096, func(from, to int) {
		for point := from; point < to; point++ {
			if !s.pair(uses[starts[point]:starts[point+1]]) {
				open.Store(true)
			}
		}
	})
	s.Open = open.Load()
	return s
}

// pair matches the edges that have the same lower point.
func (s *Surface) pair(uses []use) (closed bool) {
	closed = true
	slices.SortFunc(uses, func(a, b use) int { return cmp.Compare(a.key, b.key) })
	for len(uses) > 0 {
		ups, all := 0, 0
		for ; all < len(uses) && uses[all].key>>1 == uses[0].key>>1; all++ {
			ups += 1 - int(uses[all].key&1)
		}
		for i := range min(ups, all-ups) {
			a, b := uses[i].place, uses[ups+i].place
			s.Across[a/3][a%3], s.Across[b/3][b%3] = b/3, a/3
		}
		closed, uses = closed && 2*ups == all, uses[all:]
	}
	return closed
}

// Corners returns the corners of a triangle.
func (s *Surface) Corners(triangle int32) (a, b, c geom.Vec) {
	t := &s.Triangles[triangle]
	return s.Points[t[0]], s.Points[t[1]], s.Points[t[2]]
}
