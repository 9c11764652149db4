// Package drawing holds what the readers of 2D files share: the shapes that
// they return, curves cut into straight pieces, and strokes.
package drawing

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"csg/geom"
	"csg/partition"
)

// A Drawing is what a file shows, in millimetres with Y up.
type Drawing struct {
	Shape   Shape
	LeftOut Omissions
}

// A Shape is what its outlines enclose or, if it has parts, their combination.
type Shape struct {
	Outlines [][]geom.Vec2
	Fill     partition.Fill
	Parts    []Shape
	Combine  Combination
}

// A Combination says which points of its parts belong to a shape.
type Combination uint8

// A point must be in any part, in all, or in an odd number of them.
const (
	Any Combination = iota
	All
	Odd
)

// IsBlank reports whether nothing at all is drawn.
func (s Shape) IsBlank() bool {
	return len(s.Outlines) == 0 && !slices.ContainsFunc(s.Parts, func(part Shape) bool { return !part.IsBlank() })
}

// Omissions count, by kind, what a file holds that could not become a shape.
type Omissions map[string]int

// String returns a warning, or "" if nothing was left out.
func (o Omissions) String() string {
	if len(o) == 0 {
		return ""
	}
	var kinds []string
	for _, kind := range slices.Sorted(maps.Keys(o)) {
		kinds = append(kinds, fmt.Sprintf("%s (%d)", kind, o[kind]))
	}
	return "left out " + strings.Join(kinds, ", ")
}

// MaxDepth is how deeply groups, copies and blocks may nest.
const MaxDepth = 256

const maxPoints = 2_000_000

// ErrTooLarge is the fault of a drawing that overdraws its Budget.
var ErrTooLarge = fmt.Errorf("the drawing comes to more than %d points and copies", maxPoints)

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
