package solid_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"csg/geom"
	"csg/merge"
	"csg/solid"
)

// Each contact is tried square to the axes, and at an angle with each operand
// turned by its own, differently rounded, matrix.
func TestContacts(t *testing.T) {
	type result struct {
		volume    float64
		triangles int
	}
	a := cubeAt(0, 0, 0, 4)
	for _, c := range []struct {
		name                            string
		b                               solid.Solid
		union, intersection, difference result
	}{
		{"face", cubeAt(4, 0, 0, 4), result{128, 12}, result{}, result{64, 12}},
		{"part of a face", cubeAt(4, 1, 1, 2), result{72, 28}, result{}, result{64, 12}},
		{"edge", cubeAt(4, 4, 0, 4), result{128, 24}, result{}, result{64, 12}},
		{"corner", cubeAt(4, 4, 4, 4), result{128, 24}, result{}, result{64, 12}},
		{"identical", cubeAt(0, 0, 0, 4), result{64, 12}, result{64, 12}, result{}},
		{"nested", cubeAt(1, 1, 1, 2), result{64, 12}, result{8, 12}, result{56, 24}},
		{"nested and flush", cubeAt(1, 1, 2, 2), result{64, 12}, result{8, 12}, result{56, 28}},
		{"overlapping", cubeAt(2, 2, 2, 4), result{120, 36}, result{8, 12}, result{56, 24}},
		{"apart", cubeAt(9, 0, 0, 4), result{128, 24}, result{}, result{64, 12}},
	} {
		for _, angle := range []float64{0, 37} {
			t.Run(c.name, func(t *testing.T) {
				axis := geom.V(1, 2, 3)
				a, b := a.Rotate(axis, angle), c.b.Rotate(axis, angle/3).Rotate(axis, 2*angle/3)
				for s, want := range map[solid.Solid]result{a.Union(b): c.union, a.Intersect(b): c.intersection, a.Subtract(b): c.difference} {
					wantNear(t, "volume", measure(t, s).Volume, want.volume, 1e-11)
					wantNear(t, "triangles", float64(len(written(t, s).Triangles)), float64(want.triangles), 0)
				}
			})
		}
	}
}

func TestAnEdgeContactWithinOneShellIsTakenApart(t *testing.T) {
	lid := solid.Box(4, 4, 1)
	s := solid.Union(lid.Move(geom.V(0, 0, -1)), cubeAt(0, 0, 0, 1), cubeAt(-1, -1, 0, 1), lid.Move(geom.V(0, 0, 1)))
	wantNear(t, "volume", written(t, s).Volume(), 34, 1e-5)
}

func TestAHugeCutterCostsNoPrecision(t *testing.T) {
	cutter := solid.Box(1e9, 1e9, 1e9).Subtract(cubeAt(0, 0, 0, 0.5)).Move(geom.V(0, 0, 0.25))
	wantNear(t, "volume", measure(t, cubeAt(0, 0, 0, 1).Subtract(cutter)).Volume, 0.25+0.125, 1e-12)
}

func TestHalfSpaces(t *testing.T) {
	var walls []solid.Solid
	for axis := range 3 {
		walls = append(walls, solid.HalfSpace(geom.Axis(axis), geom.Vec{}).Complement())
	}
	octant := solid.Intersection(walls...)
	if _, err := octant.Mesh(t.Context()); !errors.Is(err, solid.ErrUnbounded) {
		t.Errorf("meshing an octant gives %v", err)
	}
	if in, err := octant.Contains(t.Context(), geom.V(1e6, 1, 1)); !in || err != nil {
		t.Errorf("the octant lacks a far point (%v)", err)
	}
	if _, hit, err := octant.Raycast(t.Context(), geom.V(1, 1, 1), geom.Axis(0)); hit || err != nil {
		t.Errorf("a ray leaves the octant (%v)", err)
	}
	corner := octant.Intersect(solid.HalfSpace(geom.V(1, 1, 1), geom.V(6, 0, 0)))
	wantNear(t, "volume", measure(t, corner).Volume, 36, 1e-11)
}

func TestRaycast(t *testing.T) {
	hollow := cubeAt(0, 0, 0, 4).Subtract(cubeAt(1, 1, 1, 2))
	for x, want := range map[float64]float64{-3: 3, 0: 1, 0.5: 0.5, 2: 1, 3.5: 0.5, 5: math.Inf(1)} {
		got, hit, err := hollow.Raycast(t.Context(), geom.V(x, 2, 2), geom.V(2, 0, 0))
		if err != nil || hit == math.IsInf(want, 1) || hit && math.Abs(got-want) > 1e-12 {
			t.Errorf("from %g: got %g, %v, %v; want %g", x, got, hit, err, want)
		}
	}
}

