// Package drawing holds what the readers of 2D files share.
//
// A reader flattens each curve into straight pieces within a Tolerance, turns
// stroked lines into outlines, and returns a Shape: a tree of outlines with fill
// rules. Outlines may cross, as the Booleans are left to package solid. A Budget
// bounds the points that one file may ask for.
package drawing

import (
	"fmt"
	"maps"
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
