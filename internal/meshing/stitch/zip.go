package stitch

import (
	"container/heap"
	"errors"
	"fmt"
	"math"
	"slices"

	"csg/geom"
)

// ErrGap is the error for pieces that do not close.
var ErrGap = errors.New("the surface has a gap")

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

// A fold is a loose edge and one that follows it. Closing it puts the far end
// of one on the other, which is the host.
type fold struct {
	cost        float64
	first, next int32
	firstHosts  bool
}

// zip closes the cheapest fold until none is left. A corner may only join a
// face whose plane it lies on: a real hole is a fault, and is not covered up.
func (s *shape) zip(loose []edge) error {
	z := zipper{shape: s, leaving: map[int32][]int32{}, coming: map[int32][]int32{}}
	for _, e := range loose {
		z.add(e)
	}
	for len(z.folds) > 0 {
		f, _ := heap.Pop(&z.folds).(fold)
		if z.loose[f.first].face < 0 || z.loose[f.next].face < 0 {
			continue
		}
		corner, face := z.closeFold(z.take(f.first), z.take(f.next), f.firstHosts)
		if p := s.points[corner]; math.Abs(s.faces[face].Distance(p)) > 1000*s.reach {
			return fmt.Errorf("%w near (%g, %g, %g); this is a fault in csg, not in the model", ErrGap, p.X, p.Y, p.Z)
		}
	}
	return nil
}

// closeFold returns the corner that it has added to a face.
func (z *zipper) closeFold(first, next edge, firstHosts bool) (corner, face int32) {
	a, b, c := first.from, first.to, next.to
	switch {
	case a == c:
		z.edges = append(z.edges, first, next)
		return a, first.face
	case firstHosts:
		z.edges = append(z.edges, next, edge{c, b, first.face})
		z.add(edge{a, c, first.face})
		return c, first.face
	}
	z.edges = append(z.edges, first, edge{b, a, next.face})
	z.add(edge{a, c, next.face})
	return a, next.face
}

func (z *zipper) add(e edge) {
	i := int32(len(z.loose))
	z.loose = append(z.loose, e)
	for _, before := range z.coming[e.from] {
		heap.Push(&z.folds, z.fold(before, i))
	}
	for _, after := range z.leaving[e.to] {
		heap.Push(&z.folds, z.fold(i, after))
	}
	z.leaving[e.from], z.coming[e.to] = append(z.leaving[e.from], i), append(z.coming[e.to], i)
}

func (z *zipper) take(i int32) edge {
	e, isIt := z.loose[i], func(j int32) bool { return j == i }
	z.leaving[e.from], z.coming[e.to] = slices.DeleteFunc(z.leaving[e.from], isIt), slices.DeleteFunc(z.coming[e.to], isIt)
	z.loose[i].face = -1
	return e
}

func (z *zipper) fold(first, next int32) fold {
	e, f := z.loose[first], z.loose[next]
	if e.from == f.to {
		return fold{cost: -1, first: first, next: next}
	}
	onFirst, onNext := z.cost(f.to, e), z.cost(e.from, f)
	return fold{min(onFirst, onNext), first, next, onFirst < onNext}
}

// cost says how much an edge's face changes if it takes in a corner. To shift
// its outline within its plane is harmless next to bending it.
func (z *zipper) cost(corner int32, host edge) float64 {
	p := z.points[corner]
	shift, bend := geom.SegmentDistance(p, z.points[host.from], z.points[host.to]), math.Abs(z.faces[host.face].Distance(p))
	return shift + float64(1e7*max(0, bend-2*z.reach))
}

// folds is a heap with the cheapest on top.
type folds []fold

func (f folds) Len() int           { return len(f) }
func (f folds) Less(i, j int) bool { return f[i].cost < f[j].cost }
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
