package convex

import (
	"math"
	"slices"
	"testing"

	"csg/geom"
)

func volumeOf(polygons [][]geom.Vec) (volume float64) {
	for _, polygon := range polygons {
		volume += polygon[0].Dot(geom.AreaVector(polygon)) / 6
	}
	return volume
}

// grid returns the points with whole coordinates from 0 to n.
func grid(n float64) (points []geom.Vec) {
	for x := 0.0; x <= n; x++ {
		for y := 0.0; y <= n; y++ {
			for z := 0.0; z <= n; z++ {
				points = append(points, geom.V(x, y, z))
			}
		}
	}
	return points
}

func mapped(points []geom.Vec, m geom.Affine) (images []geom.Vec) {
	for _, p := range points {
		images = append(images, m.Point(p))
	}
	return images
}

func TestHull(t *testing.T) {
	for _, c := range []struct {
		name   string
		points []geom.Vec
		faces  int
		volume float64
	}{
		{"tetrahedron", []geom.Vec{{}, {X: 2}, {Y: 3}, {Z: 4}}, 4, 4},
		{"octahedron and its centre", []geom.Vec{{}, {X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}}, 8, 4.0 / 3},
		{"repeated grid", slices.Concat(grid(3), grid(3)), 6, 27},
		{"turned grid", mapped(grid(3), geom.Rotation(geom.V(1, 2, 3), 37)), 6, 27},
		{"cube with a low roof", append(grid(1), geom.V(0.5, 0.5, 1+3e-6)), 9, 1 + 1e-6},
	} {
		hull := Hull(c.points)
		if len(hull) != c.faces || math.Abs(volumeOf(hull)-c.volume) > 1e-12 || IsFlat(c.points) {
			t.Errorf("%s: %d faces and volume %v, want %d and %v", c.name, len(hull), volumeOf(hull), c.faces, c.volume)
		}
	}
}

func TestFlatPointsHaveNoHull(t *testing.T) {
	turn := geom.Rotation(geom.V(1, 2, 3), 37)
	for name, scale := range map[string]geom.Vec{"point": {}, "line": {X: 1}, "plane": {X: 1, Y: 1}} {
		points := mapped(grid(2), geom.Scaling(scale).Then(turn))
		if Hull(points) != nil || !IsFlat(points) {
			t.Errorf("a %s has a hull", name)
		}
	}
}

func TestOrientationKeepsWhatFloat64Loses(t *testing.T) {
	// The determinant is (n+1)(n-1) - n², and float64 rounds both products to n².
	const n = 1 << 30
	b, c := geom.V(n+1, n, 0), geom.V(n, n-1, 0)
	for _, z := range []float64{1, 0, -1} {
		if got := orientation(geom.Vec{}, b, c, geom.V(0, 0, z)); got != -z {
			t.Errorf("at z = %v: got %v, want %v", z, got, -z)
		}
	}
}
