package solid_test

import (
	"math"
	"testing"

	"csg/geom"
	"csg/solid"
)

func TestEachCavityGoesToTheBodyAroundIt(t *testing.T) {
	centred := func(side float64) solid.Solid { return solid.Box(side, side, side).Move(geom.V(0, 0, -side/2)) }
	// The bracket is smaller than the cube in its corner, and its box holds that cube's cavity.
	bracket := solid.Box(8, 8, 0.5).Move(geom.V(0, 0, -4)).Union(solid.Box(0.5, 8, 8).Move(geom.V(-3.75, 0, -4)))
	all := solid.Union(centred(12).Subtract(centred(10)), bracket, centred(5).Subtract(centred(1)))
	pieces, err := all.Pieces(t.Context())
	want := []float64{728, 124, 62}
	if err != nil || len(pieces) != len(want) {
		t.Fatalf("got %d pieces: %v", len(pieces), err)
	}
	for i, piece := range pieces {
		if m, err := piece.Measure(t.Context()); err != nil || math.Abs(m.Volume-want[i]) > 1e-9 {
			t.Errorf("piece %d has volume %g, want %g: %v", i, m.Volume, want[i], err)
		}
	}
}
