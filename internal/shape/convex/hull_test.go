package convex

import (
	"math"
	"slices"
	"testing"

	"csg/geom"
	"csg/internal/meshing/facet"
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

func TestOffsetPiecesOfACube(t *testing.T) {
	// Point 4x+2y+z of the grid is the corner (x, y, z).
	var triangles [][3]int32
	for _, q := range [][4]int32{{0, 1, 3, 2}, {4, 6, 7, 5}, {0, 4, 5, 1}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 5, 7, 3}} {
		triangles = append(triangles, [3]int32{q[0], q[1], q[2]}, [3]int32{q[0], q[2], q[3]})
	}
	for _, c := range []struct {
		distance float64
		pieces   int
		volume   float64
	}{
		// With four sides, a wedge is half a square prism and a cap is a sixth of a cube.
		{2, 6 + 12 + 8, 6*2 + 12*4.0/2 + 8*8.0/6},
		// Inward, no edge opens a gap.
		{-0.25, 6, 6 * 0.25},
	} {
		pieces, volume := OffsetPieces(facet.NewSurface(grid(1), triangles), c.distance, 4), 0.0
		for _, points := range pieces {
			volume += volumeOf(Hull(points))
		}
		if len(pieces) != c.pieces || math.Abs(volume-c.volume) > 1e-12 {
			t.Errorf("by %v: %d pieces of volume %v, want %d and %v", c.distance, len(pieces), volume, c.pieces, c.volume)
		}
	}
}
