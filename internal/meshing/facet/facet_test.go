package facet

import (
	"testing"

	"csg/geom"
)

func TestFacetsOfACube(t *testing.T) {
	var points []geom.Vec
	for i := range 8 {
		points = append(points, geom.V(float64(i/4), float64(i/2%2), float64(i%2)))
	}
	var triangles [][3]int32
	for _, q := range [][4]int32{{0, 1, 3, 2}, {4, 6, 7, 5}, {0, 4, 5, 1}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 5, 7, 3}} {
		triangles = append(triangles, [3]int32{q[0], q[1], q[2]}, [3]int32{q[0], q[2], q[3]})
	}
	polygons, planes := NewSurface(points, triangles).Faceted(1e-9).ConvexPolygons()
	if len(polygons) != 6 {
		t.Fatalf("%d polygons", len(polygons))
	}
	for i, polygon := range polygons {
		if centre := geom.V(0.5, 0.5, 0.5); len(polygon) != 4 || planes[i].Distance(centre) != -0.5 {
			t.Errorf("%v has the plane %v", polygon, planes[i])
		}
	}
}

func TestAFoldTakesInNoOtherTriangles(t *testing.T) {
	// The first two triangles lie on each other. They are a fin on a small tetrahedron's edge.
	points := []geom.Vec{{}, geom.V(1, 0, 0), geom.V(0, -9, 0), geom.V(0, -9, 0), geom.V(0, 1, 1), geom.V(0, 1, -1)}
	s := &Surface{
		Points:    points,
		Triangles: [][3]int32{{0, 2, 1}, {1, 3, 0}, {0, 1, 4}, {1, 0, 5}, {0, 4, 5}, {1, 5, 4}},
		Across:    [][3]int32{{1, 1, 2}, {0, 0, 3}, {0, 5, 4}, {1, 4, 5}, {2, 5, 3}, {3, 4, 2}},
	}
	facets, _ := s.Facets(1e-9)
	if len(facets) != 5 {
		t.Errorf("%d facets, want 5", len(facets))
	}
	for _, f := range facets {
		if !(f.Plane.Normal.Len() > 0.99) {
			t.Errorf("the triangles %v have the plane %v", f.Triangles, f.Plane)
		}
	}
}
