package weld

import (
	"slices"
	"testing"

	"csg/geom"
)

func TestNearPointsAreOneAcrossCellBorders(t *testing.T) {
	for i := range 3 * cellSize {
		table, p := New(3, 1), geom.V(float64(i), float64(i), -float64(i))
		got := []int32{table.Add(p), table.Add(p.Add(geom.V(0.9, -0.9, 0.9))), table.Add(p.Add(geom.V(0, 1.1, 0)))}
		if !slices.Equal(got, []int32{0, 0, 1}) {
			t.Fatalf("at %v: got %v", p, got)
		}
	}
}

func TestPlanesMatchWhicheverWayTheyFace(t *testing.T) {
	h := geom.PlaneThrough(geom.V(1, 0, 0), geom.V(1, 2, 3))
	near, far := geom.Plane{Normal: h.Normal, Offset: h.Offset + 1e-12}, geom.Plane{Normal: h.Normal, Offset: -h.Offset}
	if got := Planes([]geom.Plane{h, far, near.Flip()}, geom.Box{}.Grow(2), 1e-10); !slices.Equal(got, []int32{0, 1, 0}) {
		t.Errorf("got %v", got)
	}
}
