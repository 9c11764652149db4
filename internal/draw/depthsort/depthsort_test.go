package depthsort

import (
	"math"
	"testing"

	"csg/geom"
	"csg/internal/draw/camera"
	"csg/internal/tree/bsp"
	"csg/solid"
)

// tangle is solids that pass through each other, and two that share planes.
func tangle(t *testing.T) (solids []Solid, points []geom.Vec) {
	t.Helper()
	ring := solid.Torus(5, 1.5, solid.Detail{Sides: 20})
	for _, s := range []solid.Solid{
		ring, ring.Rotate(geom.V(1, 2, 0), 70), solid.Box(9, 3, 4), solid.Box(9, 3, 4).Move(geom.V(2, 1, 0)),
		solid.Sphere(4, solid.Detail{Sides: 16}).Subtract(solid.Cylinder(2, 9, solid.Detail{Sides: 9})),
	} {
		tree, err := s.Tree(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		surface, err := s.Mesh(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		solids, points = append(solids, Solid{(*bsp.Tree)(tree), surface}), append(points, surface.Vertices...)
	}
	return solids, points
}

// cover visits the pixels of a triangle, with its depth there.
func cover(eye *camera.Camera, a, b, c geom.Vec, visit func(pixel [2]int, depth float64)) {
	a, b, c = eye.Project(a), eye.Project(b), eye.Project(c)
	box, area := geom.BoxOf(a, b, c), b.Sub(a).Cross(c.Sub(a)).Z
	for y := max(0, int(box.Min.Y)); y <= int(min(box.Max.Y, eye.Height-1)); y++ {
		for x := max(0, int(box.Min.X)); x <= int(min(box.Max.X, eye.Width-1)); x++ {
			p := geom.V(float64(x)+0.4142, float64(y)+0.7321, 0)
			u, v := b.Sub(p).Cross(c.Sub(p)).Z/area, c.Sub(p).Cross(a.Sub(p)).Z/area
			if math.Abs(area) > 1e-9 && min(u, v, 1-u-v) > 0 {
				visit([2]int{x, y}, u*a.Z+v*b.Z+(1-u-v)*c.Z)
			}
		}
	}
}

func TestEveryLayerComesOnceAndIsNearerThanTheDepthBuffer(t *testing.T) {
	solids, points := tangle(t)
	for i := range 12 {
		eye := camera.Looking(float64(67*i), float64(15*i-90)).Aimed(points, i%2 == 0).Fitted(points, 90, 70, float64(1+i%3*2))
		layers, depths := map[[2]int]int{}, map[[2]int]float64{}
		for _, s := range solids {
			for k := range s.Mesh.Triangles {
				a, b, c := s.Mesh.Corners(k)
				cover(&eye, a, b, c, func(pixel [2]int, _ float64) { layers[pixel]++ })
			}
		}
		err := BackToFront(t.Context(), solids, &eye, eye.Frustum(0), func(f Fragment) {
			for k := 2; k < len(f.Polygon); k++ {
				cover(&eye, f.Polygon[0].Point, f.Polygon[k-1].Point, f.Polygon[k].Point, func(pixel [2]int, depth float64) {
					if last, drawn := depths[pixel]; drawn && depth < last-1e-6 {
						t.Fatalf("view %d, pixel %v: depth %v comes after %v", i, pixel, depth, last)
					}
					depths[pixel] = depth
					layers[pixel]--
				})
			}
		})
		if err != nil || len(depths) < 1000 {
			t.Fatalf("view %d: %d pixels, error %v", i, len(depths), err)
		}
		for pixel, missing := range layers {
			if missing != 0 {
				t.Fatalf("view %d, pixel %v: %d layers are missing", i, pixel, missing)
			}
		}
	}
}

func TestCullingKeepsWhatShowsAndDropsMostOfTheRest(t *testing.T) {
	solids, points := tangle(t)
	ring := solids[0]
	for _, perspective := range []bool{false, true} {
		eye := camera.Looking(20, 80).Aimed(points, perspective).Fitted(points, 90, 70, 6)
		eye.Origin.X += 5 * eye.Scale
		seen, err := InView(t.Context(), ring, eye.Frustum(0))
		if err != nil {
			t.Fatal(err)
		}
		kept := 0
		for k, isSeen := range seen {
			if isSeen {
				kept++
				continue
			}
			a, b, c := ring.Mesh.Corners(k)
			cover(&eye, a, b, c, func(pixel [2]int, _ float64) { t.Fatalf("triangle %d shows at %v, but is culled", k, pixel) })
		}
		if kept == 0 || kept > len(seen)/2 {
			t.Errorf("kept %d of %d triangles", kept, len(seen))
		}
	}
}
