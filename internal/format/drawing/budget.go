package drawing

import "math"

// MaxDepth is how deeply groups, copies and blocks may nest.
const MaxDepth = 256

const maxPoints = 2_000_000

// A Budget counts points and copies before they are made, so that a small
// file cannot ask for endless work.
type Budget struct{ spent float64 }

// Spend adds to the count, and reports whether it is within the limit. NaN is not.
func (b *Budget) Spend(count float64) bool {
	b.spent += count
	return !b.Overdrawn()
}

// Steps rounds a count up to at least 1 and spends it. It returns 1 if that exceeds
// the limit.
func (b *Budget) Steps(count float64) int {
	if count = max(math.Ceil(count), 1); b.Spend(count) {
		return int(count)
	}
	return 1
}

// Overdrawn reports whether anything was refused.
func (b *Budget) Overdrawn() bool { return b.spent > maxPoints || math.IsNaN(b.spent) }
