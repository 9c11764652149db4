package stitch

import (
	"cmp"
	"slices"

	"csg/internal/bucket"
)

// close leaves every edge with its reverse in another face.
func (s *shape) close() error {
	loose := s.pair()
	if len(loose) == 0 {
		return nil
	}
	if err := s.zip(loose); err != nil {
		return err
	}
	s.pair()
	return nil
}

func (e *edge) lower() int32 { return min(e.from, e.to) }
func (e *edge) upper() int32 { return max(e.from, e.to) }

// pair drops edges whose reverse is in their own face. It also takes out, and
// returns, those that have no reverse.
func (s *shape) pair() (loose []edge) {
	edges, starts := bucket.Sort(s.edges, len(s.points), (*edge).lower)
	s.edges = s.edges[:0]
	for point := range s.points {
		around := edges[starts[point]:starts[point+1]]
		sortByUpper(around)
		for len(around) > 0 {
			n := 1
			for n < len(around) && around[n].upper() == around[0].upper() {
				n++
			}
			if n == 2 && around[0].from == around[1].to && around[0].face != around[1].face {
				s.edges = append(s.edges, around[0], around[1])
			} else {
				loose = s.pairMany(around[:n], loose)
			}
			around = around[n:]
		}
	}
	return loose
}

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

// pairMany is pair for any number of edges between two points.
func (s *shape) pairMany(edges, loose []edge) []edge {
	for _, withinFace := range [2]bool{true, false} {
		for i := 0; i < len(edges); i++ {
			e := edges[i]
			j := slices.IndexFunc(edges[i:], func(f edge) bool { return f.from == e.to && (f.face == e.face) == withinFace })
			if j < 0 {
				continue
			}
			if !withinFace {
				s.edges = append(s.edges, e, edges[i+j])
			}
			edges = slices.Delete(slices.Delete(edges, i+j, i+j+1), i, i+1)
			i--
		}
	}
	return append(loose, edges...)
}
