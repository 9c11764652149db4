package drawing

import "math"

// MaxDepth is how deeply groups, copies and blocks may nest.
const MaxDepth = 256

const maxPoints = 2_000_000

// A Budget counts points and copies before they are made, so that a small
// file cannot ask for endless work.
type Budget struct{ spent float64 }

// Spend reports whether there is room for so many more. NaN finds none.
func (b *Budget) Spend(count float64) bool {
	b.spent += count
	return !b.Overdrawn()
}

// Steps returns a count of at least 1, and only 1 if there is no room for it.
func (b *Budget) Steps(count float64) int {
	if count = max(math.Ceil(count), 1); b.Spend(count) {
		return int(count)
	}
	return 1
}

// Overdrawn reports whether anything was refused.
func (b *Budget) Overdrawn() bool { return b.spent > maxPoints || math.IsNaN(b.spent) }
