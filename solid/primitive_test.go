package solid_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"csg/geom"
	"csg/solid"
)

func TestRoundShapesMeetThePrecision(t *testing.T) {
	m := written(t, solid.Sphere(10, solid.Detail{}))
	for i := range m.Triangles {
		if a, _, _ := m.Corners(i); 10-a.Dot(m.Normal(i)) > solid.DefaultPrecision {
			t.Fatalf("triangle %d is %g from the centre", i, a.Dot(m.Normal(i)))
		}
	}
	if want := (geom.Box{}.Grow(10)); m.Bounds() != want {
		t.Errorf("the box is %v", m.Bounds())
	}
	wantNear(t, "a pyramid's volume", measure(t, solid.Cone(1, 0, 3, solid.Detail{Sides: 4})).Volume, 2, 1e-14)
}

func TestManyFacesGiveAShallowTree(t *testing.T) {
	for name, s := range map[string]solid.Solid{
		"sphere": solid.Sphere(1, solid.Detail{Sides: 64}), "cylinder": solid.Cylinder(1, 9, solid.Detail{Sides: 2000}),
		"cone": solid.Cone(1, 0, 2, solid.Detail{Sides: 2000}),
	} {
		if tree, err := s.Tree(t.Context()); err != nil || tree.Stats().Depth > 50 {
			t.Errorf("%s: %+v, %v", name, tree.Stats(), err)
		}
	}
}

// ell returns an L-shaped prism of volume 3, with concave caps.
func ell() (points []geom.Vec, faces [][]int) {
	for z := range 2 {
		for _, p := range [][2]float64{{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}} {
			points = append(points, geom.V(p[0], p[1], float64(z)))
		}
	}
	for i := range 6 {
		faces = append(faces, []int{i, (i + 1) % 6, (i+1)%6 + 6, i + 6})
	}
	return points, append(faces, []int{5, 4, 3, 2, 1, 0}, []int{6, 7, 8, 9, 10, 11})
}

func TestPolyhedronOfAnyWinding(t *testing.T) {
	for _, turned := range []int{0, 1, 7, 8} {
		points, faces := ell()
		for _, face := range faces[:turned] {
			slices.Reverse(face)
		}
		m := written(t, solid.Polyhedron(points, faces).Mirror(geom.V(1, 1, 0)))
		wantNear(t, "volume", m.Volume(), 3, 1e-6)
		wantNear(t, "triangles", float64(len(m.Triangles)), 20, 0)
	}
}

func TestABentFaceGetsItsDelaunayDiagonal(t *testing.T) {
	points := []geom.Vec{geom.V(-3, 0, 0), geom.V(0, -1, 0.5), geom.V(3, 0, 0), geom.V(0, 1, 0.5), geom.V(0, 0, -1)}
	s := solid.Polyhedron(points, [][]int{{0, 1, 2, 3}, {1, 0, 4}, {2, 1, 4}, {3, 2, 4}, {0, 3, 4}})
	wantNear(t, "volume", measure(t, s).Volume, 3, 1e-12) // the long diagonal gives 2
}

func TestAShellThatIsInsideOutIsKept(t *testing.T) {
	points := []geom.Vec{{}, geom.V(6, 0, 0), geom.V(0, 2, 0), geom.V(0, 0, 1)}
	for _, p := range points {
		points = append(points, p.Scale(0.5).Add(geom.V(10, 0, 0)))
	}
	s := solid.Polyhedron(points, [][]int{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}, {4, 5, 6}, {4, 7, 5}, {5, 7, 6}, {6, 7, 4}})
	wantNear(t, "volume", measure(t, s).Volume, 2+0.25, 1e-12)
}

func TestBadArgumentsAreNamedAndStick(t *testing.T) {
	points, faces := ell()
	for want, s := range map[string]solid.Solid{
		"y": solid.Box(1, -1, 1), "h": solid.Cylinder(1, math.NaN(), solid.Detail{}), "r": solid.Sphere(1e9, solid.Detail{}),
		"sides": solid.Sphere(1, solid.Detail{Sides: 2}), "faces": solid.Polyhedron(points, faces[1:]),
		"normal": solid.HalfSpace(geom.Vec{}, geom.Vec{}), "factor": solid.Box(1, 1, 1).Scale(geom.V(1, 0, 1)),
		"size": solid.Box(1e300, 1, 1),
	} {
		_, err := cubeAt(0, 0, 0, 1).Subtract(s.Move(geom.Axis(0))).Mesh(t.Context())
		if bad, ok := errors.AsType[*solid.ArgumentError](err); !ok || bad.Argument != want {
			t.Errorf("got %v, want an error about %s", err, want)
		}
	}
}

// The turns' sides are slivers, which can make a plane on the wall of a cell seem to halve it.
func TestTurnsThatAlmostCoincide(t *testing.T) {
	for _, pitch := range []float64{1e-5, 7e-6} {
		m := written(t, solid.Rect(1, 1).Move(geom.V2(5, 0)).Screw(pitch, 3, solid.Detail{}))
		wantNear(t, "height", m.Bounds().Size().Z, 1+3*pitch, 1e-6)
	}
}

func TestFaintlyCreasedPolyhedronKeepsItsTriangles(t *testing.T) {
	const sides, rings = 16, 21
	faces := [][]int{nil, nil}
	for i := range sides {
		faces[0], faces[1] = append(faces[0], sides-1-i), append(faces[1], (rings-1)*sides+i)
		for ring := range rings - 1 {
			a, b := ring*sides+i, ring*sides+(i+1)%sides
			faces = append(faces, []int{a, b, b + sides}, []int{a, b + sides, a + sides})
		}
	}
	for _, noise := range []float64{1e-10, 1e-9, 1e-8} {
		points := make([]geom.Vec, sides*rings) // of a bent tube
		for i := range points {
			sin, cos := geom.SinCos(360 * float64(i) / sides)
			y, x := geom.SinCos(3 * float64(i/sides))
			r := 2 + noise*math.Sin(float64(i*i))
			points[i] = geom.V(x*(50+r*cos), y*(50+r*cos), r*sin)
		}
		if got, want := len(written(t, solid.Polyhedron(points, faces)).Triangles), 2*len(points)-4; got != want {
			t.Errorf("noise %g: %d triangles, want %d", noise, got, want)
		}
	}
}
