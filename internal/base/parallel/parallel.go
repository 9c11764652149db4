// Package parallel spreads work over the cores. It has parallel loops, a parallel
// bucket sort, helpers that divide work into chunks, and a cheap test for
// cancellation. Callers divide their work by its size alone, so that results never
// depend on the number of threads.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// A workGroup runs goroutines, and passes a panic in any of them on to the goroutine
// that waits, where it can be reported.
type workGroup struct {
	group sync.WaitGroup
	cause atomic.Pointer[string]
}

func (t *workGroup) start(work func()) {
	t.group.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				t.cause.Store(new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
			}
		}()
		work()
	})
}

func (t *workGroup) wait() {
	if t.group.Wait(); t.cause.Load() != nil {
		panic(*t.cause.Load())
	}
}

// Both runs two functions side by side.
func Both(a, b func()) {
	var t workGroup
	t.start(a)
	b()
	t.wait()
}

// For calls do for each i from 0 to n−1.
func For(n int, do func(i int)) {
	With(n, func(_ *struct{}, i int) { do(i) })
}

// With is For with a State for each thread, which starts as the zero value.
func With[State any](n int, do func(state *State, i int)) {
	if n == 1 {
		do(new(State), 0)
		return
	}
	var next atomic.Int64
	work := func() {
		var state State
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			do(&state, i)
		}
	}
	var t workGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		t.start(work)
	}
	work()
	t.wait()
}

// Ranges calls do for consecutive ranges of the given size that cover 0 to n−1.
func Ranges(n, size int, do func(from, to int)) {
	For((n+size-1)/size, func(i int) { do(i*size, min(n, (i+1)*size)) })
}

// Concat joins lists into one.
func Concat[T any](lists [][]T) []T {
	starts := make([]int, len(lists)+1)
	for i, list := range lists {
		starts[i+1] = starts[i] + len(list)
	}
	all := make([]T, starts[len(lists)])
	Ranges(len(lists), 16, func(from, to int) {
		for i := from; i < to; i++ {
			copy(all[starts[i]:], lists[i])
		}
	})
	return all
}

// A Poll lets a tight loop notice that its context has ended.
type Poll struct {
	Context context.Context
	calls   uint8
	stopped bool
}

// Stop makes Stopped true, for a reason of the caller's own.
func (p *Poll) Stop() { p.stopped = true }

// Stopped reports whether the context has ended, which it checks on every 256th call.
// Once true, it stays true.
func (p *Poll) Stopped() bool {
	if p.calls++; p.calls == 0 && !p.stopped {
		p.stopped = p.Context.Err() != nil
	}
	return p.stopped
}
