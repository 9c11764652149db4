package model

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"testing"

	"csg/mesh"
	"csg/solid"
)

func meshOf(ctx context.Context, t *testing.T, text string) *mesh.Mesh {
	t.Helper()
	var options Options
	options.ReadFile = func(string) ([]byte, error) { return []byte(text), nil }
	m, err := Load(ctx, "a.csgs", options)
	if err != nil {
		t.Fatal(err)
	}
	surface, err := m.Mesh(ctx)
	if err != nil {
		t.Fatal(err)
	}
	return surface
}

func TestPartsAreUnitedWhereTheyMeet(t *testing.T) {
	const parts = "export a = box(2, 2, 2)\nexport far = box(2, 2, 2).move(y: 9)\nexport b = box(2, 2, 2).move(x: %v)"
	for _, c := range []struct {
		x, volume float64
		shells    int
	}{{1, 20, 2}, {2, 24, 2}, {3, 24, 3}} {
		got := meshOf(t.Context(), t, fmt.Sprintf(parts, c.x))
		if err := got.Validate(); err != nil || got.Shells() != c.shells || math.Abs(got.Volume()-c.volume) > 1e-9 {
			t.Errorf("%+v: got %d shells, volume %v, %v", c, got.Shells(), got.Volume(), err)
		}
	}
}

func TestOnlyTheChangedPartIsBuiltAgain(t *testing.T) {
	script := func(hole float64) (text string) {
		for i := range 10 {
			text += fmt.Sprintf("export p%d = (box(9, 9, %d) - cylinder(d: %v, h: 30)).move(x: %d)\n", i, i+1, hole, 20*i)
			hole = 3 + float64(i)/10
		}
		return text
	}
	cache := solid.NewCache(1 << 26)
	ctx := solid.WithCache(t.Context(), cache)
	meshOf(ctx, t, script(1))
	full := cache.Builds()
	if !reflect.DeepEqual(meshOf(ctx, t, script(2)), meshOf(t.Context(), t, script(2))) {
		t.Error("the rebuilt mesh differs from a fresh one")
	}
	if again := cache.Builds() - full; again == 0 || again > full/10 {
		t.Errorf("%d builds at first, and %d after the change", full, again)
	}
}
