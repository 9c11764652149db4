package offset

import (
	"math"
	"testing"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// cube returns a unit cube, whose point 4x+2y+z is the corner (x, y, z).
func cube() *facet.Surface {
	var points []geom.Vec
	for i := range 8 {
		points = append(points, geom.V(float64(i/4), float64(i/2%2), float64(i%2)))
	}
	var triangles [][3]int32
	for _, q := range [][4]int32{{0, 1, 3, 2}, {4, 6, 7, 5}, {0, 4, 5, 1}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 5, 7, 3}} {
		triangles = append(triangles, [3]int32{q[0], q[1], q[2]}, [3]int32{q[0], q[2], q[3]})
	}
	return facet.NewSurface(points, triangles)
}

// torus returns a ring of radius 5 whose tube has radius 2.
func torus() *facet.Surface {
	const n = 48
	var points []geom.Vec
	var triangles [][3]int32
	at := func(i, j int32) int32 { return i%n*n + j%n }
	for i := range int32(n) {
		for j := range int32(n) {
			sinRing, cosRing := geom.SinCos(360 * float64(i) / n)
			sinTube, cosTube := geom.SinCos(360 * float64(j) / n)
			points = append(points, geom.V((5+2*cosTube)*cosRing, (5+2*cosTube)*sinRing, 2*sinTube))
			triangles = append(triangles, [3]int32{at(i, j), at(i+1, j), at(i+1, j+1)}, [3]int32{at(i, j), at(i+1, j+1), at(i, j+1)})
		}
	}
	return facet.NewSurface(points, triangles)
}

func TestSharpCornersGetPieces(t *testing.T) {
	// Inward, no edge opens a gap.
	for distance, want := range map[float64]int{2: 6 + 12 + 8, -0.25: 6} {
		if got := len(NewLayer(cube(), Options{Distance: distance, Sides: 4, Tolerance: 0.01}).Pieces); got != want {
			t.Errorf("by %v: %d pieces, want %d", distance, got, want)
		}
	}
}

func TestGentleCurvesAreOnlyMoved(t *testing.T) {
	for _, distance := range []float64{-1, 1} {
		layer := NewLayer(torus(), Options{Distance: distance, Sides: 32, Tolerance: 0.01})
		if len(layer.Pieces) != 0 {
			t.Errorf("by %v: %d pieces", distance, len(layer.Pieces))
		}
		for _, p := range layer.Moved {
			if tube := math.Hypot(math.Hypot(p.X, p.Y)-5, p.Z); math.Abs(tube-2-distance) > 0.01 {
				t.Fatalf("by %v: the tube's radius is %v at %v", distance, tube, p)
			}
		}
	}
}

func TestFoldedPrismsGetPieces(t *testing.T) {
	s := torus()
	if got := len(NewLayer(s, Options{Distance: -2.5, Sides: 32, Tolerance: 0.05}).Pieces); got != len(s.Triangles) {
		t.Errorf("%d pieces for %d triangles that all turn over", got, len(s.Triangles))
	}
}
