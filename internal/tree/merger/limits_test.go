package merger

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// slabs returns n evenly spaced slabs across an axis, as a balanced tree.
func slabs(axis, n int) *bsp.Tree {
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
	return draft.Finish(layers(0, 2*n), bsp.Extent{Box: geom.InfiniteBox()})
}

// lattices are small operands with a large union. The second pair is large enough
// to be merged on several threads.
var lattices = map[string][]*bsp.Tree{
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

// nodesMade returns how many nodes a union makes before it ends or is stopped. It
// uses two cores, since each running thread may finish a batch after the stop.
func nodesMade(ctx context.Context, t *testing.T, trees []*bsp.Tree, maxNodes int) int {
	t.Helper()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	box := bsp.Around(cube) // as in combine
	m, operands, err := newMerger(ctx, Union, box, trees, maxNodes)
	if err != nil {
		t.Fatal(err)
	}
	m.merge(m.op.identity(), operands, cell.Box(box, 0), true)
	m.checkLimits()
	return int(m.made.Load())
}

func TestCancellingInMidMergeStopsIt(t *testing.T) {
	for name, trees := range lattices {
		cancelSoon := func() context.Context { return &countdown{Context: t.Context(), limit: 5} }
		if result, err := Combine(cancelSoon(), Union, cube, trees...); result != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got the error %v, want Canceled and no tree", name, err)
		}
		whole := nodesMade(t.Context(), t, trees, MaxNodes)
		if made := nodesMade(cancelSoon(), t, trees, MaxNodes); made > whole/2 {
			t.Errorf("%s: the merge went on to %d of %d nodes", name, made, whole)
		}
	}
}

func TestOperandsPastTheLimitAreRefused(t *testing.T) {
	same := []*bsp.Tree{slabs(0, 50), slabs(0, 50)} // 99 nodes each, and so has their union
	if _, err := combine(t.Context(), Union, cube, same, 150); !errors.Is(err, ErrTooComplex) {
		t.Errorf("with a limit of 150: got %v, want ErrTooComplex", err)
	}
	if _, err := combine(t.Context(), Union, cube, same, 200); err != nil {
		t.Errorf("with a limit of 200: %v", err)
	}
}

func TestAResultPastTheLimitStopsTheMerge(t *testing.T) {
	for name, trees := range lattices {
		whole := nodesMade(t.Context(), t, trees, MaxNodes)
		if result, err := combine(t.Context(), Union, cube, trees, whole-1); result != nil || !errors.Is(err, ErrTooComplex) {
			t.Errorf("%s: got the error %v, want ErrTooComplex and no tree", name, err)
		}
		if _, err := combine(t.Context(), Union, cube, trees, whole); err != nil {
			t.Errorf("%s: at the limit: %v", name, err)
		}
		if made := nodesMade(t.Context(), t, trees, whole/10); made > whole/2 {
			t.Errorf("%s: the merge went on to %d of %d nodes", name, made, whole)
		}
	}
}
