package facet

import (
	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
)

// A Mesh is a closed surface whose triangles are grouped into exactly flat facets.
// Its shells may overlap, and cross themselves. It is not changed once it is made.
type Mesh struct {
	*Surface
	// Planes holds each facet's plane, facing out. A facet without area may have a
	// zero normal.
	Planes []geom.Plane
	// FacetOf tells each triangle's facet.
	FacetOf []int32
}

// Faceted groups the triangles that lie in one plane, and moves no point.
func (s *Surface) Faceted(tolerance float64) *Mesh {
	facets, facetOf := s.Facets(tolerance)
	planes := make([]geom.Plane, len(facets))
	for i, f := range facets {
		planes[i] = f.Plane
	}
	return &Mesh{s, planes, facetOf}
}

// Grouped returns the facets, each with its triangles.
func (m *Mesh) Grouped() []Facet {
	triangles := make([]int32, len(m.Triangles))
	for i := range triangles {
		triangles[i] = int32(i)
	}
	triangles, starts := parallel.BucketSort(triangles, len(m.Planes), func(i *int32) int32 { return m.FacetOf[*i] })
	facets := make([]Facet, len(m.Planes))
	for i, h := range m.Planes {
		facets[i] = Facet{h, triangles[starts[i]:starts[i+1]]}
	}
	return facets
}

// ConvexPolygons returns each facet as one polygon if it is convex, and else as its
// triangles, with the plane of each.
func (m *Mesh) ConvexPolygons() ([][]geom.Vec, []geom.Plane) {
	polygons, sources := m.Polygons(m.Grouped(), m.FacetOf, tolerance.Flat*geom.Tolerance(geom.BoxOf(m.Points...)))
	planes := make([]geom.Plane, len(polygons))
	for i, source := range sources {
		planes[i] = m.Planes[source]
	}
	return polygons, planes
}
