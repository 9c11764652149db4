package stitch

import (
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
)

// straighten removes the points at which only two faces meet, along one line.
func (s *stitcher) straighten() {
	around := s.outgoingEdges()
	redundant := make([]bool, len(s.points))
	for point, x := range around {
		redundant[point] = point >= s.fixed && s.isRedundant(x)
	}
	if !slices.Contains(redundant, true) {
		return
	}
	edges := make([]edge, 0, len(s.edges))
	for _, e := range s.edges {
		for !redundant[e.from] && redundant[e.to] {
			e.to = s.outgoingIn(around[e.to], e.face).to
		}
		if !redundant[e.from] && e.from != e.to {
			edges = append(edges, e)
		}
	}
	s.edges = edges
}

// outgoingEdges counts the edges that leave a point, and names them if they are two.
type outgoingEdges struct {
	count int32
	edges [2]int32
}

func (s *stitcher) outgoingEdges() []outgoingEdges {
	around := make([]outgoingEdges, len(s.points))
	for i, e := range s.edges {
		x := &around[e.from]
		x.edges[x.count&1] = int32(i)
		x.count++
	}
	return around
}

// outgoingIn returns whichever of the two outgoing edges belongs to the face.
func (s *stitcher) outgoingIn(x outgoingEdges, face int32) edge {
	if first := s.edges[x.edges[0]]; first.face == face {
		return first
	}
	return s.edges[x.edges[1]]
}

// isRedundant reports whether a point with these edges lies within a straight edge.
func (s *stitcher) isRedundant(x outgoingEdges) bool {
	return x.count == 2 && s.isStraight(s.edges[x.edges[0]], s.edges[x.edges[1]])
}

// isStraight reports whether the two edges that leave a point lie along one line,
// between two different faces.
func (s *stitcher) isStraight(a, b edge) bool {
	bend := geom.SegmentDistance(s.points[a.from], s.points[a.to], s.points[b.to])
	return a.face != b.face && bend <= tolerance.Straight*s.weldRadius
}
