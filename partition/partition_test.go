package partition_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"csg/geom"
	"csg/merge"
	"csg/mesh"
	"csg/partition"
	"csg/solid"
)

var strategies = []string{
	partition.Halving: "Halving", partition.Random: "Random", partition.Sampled: "Sampled", partition.ExpectedCost: "ExpectedCost",
}

func polygonsOf(t testing.TB, s solid.Solid) (polygons [][]geom.Vec) {
	m, err := s.Mesh(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		polygons = append(polygons, []geom.Vec{a, b, c})
	}
	return polygons
}

func volumeOf(t *testing.T, tree *partition.Tree) float64 {
	t.Helper()
	bounded, err := merge.Union(t.Context(), geom.Box{}.Grow(100), tree)
	if err != nil {
		t.Fatal(err)
	}
	m, err := mesh.FromTree(t.Context(), bounded)
	if err != nil {
		t.Fatal(err)
	}
	return m.Volume()
}

// drilled has the volume 1000 − 80 − 20 + 10.
func drilled() solid.Solid {
	bar := solid.Cylinder(1, 10, solid.Detail{Sides: 4}).Scale(geom.V(2, 2, 1))
	return solid.Box(10, 10, 10).Subtract(bar, solid.Box(1, 2, 10).Move(geom.V(4, 0, 0))).Union(solid.Box(1, 1, 10).Move(geom.V(9, 0, 0)))
}

func TestEveryStrategyGivesTheSameSolid(t *testing.T) {
	polygons := polygonsOf(t, drilled().Rotate(geom.V(1, 2, 3), 40))
	for strategy, name := range strategies {
		tree, err := partition.Build(t.Context(), polygons, partition.Options{Strategy: partition.Strategy(strategy)})
		if err != nil || math.Abs(volumeOf(t, tree)-910) > 1e-9 {
			t.Errorf("%s: volume %g, %v", name, volumeOf(t, tree), err)
		}
	}
}

func TestFills(t *testing.T) {
	insideOut := polygonsOf(t, solid.Box(1, 1, 1).Move(geom.V(9, 0, 0)))
	for _, polygon := range insideOut {
		slices.Reverse(polygon)
	}
	polygons := slices.Concat(polygonsOf(t, solid.Box(2, 2, 2)), polygonsOf(t, solid.Box(2, 2, 2).Move(geom.V(1, 0, 0))), insideOut)
	for fill, want := range map[partition.Fill]float64{partition.Positive: 12, partition.NonZero: 13, partition.EvenOdd: 9} {
		if tree, err := partition.Build(t.Context(), polygons, partition.Options{Fill: fill}); err != nil || math.Abs(volumeOf(t, tree)-want) > 1e-9 {
			t.Errorf("fill %d: volume %g, want %g (%v)", fill, volumeOf(t, tree), want, err)
		}
	}
}

func TestInsertPolygonByPolygon(t *testing.T) {
	cavity := polygonsOf(t, solid.Box(1, 1, 2).Move(geom.V(-3.5, -3.5, 1)))
	for _, polygon := range cavity {
		slices.Reverse(polygon)
	}
	tree := partition.Empty()
	for _, polygon := range slices.Concat(polygonsOf(t, drilled()), cavity) {
		var err error
		if tree, err = tree.Insert(t.Context(), polygon); err != nil {
			t.Fatal(err)
		}
	}
	if got := volumeOf(t, tree); math.Abs(got-908) > 1e-9 {
		t.Errorf("volume %g, want 908", got)
	}
}

// Upright prisms stand for segments in the plane. Each fragment of a wall has the
// solid on one side only, so it is a node, as are the six planes of the box.
func TestTheRandomAutoPartitionKeepsItsBound(t *testing.T) {
	const across, tries = 12, 20
	random := rand.New(rand.NewPCG(6, 6))
	var prisms []solid.Solid
	for i := range across * across {
		needle := solid.Cylinder(0.45, 1, solid.Detail{Sides: 3}).Scale(geom.V(1, 0.05, 1))
		prisms = append(prisms, needle.Rotate(geom.Axis(2), 360*random.Float64()).Move(geom.V(float64(i%across), float64(i/across), 0)))
	}
	polygons, n, fragments := wholeWalls(polygonsOf(t, solid.Union(prisms...))), 3.0*across*across, 0.0
	for seed := range uint64(tries) {
		tree, err := partition.Build(t.Context(), polygons, partition.Options{Strategy: partition.Random, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		fragments += float64(tree.Stats().Nodes-6) / tries
	}
	if bound := n + 2*n*math.Log(n); fragments <= n || fragments > bound {
		t.Errorf("%g segments give %g fragments on average; want more than that, and at most %g", n, fragments, bound)
	}
}

// wholeWalls makes one rectangle of the two triangles of each wall.
func wholeWalls(triangles [][]geom.Vec) (polygons [][]geom.Vec) {
	for _, t := range triangles {
		if t[0].Z == t[1].Z && t[1].Z == t[2].Z {
			polygons = append(polygons, t)
			continue
		}
		for i, a := range t {
			if b := t[(i+1)%3]; a.Z == 0 && b.Z == 0 {
				polygons = append(polygons, []geom.Vec{a, b, b.With(2, 1), a.With(2, 1)})
			}
		}
	}
	return polygons
}

func TestStatsOfACube(t *testing.T) {
	tree, err := solid.Box(1, 1, 1).Tree(t.Context())
	if s := tree.Stats(); err != nil || s.Nodes != 6 || s.Depth != 6 || s.ExpectedCost < 5.9 || s.ExpectedCost > 6 {
		t.Errorf("got %+v, %v", s, err)
	}
}

// BenchmarkStrategies also reports how good each tree is.
func BenchmarkStrategies(b *testing.B) {
	d := solid.Detail{Sides: 48}
	var holes []solid.Solid
	for i := range 100 {
		holes = append(holes, solid.Cylinder(1.5, 3, solid.Detail{Sides: 24}).Move(geom.V(float64(i%10*4-18), float64(i/10*4-18), 0)))
	}
	for _, model := range []struct {
		name  string
		solid solid.Solid
	}{{"sphere", solid.Sphere(10, d)}, {"torus", solid.Torus(10, 3, d)}, {"plate", solid.Box(40, 40, 3).Subtract(holes...)}} {
		polygons := polygonsOf(b, model.solid)
		for strategy, name := range strategies {
			b.Run(fmt.Sprintf("%s-%d/%s", model.name, len(polygons), name), func(b *testing.B) {
				var tree *partition.Tree
				for b.Loop() {
					tree, _ = partition.Build(b.Context(), polygons, partition.Options{Strategy: partition.Strategy(strategy)})
				}
				stats := tree.Stats()
				b.ReportMetric(float64(stats.Nodes), "nodes")
				b.ReportMetric(float64(stats.Depth), "depth")
				b.ReportMetric(stats.ExpectedCost, "cost")
			})
		}
	}
}
