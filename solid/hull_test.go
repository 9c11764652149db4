package solid_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"csg/geom"
	"csg/solid"
)

func TestHullOfALatticeHasEightCorners(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 50 {
		turn := geom.Rotation(newGenerator(random).direction(), float64(random.IntN(2))*360*random.Float64())
		var points []geom.Vec
		for _, i := range random.Perm(2 * 64) { // each point twice
			points = append(points, turn.Point(geom.V(float64(i%4), float64(i/4%4), float64(i/16%4))))
		}
		s := solid.HullOfPoints(points...)
		wantNear(t, "volume", measure(t, s).Volume, 27, 1e-12)
		wantNear(t, "triangles", float64(len(written(t, s).Triangles)), 12, 0)
	}
}

func TestFlatPointsCountOnlyInAFurtherHull(t *testing.T) {
	square := solid.HullOfPoints(geom.V(0, 0, 3), geom.V(1, 0, 3), geom.V(1, 1, 3), geom.V(0, 1, 3))
	if empty, err := square.IsEmpty(t.Context()); !empty || err != nil {
		t.Errorf("a square is not empty (%v)", err)
	}
	wantNear(t, "volume", measure(t, solid.Hull(square, cubeAt(0, 0, 0, 1))).Volume, 3, 1e-12)
}

func TestHullOfAnUnboundedSolid(t *testing.T) {
	for _, s := range []solid.Solid{solid.HalfSpace(geom.Axis(0), geom.Vec{}), cubeAt(0, 0, 0, 1).Complement()} {
		if _, err := solid.Hull(s).Mesh(t.Context()); !errors.Is(err, solid.ErrUnbounded) {
			t.Errorf("got %v", err)
		}
	}
}

func TestMinkowski(t *testing.T) {
	corner := solid.Polyhedron(ell())
	hollow := cubeAt(0, 0, 0, 6).Subtract(cubeAt(1, 1, 1, 4))
	wantNear(t, "concave and convex", written(t, solid.Minkowski(corner, cubeAt(0, 0, 0, 1))).Volume(), 2*(9-1), 1e-9)
	wantNear(t, "both concave", written(t, solid.Minkowski(corner, corner)).Volume(), 2*(16-3), 1e-9)
	wantNear(t, "with a cavity", written(t, solid.Minkowski(cubeAt(0, 0, 0, 1), hollow)).Volume(), 343-27, 1e-9)
}

func TestErodingByAHugeBoxKeepsASmallCavity(t *testing.T) {
	outside := cubeAt(-5e5, -5e5, -5e5, 1e6).Subtract(cubeAt(0, 0, 0, 3))
	eroded := cubeAt(0, 0, 0, 3).Subtract(solid.Minkowski(outside, cubeAt(-0.5, -0.5, -0.5, 1)))
	wantNear(t, "volume", measure(t, eroded).Volume, 8, 1e-6)
}

func TestOffset(t *testing.T) {
	turned := func(s solid.Solid) solid.Solid { return s.Rotate(geom.V(1, 2, 3), 40) }
	fine := solid.Detail{Precision: 0.001}
	grown := 1000 + 600 + 30*math.Pi + 4*math.Pi/3
	wantNear(t, "a grown cube", written(t, turned(cubeAt(0, 0, 0, 10)).Offset(1, fine)).Volume(), grown, 0.15)
	hollow := turned(cubeAt(0, 0, 0, 10).Subtract(cubeAt(2, 2, 2, 6)))
	wantNear(t, "a grown hollow cube", written(t, hollow.Offset(1, fine)).Volume(), grown-64, 0.15)
	wantNear(t, "a shrunk hollow cube", written(t, hollow.Offset(-0.5, fine)).Volume(), 729-(216+108+4.5*math.Pi+math.Pi/6), 0.05)
	shell := written(t, turned(cubeAt(0, 0, 0, 10)).Shell(1, solid.Detail{}))
	wantNear(t, "a shell", shell.Volume(), 1000-512, 1e-3)
	wantNear(t, "a shell's triangles", float64(len(shell.Triangles)), 24, 0)
}

func TestGrowingClosesANarrowHole(t *testing.T) {
	plate := solid.Box(10, 10, 2).Subtract(solid.Cylinder(0.5, 2, solid.Detail{}))
	if in, err := plate.Offset(1, solid.Detail{}).Contains(t.Context(), geom.V(0, 0, 1)); !in || err != nil {
		t.Errorf("the hole is still open (%v)", err)
	}
}
