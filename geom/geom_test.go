package geom

import (
	"math"
	"testing"
)

func TestSideLaws(t *testing.T) {
	flipped := map[Side]Side{On: On, Front: Back, Back: Front}
	h := PlaneThrough(V(1, 2, 3), V(2, -1, 0.5))
	for _, distance := range []float64{0, 1e-13, -1e-13, 1e-9, -1e-9, 3, -3} {
		p := V(1, 2, 3).Add(h.Normal.Scale(distance))
		side := SideOf(h.Distance(p), 1e-12)
		if want := SideOf(distance, 1e-12); side != want || side == Both {
			t.Errorf("law 1 at %g: got %d, want %d", distance, side, want)
		}
		if got := SideOf(h.Flip().Distance(p), 1e-12); got != flipped[side] {
			t.Errorf("law 2 at %g: got %d after %d", distance, got, side)
		}
		if got := SideOf(h.Distance(p), 1e-6); got != On && got != side {
			t.Errorf("law 3 at %g: got %d after %d", distance, got, side)
		}
	}
}

func TestQuarterTurnsAreExact(t *testing.T) {
	for degrees, want := range map[float64]Vec{90: V(0, 1, 0), 180: V(-1, 0, 0), -90: V(0, -1, 0), 450: V(0, 1, 0)} {
		if got := Rotation(Axis(2), degrees).Point(Axis(0)); got != want {
			t.Errorf("%g°: got %v, want %v", degrees, got, want)
		}
	}
}

func TestMappedPlanesKeepTheirFront(t *testing.T) {
	m := Scaling(V(2, -3, 0.5)).Then(Rotation(V(1, 2, 3), 40)).Then(Translation(V(5, 6, 7)))
	h := m.Planes(nil, []Plane{PlaneThrough(V(1, 1, 1), V(0, 1, 1))})[0]
	if on, front := h.Distance(m.Point(V(9, 2, 0))), h.Distance(m.Point(V(1, 2, 1))); math.Abs(on) > 1e-13 || front <= 0 {
		t.Errorf("distances are %g and %g, want zero and more", on, front)
	}
}

func TestAreaVectorOfASliver(t *testing.T) {
	const big = 1 << 30
	if got := AreaVector([]Vec{{}, V(big+1, big, 0), V(big+2, big+1, 0)}); got != V(0, 0, 1) {
		t.Errorf("got %v, want the unit Z", got)
	}
}
