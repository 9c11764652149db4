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
			if rim := s.rim(corners, f, facetOf, next); rim != nil && hasNoDent(rim, f.Plane.Normal, tolerance) {
				add(rim)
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

// rim returns a facet's outline in the empty slice room, or nil if that is not
// one simple loop. Next is scratch space with an entry for each point.
func (s *Surface) rim(room []geom.Vec, f Facet, facetOf, next []int32) []geom.Vec {
	edges, first := 0, int32(0)
	for _, i := range f.Triangles {
		for corner, beyond := range s.Across[i] {
			if t := s.Triangles[i]; facetOf[beyond] != facetOf[i] {
				edges, first, next[t[corner]] = edges+1, t[corner], t[(corner+1)%3]
			}
		}
	}
	for point := first; len(room) < edges; {
		if room, point = append(room, s.Points[point]), next[point]; (point == first) != (len(room) == edges) {
			return nil
		}
	}
	if edges < 3 {
		return nil
	}
	return room
}

// hasNoDent allows corners that go straight on, as those of a facet may.
func hasNoDent(loop []geom.Vec, normal geom.Vec, tolerance float64) bool {
	a, b := loop[len(loop)-2], loop[len(loop)-1]
	for _, c := range loop {
		if turn := b.Sub(a).Cross(c.Sub(a)).Dot(normal); turn < 0 && turn < -tolerance*c.Sub(a).Len() {
			return false
		}
		a, b = b, c
	}
	return true
}
