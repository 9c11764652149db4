package importer

import (
	"fmt"
	"testing"

	"csg/solid"
)

func TestAMeshIsRepairedAgainOnlyIfItChangedOrDidNotFit(t *testing.T) {
	const flipped = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 %d\nf 1 2 3\nf 1 2 4\nf 2 3 4\nf 3 1 4\n"
	for room, kept := range map[int]bool{1000: true, 10: false} {
		ctx := WithCache(t.Context(), room)
		load := func(height int) solid.Solid {
			files := NewFiles(func(string) ([]byte, error) { return fmt.Appendf(nil, flipped, height), nil }, nil)
			shape, err := files.Import(ctx, Request{Path: "a.obj"})
			if err != nil || len(shape.Warnings) != 1 {
				t.Fatalf("got %v, warnings %q", err, shape.Warnings)
			}
			return shape.Solid
		}
		if first, same, other := load(1), load(1), load(2); (first == same) != kept || first == other {
			t.Errorf("room %d: shared with the same file %v, with another %v", room, first == same, first == other)
		}
	}
}
