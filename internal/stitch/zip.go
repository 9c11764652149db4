package stitch

import (
	"container/heap"
	"fmt"
	"math"
	"slices"

	"csg/geom"
)

// A zipper pairs off loose edges. They run in loops without area: where one face
// has a corner on the middle of another's edge, or where faces disagree about
// the place of a very shallow crease.
//
//	a───────────▶c         a────▶b─────▶c
//	a◀────b◀─────c   ⇒     a◀────b◀─────c
type zipper struct {
	*shape
	loose   []edge // those that are done have a negative face
	leaving map[int32][]int32
	coming  map[int32][]int32
	folds   folds
}

// A fold is a loose edge and one that follows it, with the distance from the
// shorter's far end to the longer.
type fold struct {
	width       float64
	first, next int32
}

// zip closes the narrowest fold until none is left. A corner may only join a
// face whose plane it lies on: a real hole is a fault, and is not covered up.
func (s *shape) zip(loose []edge, size float64) error {
	z := zipper{shape: s, leaving: map[int32][]int32{}, coming: map[int32][]int32{}}
	for _, e := range loose {
		z.add(e)
	}
	for len(z.folds) > 0 {
		f, _ := heap.Pop(&z.folds).(fold)
		if z.loose[f.first].face < 0 || z.loose[f.next].face < 0 {
			continue
		}
		corner, face := z.closeFold(z.take(f.first), z.take(f.next))
		p := s.points[corner]
		if min(f.width, math.Abs(s.faces[face].Distance(p))) > 1e-7*size+100*s.reach {
			return fmt.Errorf("the surface has a gap near (%g, %g, %g); this is a fault in csg, not in the model", p.X, p.Y, p.Z)
		}
	}
	return nil
}

// closeFold puts the shorter edge's far corner on the longer edge.
func (z *zipper) closeFold(first, next edge) (corner, face int32) {
	a, b, c := first.from, first.to, next.to
	switch {
	case a == c:
		z.edges = append(z.edges, first, next)
		return a, first.face
	case z.length(first) < z.length(next):
		z.edges = append(z.edges, first, edge{b, a, next.face})
		z.add(edge{a, c, next.face})
		return a, next.face
	}
	z.edges = append(z.edges, next, edge{c, b, first.face})
	z.add(edge{a, c, first.face})
	return c, first.face
}

func (z *zipper) add(e edge) {
	i := int32(len(z.loose))
	z.loose = append(z.loose, e)
	for _, before := range z.coming[e.from] {
		heap.Push(&z.folds, fold{z.width(z.loose[before], e), before, i})
	}
	for _, after := range z.leaving[e.to] {
		heap.Push(&z.folds, fold{z.width(e, z.loose[after]), i, after})
	}
	z.leaving[e.from], z.coming[e.to] = append(z.leaving[e.from], i), append(z.coming[e.to], i)
}

func (z *zipper) take(i int32) edge {
	e, isIt := z.loose[i], func(j int32) bool { return j == i }
	z.leaving[e.from], z.coming[e.to] = slices.DeleteFunc(z.leaving[e.from], isIt), slices.DeleteFunc(z.coming[e.to], isIt)
	z.loose[i].face = -1
	return e
}

func (z *zipper) length(e edge) float64 { return z.points[e.to].Sub(z.points[e.from]).Len() }

func (z *zipper) width(first, next edge) float64 {
	a, b, c := z.points[first.from], z.points[first.to], z.points[next.to]
	switch {
	case first.from == next.to:
		return -1
	case z.length(first) < z.length(next):
		return geom.SegmentDistance(a, b, c)
	}
	return geom.SegmentDistance(c, a, b)
}

// folds is a heap with the narrowest on top.
type folds []fold

func (f folds) Len() int           { return len(f) }
func (f folds) Less(i, j int) bool { return f[i].width < f[j].width }
func (f folds) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }

func (f *folds) Push(x any) {
	added, _ := x.(fold)
	*f = append(*f, added)
}

func (f *folds) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
