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

func TestWhatIsMadeFromAnImportIsFlush(t *testing.T) {
	turn := geom.Rotation(geom.V(1, 2, 3), 37)
	back := func(s solid.Solid) solid.Solid { return imported(t, s.Transform(turn), 0).Transform(turn.Inverse()) }
	block := back(solid.Box(40, 24, 10))
	pieces, err := back(solid.Box(40, 24, 10).Union(cubeAt(30, 0, 0, 1))).Pieces(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	simplified, err := back(solid.Box(40, 24, 10).Subtract(solid.Cylinder(3, 5, solid.Detail{Sides: 90}))).Simplify(t.Context(), 0.1)
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		made solid.Solid
		side float64
	}{
		"offset": {block.Offset(1, solid.Detail{}), 21}, "shell": {block.Shell(4, solid.Detail{}), 20},
		"Minkowski sum": {solid.Minkowski(block, solid.Box(2, 2, 2)), 21}, "piece": {pieces[0], 20},
		"simplified solid": {simplified, 20}, "section": {block.Section(5).Extrude(10), 20},
	} {
		area := measure(t, c.made).Area
		wantNear(t, "the area of the "+name+" with a boss", measure(t, c.made.Union(cubeAt(c.side, 0, 4, 2))).Area, area+16, 1e-2)
		wantNear(t, "the area of the "+name+" with a pocket", measure(t, c.made.Subtract(cubeAt(c.side-2, 0, 4, 2))).Area, area+16, 1e-2)
	}
}

func TestAFileMinusItsEditedCopy(t *testing.T) {
	turn := geom.Rotation(geom.V(3, 1, 2), 41)
	ring := solid.Torus(20, 6, solid.Detail{Sides: 24}).Transform(turn)
	cutter := solid.Box(100, 100, 50).Move(geom.V(0, 0, 1.3))
	for _, digits := range []int{0, 6} {
		original := imported(t, ring, digits)
		want := measure(t, original.Intersect(cutter))
		for _, edited := range []solid.Solid{imported(t, original.Subtract(cutter), digits), imported(t, ring.Subtract(cutter), digits)} {
			got := measure(t, original.Subtract(edited))
			wantNear(t, "the volume", got.Volume, want.Volume, 0.1)
			wantNear(t, "the area", got.Area, want.Area, 0.1)
			wantNear(t, "the area of the copy less the original", measure(t, edited.Subtract(original)).Area, 0, 1e-3)
		}
	}
}

func TestACopyOfAMeshThatCrossesItself(t *testing.T) {
	both := &mesh.Mesh{}
	for _, x := range []float64{0, 7.3} {
		ball := written(t, solid.Sphere(10, solid.Detail{Sides: 14}).Rotate(geom.V(1, x, 3), 29).Move(geom.V(x, 0, 0)))
		first := int32(len(both.Vertices))
		for _, c := range ball.Triangles {
			both.Triangles = append(both.Triangles, [3]int32{first + c[0], first + c[1], first + c[2]})
		}
		both.Vertices = append(both.Vertices, ball.Vertices...)
	}
	original, _ := solid.FromMesh(both)
	edited := imported(t, original.Subtract(solid.Box(50, 50, 20).Move(geom.V(0, 0, 3.1))), 0)
	wantNear(t, "the area of the copy less the original", measure(t, edited.Subtract(original)).Area, 0, 1e-3)
}

// A flushGenerator makes a model twice: exactly, and with operands that come from files.
type flushGenerator struct {
	generator
	t      *testing.T
	turn   geom.Affine
	digits int
	sides  int
}

// primitive returns shapes that often share faces. They all hold one cube, and their
// sizes keep them from meeting in just an edge or a corner.
func (g flushGenerator) primitive() (s solid.Solid, text string) {
	low, high := geom.V(g.whole(-2, 0), g.whole(-2, 0), g.whole(-2, 0)), geom.V(g.whole(1, 3), g.whole(1, 3), g.whole(1, 3))
	size, radius := high.Sub(low), pick(g.generator, 1.57, 2.29)
	switch g.IntN(6) {
	case 0:
		s = solid.Cylinder(radius, size.Z, solid.Detail{Sides: g.sides}).Move(geom.V(0.13, 0.21, low.Z))
		return s, fmt.Sprintf("cylinder(%v, %v to %v)", radius, low.Z, high.Z)
	case 1:
		return solid.Sphere(radius+0.3, solid.Detail{Sides: g.sides}).Move(geom.V(0.31, 0.17, 0.23)), fmt.Sprintf("sphere(%v)", radius+0.3)
	}
	s = solid.Box(size.X, size.Y, size.Z).Move(low.Add(geom.V(size.X/2, size.Y/2, 0)))
	return s, fmt.Sprintf("box(%v to %v)", low, high)
}

// model returns operations so deep. Each result goes through files up to twice.
func (g flushGenerator) model(depth, trips int) (exact, rounded solid.Solid, text string) {
	if depth == 0 {
		exact, text = g.primitive()
		exact = exact.Transform(g.turn)
		rounded = exact
	} else {
		exact, rounded, text = g.model(depth-1, g.IntN(3))
		other, otherRounded, otherText := g.model(g.IntN(depth), g.IntN(2))
		op := g.IntN(3)
		operation := []func(solid.Solid, ...solid.Solid) solid.Solid{solid.Solid.Union, solid.Solid.Intersect, solid.Solid.Subtract}[op]
		exact, rounded = operation(exact, other), operation(rounded, otherRounded)
		text = fmt.Sprintf("(%s %c %s)", text, "+&-"[op], otherText)
	}
	for range trips {
		if measure(g.t, exact).Volume > 0.1 {
			rounded, text = imported(g.t, rounded, g.digits), "file "+text
		}
	}
	return exact, rounded, text
}

// TestRandomImportsAreFlush holds a model with operands from files to the same model
// without. Films have no volume, so it compares area and shells too.
func TestRandomImportsAreFlush(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*flushModels; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := newGenerator(rand.New(rand.NewPCG(uint64(seed), 1)))
			turn := geom.Rotation(g.direction(), pick(g, 0.0, 1, 1)*360*g.Float64())
			models := flushGenerator{g, t, turn, pick(g, 0, 0, 6), pick(g, 7, 12, 20)}
			exact, rounded, text := models.model(1+g.IntN(2), 0)
			t.Logf("%s with %d digits and %d sides, turned: %v", text, models.digits, models.sides, turn != geom.Identity())
			want, got := measure(t, exact), measure(t, rounded)
			wantNear(t, "the volume", got.Volume, want.Volume, 1e-2)
			wantNear(t, "the area", got.Area, want.Area, 1e-2)
			if got, want := shellsOf(t, rounded), shellsOf(t, exact); got != want {
				t.Errorf("got %d shells, want %d", got, want)
			}
		})
	}
}
