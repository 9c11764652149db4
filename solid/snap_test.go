package solid_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"csg/geom"
	"csg/mesh"
	"csg/solid"
)

var flushModels = flag.Int("flush-models", 200, "how many random models with imported operands to try")

// imported returns a solid as it comes back from a file with so many digits, or with
// float32 numbers if that is zero.
func imported(t *testing.T, s solid.Solid, digits int) solid.Solid {
	t.Helper()
	file := written(t, s)
	rounded := &mesh.Mesh{Triangles: file.Triangles}
	for _, p := range file.Vertices {
		for axis := range 3 {
			x := float64(float32(p.At(axis)))
			if digits > 0 {
				x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
			}
			p = p.With(axis, x)
		}
		rounded.Vertices = append(rounded.Vertices, p)
	}
	back, _ := solid.FromMesh(rounded)
	return back
}

func shellsOf(t *testing.T, s solid.Solid) int {
	t.Helper()
	m, err := s.Mesh(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	parent, shells := map[int32]int32{}, 0
	root := func(i int32) int32 {
		if _, known := parent[i]; !known {
			parent[i] = i
			shells++
		}
		for parent[i] != i {
			i = parent[i]
		}
		return i
	}
	for _, triangle := range m.Triangles {
		for _, corner := range triangle[1:] {
			if a, b := root(triangle[0]), root(corner); a != b {
				parent[b] = a
				shells--
			}
		}
	}
	return shells
}

func TestOnlyAGapWithinTheFilesPrecisionCloses(t *testing.T) {
	for _, c := range []struct {
		digits      int
		height, gap float64
		shells      int
	}{{0, 26.089111, 3e-6, 1}, {0, 26.089111, 5e-6, 2}, {6, 26.0891, 1.9e-4, 1}, {6, 26.0891, 2.1e-4, 2}} {
		block := imported(t, solid.Box(20, 20, c.height), c.digits)
		if top := measure(t, block).Bounds.Max.Z; top != c.height {
			t.Errorf("the top has moved from %v to %v", c.height, top)
		}
		if got := shellsOf(t, block.Union(cubeAt(0, 0, c.height+c.gap, 5))); got != c.shells {
			t.Errorf("%+v: got %d shells", c, got)
		}
	}
}

func TestSectionAtAFaceOfATurnedImport(t *testing.T) {
	turn := geom.Rotation(geom.V(1, 2, 3), 37)
	block := imported(t, solid.Box(40, 24, 10).Transform(turn), 0).Transform(turn.Inverse())
	for _, z := range []float64{0, 10} {
		wantNear(t, "the volume", measure(t, block.Section(z).Extrude(1)).Volume, 960, 1e-3)
	}
}

// TestRandomImportsAreFlush holds a model with operands from files to the same model
// without. Films have no volume, so it compares area and shells too.
func TestRandomImportsAreFlush(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*flushModels; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := newGenerator(rand.New(rand.NewPCG(uint64(seed), 1)))
			turn, digits := geom.Rotation(g.direction(), pick(g, 0.0, 1, 1)*360*g.Float64()), pick(g, 0, 0, 6)
			operand := func(trips int) (exact, rounded solid.Solid) {
				// All boxes hold one cube, so that none meet in just an edge or a corner.
				low, high := geom.V(g.whole(-2, 0), g.whole(-2, 0), g.whole(-2, 0)), geom.V(g.whole(1, 3), g.whole(1, 3), g.whole(1, 3))
				size := high.Sub(low)
				exact = solid.Box(size.X, size.Y, size.Z).Move(low.Add(geom.V(size.X/2, size.Y/2, 0))).Transform(turn)
				rounded = exact
				for range trips {
					rounded = imported(t, rounded, digits)
				}
				return exact, rounded
			}
			exact, rounded := operand(1 + g.IntN(2))
			other, otherRounded := operand(g.IntN(2))
			operation := pick(g, solid.Solid.Union, solid.Solid.Intersect, solid.Solid.Subtract)
			exact, rounded = operation(exact, other), operation(rounded, otherRounded)
			want, got := measure(t, exact), measure(t, rounded)
			wantNear(t, "the volume", got.Volume, want.Volume, 1e-2)
			wantNear(t, "the area", got.Area, want.Area, 1e-2)
			if got, want := shellsOf(t, rounded), shellsOf(t, exact); got != want {
				t.Errorf("got %d shells, want %d", got, want)
			}
		})
	}
}
