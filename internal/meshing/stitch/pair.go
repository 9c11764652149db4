package stitch

import (
	"cmp"
	"slices"

	"csg/internal/base/parallel"
)

// closeCracks makes sure that every edge has its reverse in another face.
func (s *stitcher) closeCracks() error {
	unpaired := s.pair()
	if len(unpaired) == 0 {
		return nil
	}
	if err := s.zip(unpaired); err != nil {
		return err
	}
	s.pair()
	return nil
}

func (e *edge) lower() int32 { return min(e.from, e.to) }
func (e *edge) upper() int32 { return max(e.from, e.to) }

// pair keeps the edges that have a reverse in another face, and removes and returns
// those that have none. It drops edges of zero length, and those that cancel
// within their own face. Sorting by both ends brings an edge next to its reverse.
func (s *stitcher) pair() (unpaired []edge) {
	edges, starts := parallel.BucketSort(s.edges, len(s.points), (*edge).lower)
	runs := parallel.BucketRuns(starts)
	results := make([]pairing, len(runs)-1)
	parallel.For(len(results), func(i int) {
		p := pairing{paired: s.edges[starts[runs[i]]:starts[runs[i]]]}
		for point := runs[i]; point < runs[i+1]; point++ {
			p.pairAtPoint(edges[starts[point]:starts[point+1]])
		}
		results[i] = p
	})
	s.edges = s.edges[:0]
	for _, p := range results {
		s.edges, unpaired = append(s.edges, p.paired...), append(unpaired, p.unpaired...)
	}
	return unpaired
}

// A pairing is one thread's part of the result of pair.
type pairing struct{ paired, unpaired []edge }

// pairAtPoint pairs the edges that have the same lower point.
func (p *pairing) pairAtPoint(edges []edge) {
	sortByUpper(edges)
	for len(edges) > 0 {
		n := 1
		for n < len(edges) && edges[n].upper() == edges[0].upper() {
			n++
		}
		switch {
		case edges[0].from == edges[0].to:
		case n == 2 && edges[0].from == edges[1].to && edges[0].face != edges[1].face:
			p.paired = append(p.paired, edges[0], edges[1])
		default:
			p.pairMany(edges[:n])
		}
		edges = edges[n:]
	}
}

// sortByUpper is a stable sort. Most points have few edges, and for those an
// insertion sort is faster than the library.
func sortByUpper(edges []edge) {
	if len(edges) > 24 {
		slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(a.upper(), b.upper()) })
		return
	}
	for i := 1; i < len(edges); i++ {
		e, j := edges[i], i
		for ; j > 0 && edges[j-1].upper() > e.upper(); j-- {
			edges[j] = edges[j-1]
		}
		edges[j] = e
	}
}

// pairMany pairs any number of edges between the same two points. Those of one
// face cancel first.
func (p *pairing) pairMany(edges []edge) {
	for _, withinFace := range [2]bool{true, false} {
		for i := 0; i < len(edges); i++ {
			e := edges[i]
			j := slices.IndexFunc(edges[i:], func(f edge) bool { return f.from == e.to && (f.face == e.face) == withinFace })
			if j < 0 {
				continue
			}
			if !withinFace {
				p.paired = append(p.paired, e, edges[i+j])
			}
			edges = slices.Delete(slices.Delete(edges, i+j, i+j+1), i, i+1)
			i--
		}
	}
	p.unpaired = append(p.unpaired, edges...)
}
