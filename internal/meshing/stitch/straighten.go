package stitch

import (
	"slices"

	"csg/geom"
)

// straighten removes the points at which only two faces meet, along one line.
func (s *shape) straighten() {
	around := s.exits()
	needless := make([]bool, len(s.points))
	for point, x := range around {
		needless[point] = x.count == 2 && s.isStraight(s.edges[x.edges[0]], s.edges[x.edges[1]])
	}
	if !slices.Contains(needless, true) {
		return
	}
	edges := make([]edge, 0, len(s.edges))
	for _, e := range s.edges {
		for !needless[e.from] && needless[e.to] {
			e.to = s.onward(around[e.to], e.face).to
		}
		if !needless[e.from] && e.from != e.to {
			edges = append(edges, e)
		}
	}
	s.edges = edges
}

// exits counts the edges that leave a point, and names them if they are two.
type exits struct {
	count int32
	edges [2]int32
}

func (s *shape) exits() []exits {
	around := make([]exits, len(s.points))
	for i, e := range s.edges {
		x := &around[e.from]
		x.edges[x.count&1] = int32(i)
		x.count++
	}
	return around
}

// onward returns the one of two exits that belongs to a face.
func (s *shape) onward(x exits, face int32) edge {
	if first := s.edges[x.edges[0]]; first.face == face {
		return first
	}
	return s.edges[x.edges[1]]
}

// isStraight takes the two edges that leave a point. Two planes meet in a line,
// so a bend is rounding noise, unless the faces are nearly one plane.
func (s *shape) isStraight(a, b edge) bool {
	bend := geom.SegmentDistance(s.points[a.from], s.points[a.to], s.points[b.to])
	return a.face != b.face && bend <= 100*s.reach
}
