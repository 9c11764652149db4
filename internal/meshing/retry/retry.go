// Package retry counts the second attempts that meshing makes when a surface
// does not close. They give a correct mesh and so tell the user nothing, but
// they should be needed only for features about as small as the tolerance. Tests
// attach a Counter to their context to make sure of that.
package retry

import (
	"context"
	"sync/atomic"
)

// A Kind says what a second attempt does differently.
type Kind int

// The kinds, in the order in which they are tried.
const (
	SmallerWeldRadius Kind = iota // stitch the same pieces again
	AllPlanes                     // look for pieces on auxiliary planes too
	WholeTrees                    // build every operand's whole tree, not only where it is touched
	kinds
)

// A Counter counts the retries made under a context. The zero value is ready.
type Counter struct{ counts [kinds]atomic.Int64 }

type key struct{}

// Attach returns a context whose retries the counter counts.
func (c *Counter) Attach(ctx context.Context) context.Context {
	return context.WithValue(ctx, key{}, c)
}

// Count returns how many retries of a kind there have been.
func (c *Counter) Count(kind Kind) int { return int(c.counts[kind].Load()) }

// Record counts one retry on the context's counter, if it has one.
func Record(ctx context.Context, kind Kind) {
	if c, ok := ctx.Value(key{}).(*Counter); ok {
		c.counts[kind].Add(1)
	}
}
