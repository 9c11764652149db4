package solid_test

import (
	"reflect"
	"testing"

	"csg/geom"
	"csg/solid"
)

func TestACacheBuildsOnlyWhatChanged(t *testing.T) {
	model := func(x float64) solid.Solid {
		kept := beads(2).Subtract(cubeAt(0, 0, 0, 2))
		return solid.Union(kept, kept.Offset(0.2, solid.Detail{Sides: 4}).Move(geom.V(0, 5, 0)), cubeAt(0, 0, 0, 1).Move(geom.V(x, 0, 0)))
	}
	for room, rebuildsAll := range map[int64]bool{1 << 30: false, 0: true} {
		cache := solid.NewCache(room)
		ctx := solid.WithCache(t.Context(), cache)
		if _, err := model(1).Mesh(ctx); err != nil {
			t.Fatal(err)
		}
		first := cache.Builds()
		again, err := model(2).Mesh(ctx)
		if fresh, _ := model(2).Mesh(t.Context()); err != nil || !reflect.DeepEqual(again, fresh) {
			t.Errorf("the mesh differs from a fresh one (%v)", err)
		}
		if got := cache.Builds() - first; rebuildsAll && got != first || !rebuildsAll && got != 2 {
			t.Errorf("with %d bytes: %d builds after %d; want the last union and its mesh, or all without room", room, got, first)
		}
	}
}
