package stitch

import "csg/geom"

// straighten removes the points at which only two faces meet, along one line.
func (s *shape) straighten() {
	type exits struct {
		count int32
		edges [2]int32
	}
	around := make([]exits, len(s.points))
	for i, e := range s.edges {
		x := &around[e.from]
		x.edges[x.count&1] = int32(i)
		x.count++
	}
	needless, found := make([]bool, len(s.points)), false
	for point, x := range around {
		if x.count == 2 && s.isStraight(s.edges[x.edges[0]], s.edges[x.edges[1]]) {
			needless[point], found = true, true
		}
	}
	if !found {
		return
	}
	edges := make([]edge, 0, len(s.edges))
	for _, e := range s.edges {
		if needless[e.from] {
			continue
		}
		for needless[e.to] {
			next := s.edges[around[e.to].edges[0]]
			if next.face != e.face {
				next = s.edges[around[e.to].edges[1]]
			}
			e.to = next.to
		}
		if e.from != e.to {
			edges = append(edges, e)
		}
	}
	s.edges = edges
}

// isStraight takes the two edges that leave a point. Two planes meet in a line,
// so a bend is rounding noise, unless the faces are nearly one plane.
func (s *shape) isStraight(a, b edge) bool {
	bend := geom.SegmentDistance(s.points[a.from], s.points[a.to], s.points[b.to])
	return a.face != b.face && bend <= 100*s.reach
}
