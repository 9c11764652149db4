// Package effort counts the work of building solids, so that a script can be
// held to a limit that is the same on every machine. The unit is about what one
// face of a shape takes to build.
package effort

import (
	"context"
	"sync/atomic"
)

// A Meter sums the work done under a context. The zero value is ready.
type Meter struct{ units atomic.Int64 }

type key struct{}

// Attach returns a context whose work the meter counts.
func (m *Meter) Attach(ctx context.Context) context.Context { return context.WithValue(ctx, key{}, m) }

// Take returns the work done since it was last called.
func (m *Meter) Take() int { return int(m.units.Swap(0)) }

// Add counts work on the context's meter, if it has one.
func Add(ctx context.Context, units int) {
	if m, ok := ctx.Value(key{}).(*Meter); ok {
		m.units.Add(int64(units))
	}
}
