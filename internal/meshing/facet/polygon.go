package facet

import "csg/geom"

// Polygons returns each facet as one polygon if it is convex, and else as its
// triangles, with the facet that each polygon is from.
func (s *Surface) Polygons(facets []Facet, facetOf []int32, tolerance float64) (polygons [][]geom.Vec, sources []int32) {
	corners, next := make([]geom.Vec, 0, 3*len(s.Triangles)), make([]int32, len(s.Points))
	polygons, sources = make([][]geom.Vec, 0, len(facets)), make([]int32, 0, len(facets))
	for i, f := range facets {
		add := func(polygon []geom.Vec) {
			polygons, sources, corners = append(polygons, polygon), append(sources, int32(i)), polygon[len(polygon):]
		}
		if len(f.Triangles) > 1 {
			if outline := s.outline(corners, f, facetOf, next); outline != nil && isConvexLoop(outline, f.Plane.Normal, tolerance) {
				add(outline)
				continue
			}
		}
		for _, member := range f.Triangles {
			t := s.Triangles[member]
			add(append(corners, s.Points[t[0]], s.Points[t[1]], s.Points[t[2]]))
		}
	}
	return polygons, sources
}

// outline returns a facet's outline in the empty slice buffer, or nil if that is not
// one simple loop. Next is scratch space with an entry for each point.
func (s *Surface) outline(buffer []geom.Vec, f Facet, facetOf, next []int32) []geom.Vec {
	edges, first := 0, int32(0)
	for _, i := range f.Triangles {
		for corner, neighbour := range s.Across[i] {
			if t := s.Triangles[i]; facetOf[neighbour] != facetOf[i] {
				edges, first, next[t[corner]] = edges+1, t[corner], t[(corner+1)%3]
			}
		}
	}
	for point := first; len(buffer) < edges; {
		if buffer, point = append(buffer, s.Points[point]), next[point]; (point == first) != (len(buffer) == edges) {
			return nil
		}
	}
	if edges < 3 {
		return nil
	}
	return buffer
}

// isConvexLoop allows collinear corners, which the outline of a facet may have.
func isConvexLoop(loop []geom.Vec, normal geom.Vec, tolerance float64) bool {
	a, b := loop[len(loop)-2], loop[len(loop)-1]
	for _, c := range loop {
		if turn := b.Sub(a).Cross(c.Sub(a)).Dot(normal); turn < 0 && turn < -tolerance*c.Sub(a).Len() {
			return false
		}
		a, b = b, c
	}
	return true
}
