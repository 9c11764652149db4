package stitch_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"csg/geom"
	"csg/internal/meshing/boundary"
	"csg/internal/meshing/retry"
	"csg/internal/meshing/stitch"
	"csg/internal/tree/bsp"
	"csg/mesh"
	"csg/solid"
)

// A sample is a solid with its volume, and its number of corners.
type sample struct {
	solid   solid.Solid
	volume  float64
	corners int
}

// samples returns each solid upright, tilted, and tilted far from the origin.
func samples() map[string]sample {
	block := solid.Box(40, 30, 10)
	bore := solid.Cylinder(5, 30, solid.Detail{Sides: 12}).Move(geom.V(0, 0, -5))
	pocket := solid.Box(20, 10, 10).Move(geom.V(0, 0, 6))
	all := map[string]sample{}
	for name, s := range map[string]sample{
		"box":        {block, 12000, 8},
		"pocket":     {block.Subtract(pocket), 11200, 16},
		"bore":       {block.Subtract(bore), 11250, 32},
		"boss":       {block.Union(pocket), 13200, 16},
		"cavity":     {block.Subtract(solid.Box(2, 2, 2).Move(geom.V(1, 2, 3))), 11992, 16},
		"two halves": {block.Union(block.Move(geom.V(40, 0, 0))), 24000, 8},
		"thin plate": {solid.Box(40, 30, 0.01).Subtract(bore), 11.25, 32},
	} {
		tilted := s.solid.Rotate(geom.V(1, 2, 3), 37)
		all[name] = s
		all[name+", tilted"] = sample{tilted, s.volume, s.corners}
		all[name+", tilted and moved"] = sample{tilted.Move(geom.V(300, -200, 100)), s.volume, s.corners}
	}
	return all
}

func surfaceOf(t *testing.T, s solid.Solid) *boundary.Surface {
	t.Helper()
	tree, err := s.Tree(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	surface, err := boundary.Of(t.Context(), (*bsp.Tree)(tree), boundary.FacePlanes)
	if err != nil || len(surface.Pieces) == 0 {
		t.Fatalf("found no surface: %v", err)
	}
	return surface
}

// stitched returns a closed mesh, and how many retries it took.
func stitched(t *testing.T, s solid.Solid) (*mesh.Mesh, int) {
	t.Helper()
	var retries retry.Counter
	vertices, triangles, err := stitch.Triangles(retries.Attach(t.Context()), surfaceOf(t, s))
	if err != nil {
		t.Fatal(err)
	}
	m := &mesh.Mesh{Vertices: vertices, Triangles: triangles}
	if err := m.Validate(); err != nil {
		t.Fatal(err)
	}
	return m, retries.Count(retry.SmallerWeldRadius)
}

func TestPiecesCloseWithoutRedundantCorners(t *testing.T) {
	for name, s := range samples() {
		t.Run(name, func(t *testing.T) {
			m, retries := stitched(t, s.solid)
			if retries > 0 {
				t.Errorf("it took %d retries", retries)
			}
			if math.Abs(m.Volume()-s.volume) > 1e-8 || len(m.Vertices) != s.corners {
				t.Errorf("got volume %.12g and %d corners, want %g and %d", m.Volume(), len(m.Vertices), s.volume, s.corners)
			}
		})
	}
}

func TestAnyMissingPieceIsAnError(t *testing.T) {
	for name, s := range samples() {
		t.Run(name, func(t *testing.T) {
			whole := surfaceOf(t, s.solid)
			for i, piece := range whole.Pieces {
				holed := *whole
				holed.Pieces = slices.Delete(slices.Clone(whole.Pieces), i, i+1)
				var retries retry.Counter
				if _, _, err := stitch.Triangles(retries.Attach(t.Context()), &holed); !errors.Is(err, stitch.ErrGap) {
					t.Errorf("without %v: got %v", piece.Polygon, err)
				}
				if n := retries.Count(retry.SmallerWeldRadius); n != 1 {
					t.Errorf("without piece %d: counted %d retries, want 1", i, n)
				}
			}
		})
	}
}

// The block and its turned copy have faces that cross at a very small angle.
func TestShallowCreasesClose(t *testing.T) {
	block := solid.Box(40, 30, 10).Rotate(geom.V(1, 2, 3), 37)
	for degrees := 1e-13; degrees < 1e-2; degrees *= 2 {
		m, retries := stitched(t, block.Union(block.Rotate(geom.V(3, -1, 2), degrees)))
		if retries > 0 && degrees > 1e-6 { // below that, corners can be about one weld radius apart
			t.Errorf("at %g degrees it took %d retries", degrees, retries)
		}
		const area, radius = 3800, 27
		if added := m.Volume() - 12000; added < -1e-5 || added > 1e-5+area*radius*degrees*math.Pi/180 {
			t.Errorf("at %g degrees the union adds a volume of %g", degrees, added)
		}
	}
}