func beads(n int) (s solid.Solid) {
	for i := range n * n * n {
		s = s.Union(solid.Sphere(2, solid.Detail{Sides: 12}).Move(geom.V(float64(i%n), float64(i/n%n), float64(i/n/n)).Scale(3)))
	}
	return s
}

func TestTheMeshDoesNotDependOnThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := written(t, beads(4))
	runtime.GOMAXPROCS(5)
	if !reflect.DeepEqual(alone, written(t, beads(4))) {
		t.Error("the meshes differ")
	}
}

func TestACancelledBuildCanBeTriedAgain(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := beads(2)
	if _, err := s.Mesh(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	wantNear(t, "volume", measure(t, s).Volume, measure(t, beads(2)).Volume, 0)
}

func TestASubModelIsBuiltOnce(t *testing.T) {
	s := solid.Box(1, 1, 1)
	for range 30 { // a billion cubes, if each were built
		s = s.Union(s.Rotate(geom.Axis(2), 90))
	}
	wantNear(t, "volume", measure(t, s).Volume, 1, 1e-12)
}

func TestTouchingIsNotIntersecting(t *testing.T) {
	for x, want := range map[float64]bool{3.9: true, 4: false, 5: false} {
		if got, err := cubeAt(0, 0, 0, 4).Intersects(t.Context(), cubeAt(x, 1, 1, 4)); got != want || err != nil {
			t.Errorf("at %g: got %v, %v", x, got, err)
		}
	}
}

// A cancelled context builds nothing, so these refusals come before any work.
func TestHugeSpheresAreRefusedUnbuilt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	ball, all := solid.Sphere(1, solid.Detail{Sides: 2800}), solid.Solid{}
	for x := range 6 {
		if _, err := all.Tree(ctx); errors.Is(err, merge.ErrTooComplex) {
			t.Errorf("%d spheres are refused", x)
		}
		all = all.Union(ball.Move(geom.V(float64(x), 0, 0)))
	}
	if _, err := all.Tree(ctx); !errors.Is(err, merge.ErrTooComplex) {
		t.Errorf("six spheres give %v", err)
	}
	if err := ball.Offset(1, solid.Detail{}).Err(); err == nil || !strings.Contains(err.Error(), "convex pieces") {
		t.Errorf("the offset gives %v", err)
	}
}

func TestBoundsOfCuts(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	whole := cubeAt(0, 0, 0, 4)
	if _, err := whole.Bounds(t.Context()); err != nil {
		t.Fatal(err)
	}
	if box, err := whole.Subtract(cubeAt(1, 1, 3, 2)).Bounds(cancelled); err != nil || box.Size() != geom.V(4, 4, 4) {
		t.Errorf("a pocket should need no building, but gives %v, %v", box, err)
	}
	for _, x := range []float64{0, 2} { // each takes half of the top off, flush with the sides
		whole = whole.Subtract(cubeAt(x, 0, 2, 2), cubeAt(x, 2, 2, 2))
		box, err := whole.Bounds(t.Context())
		if want := geom.V(4, 4, 4-x); err != nil || box.Size() != want {
			t.Errorf("got %v, %v, want the size %v", box, err, want)
		}
	}
}

// The twists put the bore's corners at every distance from the ball's, through the one at which points become one.
func TestABoreThatAllButMatchesABall(t *testing.T) {
	ball := solid.Lathe([]geom.Vec2{{Y: -1}, {X: 1}, {Y: 1}}, 16)
	prism := func(r, h float64, sides int) solid.Solid {
		return solid.Lathe([]geom.Vec2{{X: r}, {X: r, Y: h}}, sides)
	}
	post := prism(2, 3, 6).Move(geom.V(0.5, -0.5, 0)).Union(ball)
	want := measure(t, post).Volume - 8*math.Sin(math.Pi/8)
	for degrees := 1e-10; degrees < 1e-6; degrees *= 1.03 {
		bore := prism(1, 1, 16).Transform(geom.Rotation(geom.Axis(2), degrees))
		measure(t, bore)
		wantNear(t, "the volume", written(t, post.Subtract(bore)).Volume(), want, 1e-5)
	}
}
