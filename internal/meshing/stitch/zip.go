package stitch

// This file closes the cracks that rounding leaves between faces.
//
// An edge is unpaired if no other face has its reverse. Unpaired edges form
// loops, because as many edges arrive at each corner as leave it. A loop arises
// where one face has a corner in the middle of another's edge (a T-junction), or
// where two faces disagree about the place of a very shallow crease.
//
//	a───────────▶c         a────▶b─────▶c
//	a◀────b◀─────c   ⇒     a◀────b◀─────c
//
// The zipper shortens a loop by ear clipping. An ear is two consecutive edges,
// and clipping it adds their triangle to the face of one of them. The ear that
// changes its face least goes first.
//
// A loop may also be a real hole, left by a fault in an earlier stage. The zipper
// must not fill that, so it clips only the ears that pass isCrack. Any edge that is left
// is a gap.

import (
	"container/heap"
	"errors"
	"fmt"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/weld"
)

// ErrGap is the error for pieces that do not close.
var ErrGap = errors.New("the surface has a gap")

// A zipper holds the state of the ear clipping.
type zipper struct {
	*stitcher
	unpaired []edge            // those that have been clipped have a negative face
	outgoing map[int32][]int32 // for each point, indexes into unpaired
	incoming map[int32][]int32
	ears     earHeap

	loops      weld.Sets              // the points, grouped by the loop that they are on
	loopFaces  map[int32][]int32      // the faces along each loop, by its set
	facePlanes map[int32][]geom.Plane // what planesOf has found
}

// An ear is an unpaired edge and one that follows it, as indexes.
type ear struct {
	cost        float64
	first, next int32
	joinsFirst  bool // whether the triangle goes to the first edge's face
}

// zip gives every unpaired edge a reverse, or returns ErrGap. Where ears alone do not
// close the loops, it starts again with the two steps for rarer kinds of crack.
func (s *stitcher) zip(unpaired []edge) error {
	paired := len(s.edges)
	if newZipper(s, unpaired).clipEars() == nil {
		return nil
	}
	s.edges = s.edges[:paired]
	z := newZipper(s, unpaired)
	z.bridgeLoops()
	z.coverLostTriangles()
	return z.clipEars()
}

// clipEars clips ears until no crack is left, and returns ErrGap if an edge is.
func (z *zipper) clipEars() error {
	for len(z.ears) > 0 {
		e, _ := heap.Pop(&z.ears).(ear)
		if z.unpaired[e.first].face < 0 || z.unpaired[e.next].face < 0 {
			continue
		}
		if z.isCrack(z.unpaired[e.first], z.unpaired[e.next], e.joinsFirst) {
			z.clip(z.take(e.first), z.take(e.next), e.joinsFirst)
		}
	}
	for _, e := range z.unpaired {
		if e.face >= 0 {
			p := z.points[e.to]
			return fmt.Errorf("%w near (%g, %g, %g); this is a fault in csg, not in the model", ErrGap, p.X, p.Y, p.Z)
		}
	}
	return nil
}

func newZipper(s *stitcher, unpaired []edge) *zipper {
	z := &zipper{
		stitcher: s, outgoing: map[int32][]int32{}, incoming: map[int32][]int32{},
		loops: weld.NewSets(len(s.points)), loopFaces: map[int32][]int32{},
		facePlanes: map[int32][]geom.Plane{},
	}
	for _, e := range unpaired {
		z.add(e)
		z.loops.Unite(e.from, e.to)
	}
	for _, e := range unpaired {
		loop := z.loops.Find(e.from)
		z.loopFaces[loop] = append(z.loopFaces[loop], e.face)
	}
	return z
}

// clip replaces the edges a→b and b→c by one unpaired edge a→c. The face that
// takes the triangle gets the reverse of the other face's edge.
func (z *zipper) clip(first, next edge, joinsFirst bool) {
	a, b, c := first.from, first.to, next.to
	switch {
	case a == c:
		z.edges = append(z.edges, first, next)
	case joinsFirst:
		z.edges = append(z.edges, next, edge{c, b, first.face})
		z.add(edge{a, c, first.face})
	default:
		z.edges = append(z.edges, first, edge{b, a, next.face})
		z.add(edge{a, c, next.face})
	}
}

// add records an unpaired edge, and the ears that it makes with earlier ones.
func (z *zipper) add(e edge) {
	i := int32(len(z.unpaired))
	z.unpaired = append(z.unpaired, e)
	for _, before := range z.incoming[e.from] {
		heap.Push(&z.ears, z.ear(before, i))
	}
	for _, after := range z.outgoing[e.to] {
		heap.Push(&z.ears, z.ear(i, after))
	}
	z.outgoing[e.from] = append(z.outgoing[e.from], i)
	z.incoming[e.to] = append(z.incoming[e.to], i)
}

// take removes an unpaired edge and returns it.
func (z *zipper) take(i int32) edge {
	e := z.unpaired[i]
	isTaken := func(j int32) bool { return j == i }
	z.outgoing[e.from] = slices.DeleteFunc(z.outgoing[e.from], isTaken)
	z.incoming[e.to] = slices.DeleteFunc(z.incoming[e.to], isTaken)
	z.unpaired[i].face = -1
	return e
}

// ear chooses the cheaper face for the triangle of two edges. Edges that are
// each other's reverse change no face, and go before all others.
func (z *zipper) ear(first, next int32) ear {
	e, f := z.unpaired[first], z.unpaired[next]
	if e.from == f.to {
		return ear{cost: -1, first: first, next: next, joinsFirst: true}
	}
	onFirst, onNext := z.cost(f.to, e), z.cost(e.from, f)
	if e.face == f.face && e.face != borderFace {
		// The face only loses the corner between its two edges.
		onFirst = geom.SegmentDistance(z.points[e.to], z.points[e.from], z.points[f.to])
		if z.sides != nil { // another body may need that corner, so the neighbour should take it
			onFirst += tolerance.CrackWidth * z.weldRadius
		}
	}
	onFirst, onNext = onFirst+z.reluctance(e.face), onNext+z.reluctance(f.face)
	return ear{min(onFirst, onNext), first, next, onFirst < onNext}
}

// reluctance is the further cost of changing a face that is to be spared.
func (z *zipper) reluctance(face int32) float64 {
	if z.isSpared == nil || !z.isSpared(face) {
		return 0
	}
	return 2 * tolerance.CrackWidth * z.weldRadius
}

// cost measures how much a face changes if a corner is inserted in its edge e.
// Moving the outline within the plane costs far less than leaving the plane.
func (z *zipper) cost(corner int32, e edge) float64 {
	if e.face == borderFace {
		return math.Inf(1)
	}
	p := z.points[corner]
	shift := geom.SegmentDistance(p, z.points[e.from], z.points[e.to])
	bend := math.Abs(z.faces[e.face].Distance(p)) - tolerance.FreeBend*z.weldRadius
	return shift + float64(tolerance.BendWeight*max(0, bend)) // the conversion forbids a fused multiply-add
}

// An earHeap has the cheapest ear on top.
type earHeap []ear

func (h earHeap) Len() int           { return len(h) }
func (h earHeap) Less(i, j int) bool { return h[i].cost < h[j].cost }
func (h earHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }

func (h *earHeap) Push(x any) {
	added, _ := x.(ear)
	*h = append(*h, added)
}

func (h *earHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
