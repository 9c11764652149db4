package merge

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
	"testing"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/partition"
)

// slabs returns n evenly spaced slabs across an axis, as a balanced tree.
func slabs(axis, n int) *partition.Tree {
	draft := bsp.NewDraft(nil)
	var layers func(from, to int) bsp.Ref
	layers = func(from, to int) bsp.Ref {
		if to-from == 1 {
			return bsp.Leaf(from%2 == 0)
		}
		middle := (from + to) / 2
		h := geom.Plane{Normal: geom.Axis(axis), Offset: float64(middle)/float64(n) - 1}
		return draft.Join(bsp.FacePlane(draft.AddPlane(h)), layers(middle, to), layers(from, middle))
	}
	return (*partition.Tree)(draft.Finish(layers(0, 2*n), bsp.Extent{Box: geom.InfiniteBox()}))
}

// lattices are small operands with a large union. The second pair is large enough
// to be merged on several threads.
var lattices = map[string][]*partition.Tree{
	"one thread":      {slabs(0, 30), slabs(1, 30), slabs(2, 30)},
	"several threads": {slabs(0, 210), slabs(1, 210)},
}

// A countdown is a context that is cancelled once it has been asked often enough.
type countdown struct {
	context.Context
	limit int64
	asked atomic.Int64
}

func (c *countdown) Err() error {
	if c.asked.Add(1) > c.limit {
		return context.Canceled
	}
	return nil
}

// fullMerge returns the nodes of the union, and how often the merge asked its context.
func fullMerge(t *testing.T, trees []*partition.Tree) (nodes int, asked int64) {
	t.Helper()
	ctx := &countdown{Context: t.Context(), limit: math.MaxInt64}
	result, err := Union(ctx, cube, trees...)
	if err != nil {
		t.Fatal(err)
	}
	return len((*bsp.Tree)(result).Nodes()), ctx.asked.Load()
}

func TestCancellingInMidMergeStopsIt(t *testing.T) {
	for name, trees := range lattices {
		_, whole := fullMerge(t, trees)
		ctx := &countdown{Context: t.Context(), limit: whole / 4}
		if result, err := Union(ctx, cube, trees...); result != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got the error %v, want Canceled and no tree", name, err)
		}
		if asked := ctx.asked.Load(); ctx.limit == 0 || asked > whole/2 {
			t.Errorf("%s: cancelled at step %d of %d, the merge went on to %d", name, ctx.limit, whole, asked)
		}
	}
}

func TestOperandsPastTheLimitAreRefused(t *testing.T) {
	same := []*partition.Tree{slabs(0, 50), slabs(0, 50)} // 99 nodes each, and so has their union
	if _, err := combine(t.Context(), union, cube, same, 150); !errors.Is(err, ErrTooComplex) {
		t.Errorf("with a limit of 150: got %v, want ErrTooComplex", err)
	}
	if _, err := combine(t.Context(), union, cube, same, 200); err != nil {
		t.Errorf("with a limit of 200: %v", err)
	}
}

func TestAResultPastTheLimitStopsTheMerge(t *testing.T) {
	for name, trees := range lattices {
		nodes, whole := fullMerge(t, trees)
		ctx := &countdown{Context: t.Context(), limit: math.MaxInt64}
		if result, err := combine(ctx, union, cube, trees, nodes/8); result != nil || !errors.Is(err, ErrTooComplex) {
			t.Errorf("%s: got the error %v, want ErrTooComplex and no tree", name, err)
		}
		if asked := ctx.asked.Load(); asked > whole/2 {
			t.Errorf("%s: the merge went on to step %d of %d", name, asked, whole)
		}
		if _, err := combine(t.Context(), union, cube, trees, 2*nodes); err != nil {
			t.Errorf("%s: within the limit: %v", name, err)
		}
	}
}
