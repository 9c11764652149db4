package solid_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/retry"
	"csg/internal/shape/snap"
	"csg/mesh"
	"csg/solid"
)

var (
	randomModels = flag.Int("models", 300, "how many random models to try")
	firstSeed    = flag.Int("seed", 0, "the seed of the first random model")
)

func TestRandomModels(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*randomModels; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := newGenerator(rand.New(rand.NewPCG(uint64(seed), 0)))
			world := g.world()
			a, b := g.model(g.IntN(4)).mapped(world), g.model(g.IntN(3)).mapped(world)
			fromFile := g.IntN(4) == 0
			if fromFile {
				a = reimported(t, a, world)
				*g.perturbed = true // by rounding to float32
			}
			t.Logf("a = %s\nb = %s", a.text, b.text)
			var retries retry.Counter
			checkIdentities(retries.Attach(t.Context()), t, a.solid, b.solid, fromFile)
			if n := retries.Count(retry.SmallerWeldRadius) + retries.Count(retry.AllPlanes); n > 0 && !*g.perturbed {
				t.Errorf("meshing took %d retries, though no planes nearly coincide", n)
			}
			checkBounds(t, a.solid, b.solid, world)
			checkPoints(t, g, combined(g.IntN(3), a, b), world)
		})
	}
}

// reimported returns the model as it comes back from a file, if it makes one.
func reimported(t *testing.T, m model, world geom.Affine) model {
	if measure(t, m.solid).Volume < 0.01*world.Det() {
		return m
	}
	back, repairs := solid.FromMesh(written(t, m.solid))
	if repairs.Holes+repairs.Flipped+repairs.Cracks+repairs.Repeats > 0 {
		t.Errorf("the file needed repair: %v", repairs)
	}
	return model{back, m.depth, "reimported(" + m.text + ")"}
}

// checkIdentities holds the volumes to set algebra. Welding moves a corner by about
// the weld radius, so a volume can err by that radius times the area. If a is from a
// file, its faces snap to those of b, which changes its volume alike in all operations.
func checkIdentities(ctx context.Context, t *testing.T, a, b solid.Solid, fromFile bool) {
	area, box := 0.0, geom.Box{}
	volume := func(s solid.Solid) float64 {
		m, err := s.Measure(ctx)
		if err != nil {
			t.Fatal(err)
		}
		area, box = area+m.Area, box.Union(m.Bounds)
		return m.Volume
	}
	ofA, ofB := volume(a), volume(b)
	slack := area * tolerance.Weld * geom.Tolerance(box)
	snapping := slack + area*snap.UncertainSteps*tolerance.Float32Step*box.Magnitude()
	both, either, rest := volume(a.Intersect(b)), volume(a.Union(b)), volume(a.Subtract(b))
	if fromFile {
		wantNear(t, "a, once it has snapped", rest+both, ofA, snapping)
		ofA = rest + both
	}
	wantNear(t, "De Morgan's union", volume(a.Complement().Intersect(b.Complement()).Complement()), either, slack)
	wantNear(t, "union + intersection", either+both, ofA+ofB, slack)
	wantNear(t, "difference + intersection", rest+both, ofA, slack)
	wantNear(t, "a − a", volume(a.Subtract(a)), 0, slack)
}

// checkBounds asks for a box before the solid is built, and holds it to the mesh's.
func checkBounds(t *testing.T, a, b solid.Solid, world geom.Affine) {
	cut := a.Subtract(b)
	got, err := cut.Bounds(t.Context())
	want := measure(t, cut).Bounds
	slack := 1e-4 * math.Cbrt(world.Det()) // the tip of a sliver can move far along its planes
	if err != nil || got != want && (got.Min.Sub(want.Min).MaxAbs() > slack || got.Max.Sub(want.Max).MaxAbs() > slack) {
		t.Errorf("the box is %v, %v, but the mesh's is %v", got, err, want)
	}
}

// checkPoints holds both the tree and the written mesh to the model's depth.
func checkPoints(t *testing.T, g generator, m model, world geom.Affine) {
	file := &mesh.Mesh{}
	if measure(t, m.solid).Volume > 0.01*world.Det() {
		file = written(t, m.solid)
	}
	for range 40 {
		p := world.Point(g.direction().Scale(4 * g.Float64()))
		depth := m.depth(p)
		if math.Abs(depth) < 1e-3 {
			continue
		}
		if in, err := m.solid.Contains(t.Context(), p); err != nil || in != (depth < 0) {
			t.Fatalf("at %v the depth is %g, but the tree says %v, %v", p, depth, in, err)
		}
		if turns := winding(file, p); len(file.Triangles) > 0 && math.Abs(turns-max(0, -math.Copysign(1, depth))) > 1e-6 {
			t.Fatalf("at %v the depth is %g, but the mesh winds %g times", p, depth, turns)
		}
	}
}

// winding sums the solid angles of the triangles, in whole spheres.
func winding(m *mesh.Mesh, p geom.Vec) (turns float64) {
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		a, b, c = a.Sub(p).Unit(), b.Sub(p).Unit(), c.Sub(p).Unit()
		turns += math.Atan2(a.Dot(b.Cross(c)), 1+a.Dot(b)+b.Dot(c)+c.Dot(a)) / (2 * math.Pi)
	}
	return turns
}
