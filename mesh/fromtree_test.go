package mesh_test

import (
	"testing"

	"csg/geom"
	"csg/internal/meshing/retry"
	"csg/internal/tree/bsp"
	"csg/mesh"
	"csg/partition"
	"csg/solid"
)

func TestAFaceOnAnAuxiliaryPlaneTakesARetry(t *testing.T) {
	var planes []geom.Plane
	for axis := range 3 {
		planes = append(planes, geom.Plane{Normal: geom.Axis(axis), Offset: 1}, geom.Plane{Normal: geom.Axis(axis).Neg(), Offset: 1})
	}
	draft := bsp.NewDraft(planes)
	root := draft.Join(bsp.Auxiliary(0), bsp.Out, bsp.In)
	for plane := int32(1); plane < 6; plane++ {
		root = draft.Join(bsp.FacePlane(plane), bsp.Out, root)
	}
	cube := draft.Finish(root, bsp.Extent{Box: geom.Box{}.Grow(1), Beyond: bsp.Out})
	var retries retry.Counter
	m, err := mesh.FromTree(retries.Attach(t.Context()), (*partition.Tree)(cube))
	if n := retries.Count(retry.AllPlanes); err != nil || n != 1 || m.Volume() != 8 {
		t.Errorf("got %v, %v after %d retries; want a cube after one", m, err, n)
	}
}

func TestOrdinaryModelsNeedNoRetry(t *testing.T) {
	detail := solid.Detail{Sides: 16}
	ball, rod, cube := solid.Sphere(5, detail), solid.Cylinder(2, 20, detail).Move(geom.V(0, 0, -10)), solid.Box(8, 8, 8)
	for name, s := range map[string]solid.Solid{
		"drilled ball":    ball.Subtract(rod, rod.Rotate(geom.Axis(0), 90), rod.Rotate(geom.Axis(1), 90)),
		"two balls":       ball.Union(ball.Move(geom.V(3, 1, 2))),
		"touching edges":  cube.Union(cube.Move(geom.V(8, 8, 0))),
		"coplanar faces":  cube.Subtract(cube.Rotate(geom.Axis(2), 30)),
		"ring in a block": cube.Subtract(solid.Torus(4, 1, detail)),
		"hull":            solid.Hull(ball, cube).Subtract(rod),
	} {
		for _, degrees := range []float64{0, 37} {
			var retries retry.Counter
			m, err := s.Rotate(geom.V(1, 2, 3), degrees).Mesh(retries.Attach(t.Context()))
			if err == nil {
				_, err = m.Rounded()
			}
			if n := retries.Count(retry.SmallerWeldRadius) + retries.Count(retry.AllPlanes); err != nil || n > 0 {
				t.Errorf("%s at %g degrees: got %v after %d retries", name, degrees, err, n)
			}
		}
	}
}
