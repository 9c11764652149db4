package builder

import (
	"testing"

	"csg/geom"
	"csg/internal/tree/cell"
)

func TestCoversDespiteATinyEdgeThatRunsBackward(t *testing.T) {
	var square cell.Polygon
	for _, p := range []geom.Vec{{}, geom.V(1e-16, 0, 0), geom.V(0, 0, 0), geom.V(1, 0, 0), geom.V(1, 1, 0), geom.V(0, 1, 0)} {
		square = append(square, cell.Corner{Point: p})
	}
	for p, want := range map[geom.Vec]bool{geom.V(0.3, 0.6, 0): true, geom.V(-0.3, 0.6, 0): false, geom.V(0.3, 1.1, 0): false} {
		if got := polygonContains(square, geom.Axis(2), p); got != want {
			t.Errorf("at %v: got %v", p, got)
		}
	}
}
