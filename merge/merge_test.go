package merge

import (
	"errors"
	"testing"

	"csg/geom"
	"csg/partition"
)

func TestHalfSpacesNeedARegion(t *testing.T) {
	left, low := partition.HalfSpace(geom.Plane{Normal: geom.Axis(0)}), partition.HalfSpace(geom.Plane{Normal: geom.Axis(2)})
	if _, err := Union(t.Context(), geom.InfiniteBox(), left, low); !errors.Is(err, ErrNoRegion) {
		t.Errorf("got %v, want ErrNoRegion", err)
	}
	quarter, err := Difference(t.Context(), geom.Box{}.Grow(2), left, low)
	if err != nil || !quarter.Contains(geom.V(-1, 0, 1)) || quarter.Contains(geom.V(-1, 0, -1)) || quarter.Contains(geom.V(1, 0, 1)) {
		t.Errorf("the difference is not the upper left quarter (%v)", err)
	}
}
