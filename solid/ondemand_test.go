package solid_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"csg/geom"
	"csg/internal/base/effort"
	"csg/internal/meshing/retry"
	"csg/merge"
	"csg/mesh"
	"csg/solid"
)

var largeModels = flag.Int("large-models", 60, "how many random models with large meshes to try")

// blob returns a sphere-like mesh of radius 2 with bumps, as a scan has.
func blob(t *testing.T, random *rand.Rand, sides int) *mesh.Mesh {
	ball := written(t, solid.Sphere(2, solid.Detail{Sides: sides}))
	for i, p := range ball.Vertices {
		ball.Vertices[i] = p.Scale(1 + 0.1*math.Sin(3*p.X)*math.Cos(2*p.Y) + 0.01*random.Float64())
	}
	return ball
}

// withCopy returns one mesh of two shells, which may overlap or nest.
func withCopy(m *mesh.Mesh, by geom.Affine) *mesh.Mesh {
	both, first := &mesh.Mesh{}, int32(len(m.Vertices))
	both.Vertices, both.Triangles = append(both.Vertices, m.Vertices...), append(both.Triangles, m.Triangles...)
	for _, p := range m.Vertices {
		both.Vertices = append(both.Vertices, by.Point(p))
	}
	for _, t := range m.Triangles {
		both.Triangles = append(both.Triangles, [3]int32{first + t[0], first + t[1], first + t[2]})
	}
	return both
}

func fromMesh(m *mesh.Mesh) solid.Solid {
	s, _ := solid.FromMesh(m)
	return s
}

// drilledPlate has flat faces at whole coordinates, cut into long triangles.
func drilledPlate(t *testing.T) solid.Solid {
	plate := solid.Box(4, 4, 1)
	for i := range 4 {
		plate = plate.Subtract(solid.Cylinder(0.5, 1, solid.Detail{Sides: 32}).Move(geom.V(float64(i%2*2-1), float64(i/2*2-1), 0)))
	}
	return fromMesh(written(t, plate))
}

func largeModel(t *testing.T, random *rand.Rand, depth int) solid.Solid {
	whole := func() float64 { return float64(random.IntN(3) - 1) }
	anywhere := func() geom.Vec { return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()) }
	var s solid.Solid
	switch kind := random.IntN(8); {
	case depth > 0:
		a, b := largeModel(t, random, depth-1), largeModel(t, random, random.IntN(depth))
		s = []solid.Solid{a.Union(b), a.Subtract(b), a.Intersect(b), a.Intersect(solid.HalfSpace(anywhere(), geom.Vec{}).Union(b))}[kind%4]
	case kind == 0:
		s = fromMesh(blob(t, random, 24))
	case kind == 1:
		s = fromMesh(withCopy(blob(t, random, 16), geom.Scaling(geom.V(0.5, 0.5, 0.5)).Then(geom.Translation(anywhere()))))
	case kind == 2:
		s = solid.Sphere(2, solid.Detail{Sides: 64})
	case kind <= 5:
		s = drilledPlate(t)
	case kind == 6:
		s = solid.Box(2, 2, 1)
	default:
		s = solid.Cylinder(1, 3, solid.Detail{Sides: 32})
	}
	switch random.IntN(4) {
	case 0:
		return s.Rotate(anywhere(), 360*random.Float64()).Move(anywhere())
	case 1:
		return s.Mirror(geom.Axis(random.IntN(3)))
	}
	return s.Move(geom.V(whole(), whole(), whole())) // which makes faces flush
}

func TestBuildingOnDemandGivesTheSurfaceOfTheWholeTree(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*largeModels; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			s := largeModel(t, random, random.IntN(3))
			var retries retry.Counter
			got, err := s.Mesh(retries.Attach(t.Context()))
			if err != nil {
				t.Fatal(err)
			} else if err := got.Validate(); err != nil {
				t.Fatal(err)
			} else if retries.Count(retry.WholeTrees) > 0 {
				t.Error("it fell back on whole trees")
			}
			tree, err := s.Tree(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			want, err := mesh.FromTree(t.Context(), tree)
			if err != nil {
				t.Fatal(err)
			}
			wantNear(t, "volume", got.Volume(), want.Volume(), 1e-8)
			wantNear(t, "area", got.Area(), want.Area(), 1e-6)
			if len(got.Triangles) > len(want.Triangles)*102/100 {
				t.Errorf("it has %d triangles, and the whole tree's surface %d", len(got.Triangles), len(want.Triangles))
			}
		})
	}
}

