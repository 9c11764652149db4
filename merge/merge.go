// Package merge unites, intersects and subtracts solids by merging their trees
// (Naylor, Amanatides and Thibault, 1990). Faces that agree to within the tolerance
// are flush, and leave no film. Package internal/tree/merger describes the method.
package merge

import (
	"context"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/merger"
	"csg/partition"
)

// ErrNoRegion is the error for a result that may be unbounded in more than its
// outside, such as a union of half-spaces, when no finite region is given.
var ErrNoRegion = merger.ErrNoRegion

// MaxNodes is the most nodes that the operands together, or the result, may have.
const MaxNodes = merger.MaxNodes

// ErrTooComplex is the error for an operation past MaxNodes.
var ErrTooComplex = merger.ErrTooComplex

// Union returns what is in any of the trees.
//
// The result is exact within the region, and its surface ends a little outside.
// Pass geom.InfiniteBox() for the whole of it.
func Union(ctx context.Context, region geom.Box, trees ...*partition.Tree) (*partition.Tree, error) {
	return combine(ctx, merger.Union, region, trees)
}

// Intersection returns what is in all of the trees. See Union for the region.
func Intersection(ctx context.Context, region geom.Box, trees ...*partition.Tree) (*partition.Tree, error) {
	return combine(ctx, merger.Intersection, region, trees)
}

// Difference returns what is in t and in none of the cutters. See Union for the
// region.
func Difference(ctx context.Context, region geom.Box, t *partition.Tree, cutters ...*partition.Tree) (*partition.Tree, error) {
	trees := []*partition.Tree{t}
	for _, cutter := range cutters {
		trees = append(trees, cutter.Complement())
	}
	return Intersection(ctx, region, trees...)
}

func combine(ctx context.Context, o merger.Op, region geom.Box, trees []*partition.Tree) (*partition.Tree, error) {
	stored := make([]*bsp.Tree, len(trees))
	for i, t := range trees {
		stored[i] = (*bsp.Tree)(t)
	}
	result, err := merger.Combine(ctx, o, region, stored...)
	return (*partition.Tree)(result), err
}
