// Package parallel spreads work over the cores. Callers divide their work by
// its size alone, so that results never depend on the number of threads.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Both runs two functions side by side.
func Both(a, b func()) {
	var group sync.WaitGroup
	group.Go(a)
	b()
	group.Wait()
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
	var group sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		group.Go(work)
	}
	work()
	group.Wait()
}

// Ranges calls do for runs of size numbers that together go from 0 to n−1.
func Ranges(n, size int, do func(from, to int)) {
	For((n+size-1)/size, func(i int) { do(i*size, min(n, (i+1)*size)) })
}

// A Poll lets a tight loop notice that its context has ended.
type Poll struct {
	Context context.Context
	calls   uint8
	stopped bool
}

// Stop makes Stopped true, for a reason of the caller's own.
func (p *Poll) Stop() { p.stopped = true }

// Stopped asks the context now and then. Once true, it stays true.
func (p *Poll) Stopped() bool {
	if p.calls++; p.calls == 0 && !p.stopped {
		p.stopped = p.Context.Err() != nil
	}
	return p.stopped
}