func TestASmallCutBuildsLittleOfALargeMesh(t *testing.T) {
	scan := blob(t, rand.New(rand.NewPCG(1, 1)), 128)
	drilled := fromMesh(scan).Subtract(solid.Box(0.3, 0.3, 1).Move(geom.V(1.5, 0, 0.8)))
	var meter effort.Meter
	got, err := drilled.Mesh(meter.Attach(t.Context()))
	if err != nil {
		t.Fatal(err)
	}
	if work := meter.Take(); work > len(scan.Triangles)/4 {
		t.Errorf("it took %d units of work for %d triangles", work, len(scan.Triangles))
	}
	isOriginal, moved := map[geom.Vec]bool{}, 0
	for _, p := range scan.Vertices {
		isOriginal[p] = true
	}
	for _, p := range got.Vertices {
		if !isOriginal[p] {
			moved++
		}
	}
	if moved == 0 || moved > len(scan.Vertices)/20 {
		t.Errorf("%d of %d vertices are new or have moved", moved, len(got.Vertices))
	}
}

func TestAMeshBuiltOnDemandIsAlwaysTheSame(t *testing.T) {
	scan := blob(t, rand.New(rand.NewPCG(2, 2)), 96)
	build := func(threads int, treeFirst bool) *mesh.Mesh {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		s := fromMesh(scan).Subtract(fromMesh(scan).Move(geom.V(0.1, 0.07, 0.03)))
		if treeFirst {
			if _, err := s.Tree(t.Context()); err != nil {
				t.Fatal(err)
			}
		}
		return written(t, s)
	}
	if alone := build(1, false); !reflect.DeepEqual(alone, build(8, false)) || !reflect.DeepEqual(alone, build(2, true)) {
		t.Error("the mesh depends on the number of threads, or on whether the tree was built before")
	}
}

func TestTheFacetsOfAFineLatheLieOnTheirPlanes(t *testing.T) {
	// A barrel with flat ends, and a sphere with poles, each cut through its facets.
	var barrel []geom.Vec2
	for i := range 41 {
		barrel = append(barrel, geom.V2(2+math.Sin(float64(i)*math.Pi/40), float64(i)/10-2))
	}
	for _, whole := range []solid.Solid{solid.Lathe(barrel, 61), solid.Sphere(3, solid.Detail{Sides: 101})} {
		var retries retry.Counter
		half, err := whole.Intersect(solid.HalfSpace(geom.Axis(1), geom.Vec{})).Measure(retries.Attach(t.Context()))
		if err != nil || retries.Count(retry.WholeTrees) > 0 {
			t.Fatal(err, retries.Count(retry.WholeTrees))
		}
		wantNear(t, "half the volume", half.Volume, measure(t, whole).Volume/2, 1e-9)
	}
}

func TestASmallBoxBuildsLittleOfAHugeSphere(t *testing.T) {
	const r = 500
	huge := solid.Sphere(r, solid.Detail{Sides: 400})
	whole, err := huge.Tree(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, toward := range []geom.Vec{geom.Axis(2), geom.Axis(2).Neg(), geom.Axis(0), geom.Axis(0).Neg(), geom.V(1, -2, 2)} {
		box := solid.Box(20, 20, 20).Move(toward.Unit().Scale(r).Sub(geom.V(0, 0, 10)))
		var meter effort.Meter
		got, err := box.Subtract(solid.Sphere(r, solid.Detail{Sides: 400})).Measure(meter.Attach(t.Context()))
		if work := meter.Take(); err != nil || work > 10_000 {
			t.Errorf("toward %v: %d units of work for part of 80,000 faces (%v)", toward, work, err)
		}
		boxTree, errTree := box.Tree(t.Context())
		cut, errCut := merge.Difference(t.Context(), geom.InfiniteBox(), boxTree, whole)
		want, errMesh := mesh.FromTree(t.Context(), cut)
		if err := errors.Join(errTree, errCut, errMesh); err != nil {
			t.Fatal(err)
		}
		wantNear(t, "volume", got.Volume, want.Volume(), 1e-6)
	}
}
