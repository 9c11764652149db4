package solid_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"csg/geom"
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
			g := generator{rand.New(rand.NewPCG(uint64(seed), 0))}
			world := g.world()
			a, b := g.model(g.IntN(4)).mapped(world), g.model(g.IntN(3)).mapped(world)
			if g.IntN(4) == 0 {
				a = reimported(t, a, world)
			}
			t.Logf("a = %s\nb = %s", a.text, b.text)
			checkIdentities(t, a.solid, b.solid, world)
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
		t.Errorf("the file needed mending: %v", repairs)
	}
	return model{back, m.depth, "reimported(" + m.text + ")"}
}

func checkIdentities(t *testing.T, a, b solid.Solid, world geom.Affine) {
	volume := func(s solid.Solid) float64 { return measure(t, s).Volume / world.Det() }
	const tolerance = 1e-4
	both, either, rest := volume(a.Intersect(b)), volume(a.Union(b)), volume(a.Subtract(b))
	wantNear(t, "De Morgan's union", volume(a.Complement().Intersect(b.Complement()).Complement()), either, tolerance)
	wantNear(t, "union + intersection", either+both, volume(a)+volume(b), tolerance)
	wantNear(t, "difference + intersection", rest+both, volume(a), tolerance)
	wantNear(t, "a − a", volume(a.Subtract(a)), 0, tolerance)
}

// checkBounds asks for a box before the solid is built, and holds it to the mesh's.
func checkBounds(t *testing.T, a, b solid.Solid, world geom.Affine) {
	cut := a.Subtract(b)
	got, err := cut.Bounds(t.Context())
	want := measure(t, cut).Bounds
	slack := 1e-4 * math.Cbrt(world.Det()) // as for volumes: the tip of a sliver is not sure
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
