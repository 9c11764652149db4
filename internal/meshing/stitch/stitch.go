// Package stitch joins the convex pieces of a tree's surface into whole faces
// that share their corners, and cuts those into triangles.
//
// A face is held as a set of directed edges in which as many arrive at each
// corner as leave it. Every step keeps that so, whatever rounding does to the
// geometry, and the last steps pair each edge with its reverse. The triangles
// are therefore closed.
package stitch

import (
	"context"
	"errors"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/meshing/boundary"
	"csg/internal/meshing/triangulate"
)

// An edge has its face on the left, as seen from outside.
type edge struct{ from, to, face int32 }

// A shape is a surface on its way to triangles.
type shape struct {
	faces  []geom.Plane // facing out
	points []geom.Vec
	edges  []edge
	reach  float64 // within which two points are one
}

// Triangles returns the surface as a closed mesh with no needless corners.
func Triangles(ctx context.Context, surface *boundary.Surface) ([]geom.Vec, [][3]int32, error) {
	if len(surface.Pieces) == 0 {
		return nil, nil, nil
	}
	// A corner where planes meet at a shallow angle is less sure than they are.
	s, err := join(ctx, surface, 100*geom.Tolerance(surface.Box))
	if errors.Is(err, ErrGap) {
		// Corners about one reach apart can become one in a face and stay two in
		// its neighbour. A shorter reach keeps them apart in both.
		s, err = join(ctx, surface, 10*geom.Tolerance(surface.Box))
	}
	if err != nil {
		return nil, nil, err
	}
	s.straighten()
	s.tidyPoints()
	return s.points, s.triangulate(), ctx.Err()
}

// join makes faces whose edges all have their reverse in another.
func join(ctx context.Context, surface *boundary.Surface, reach float64) (*shape, error) {
	s := &shape{reach: reach}
	s.outline(surface)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return s, s.close()
}

// tidyPoints drops the unused points, and gives those on a face that is square
// to an axis exactly that face's coordinate.
func (s *shape) tidyPoints() {
	numbers, points := make([]int32, len(s.points)), make([]geom.Vec, 0, len(s.points))
	renumber := func(old int32) int32 {
		if numbers[old] == 0 {
			points = append(points, s.points[old])
			numbers[old] = int32(len(points))
		}
		return numbers[old] - 1
	}
	for i := range s.edges {
		e := &s.edges[i]
		e.from, e.to = renumber(e.from), renumber(e.to)
		if h, p := &s.faces[e.face], &points[e.from]; h.Normal.MaxAbs() == 1 {
			if axis := h.Normal.MainAxis(); h.Normal.With(axis, 0) == (geom.Vec{}) && geom.SideOf(h.Distance(*p), s.reach) == geom.On {
				*p = p.With(axis, h.Offset*h.Normal.At(axis))
			}
		}
	}
	for i, p := range points {
		points[i] = geom.V(s.zeroed(p.X), s.zeroed(p.Y), s.zeroed(p.Z))
	}
	s.points = points
}

// zeroed clears the noise that rounding to float32 would keep near zero.
func (s *shape) zeroed(x float64) float64 {
	if geom.SideOf(x, s.reach/100) == geom.On {
		return 0
	}
	return x
}

func (s *shape) triangulate() [][3]int32 {
	edges, starts := parallel.BucketSort(s.edges, len(s.faces), func(e *edge) int32 { return e.face })
	type state struct {
		triangulate.Triangulator
		edges []triangulate.Edge
	}
	cuts := parallel.BucketRuns(starts)
	results := make([][][3]int32, len(cuts)-1)
	parallel.With(len(results), func(t *state, i int) {
		triangles := make([][3]int32, 0, starts[cuts[i+1]]-starts[cuts[i]])
		for face := cuts[i]; face < cuts[i+1]; face++ {
			t.edges = t.edges[:0]
			for _, e := range edges[starts[face]:starts[face+1]] {
				t.edges = append(t.edges, triangulate.Edge{From: e.from, To: e.to})
			}
			triangles = t.Face(triangles, s.points, t.edges, s.faces[face].Normal, s.reach)
		}
		results[i] = triangles
	})
	return parallel.Concat(results)
}
