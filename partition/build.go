package partition

import (
	"context"

	"csg/geom"
	"csg/internal/tree/builder"
)

// Options adjust how a tree is built. The zero value suits any polygons.
type Options struct {
	// Convex promises that the polygons bound one convex solid, which saves time.
	Convex   bool
	Fill     Fill
	Strategy Strategy
	Seed     uint64 // for the strategies that choose at random
}

// A Fill says which points are inside, by how often a surface winds around them.
type Fill uint8

// The fills. They differ only where a surface overlaps itself or is inside out.
const (
	Positive = Fill(builder.Positive) // at least once: shells that overlap are united
	NonZero  = Fill(builder.NonZero)
	EvenOdd  = Fill(builder.EvenOdd)
)

// A Strategy is a way to choose the plane of each node. All give the same solid.
type Strategy uint8

// The strategies. All but the first use only the faces' own planes, so they make
// a list of a convex solid, in quadratic time.
const (
	// Halving divides the faces by further planes until few are left, and then
	// takes the face that cuts the fewest others.
	Halving = Strategy(builder.Halving)
	// Random takes the faces in a random order, but first any that reaches right
	// across its cell, since that cuts nothing (de Berg et al., chapter 12).
	Random = Strategy(builder.Random)
	// Sampled compares a few faces by how many others they cut, and by balance.
	Sampled = Strategy(builder.Sampled)
	// ExpectedCost takes, of a few faces, the one that leaves a random point of
	// the cell the fewest faces on its side (Naylor, 1993).
	ExpectedCost = Strategy(builder.ExpectedCost)
)

// Build returns the solid that the polygons enclose. Each is flat, convex and
// counterclockwise as seen from outside, and together they are closed. They may
// cross and overlap.
func Build(ctx context.Context, polygons [][]geom.Vec, options Options) (*Tree, error) {
	t, err := builder.Build(ctx, polygons, builder.Options{
		Convex: options.Convex, Fill: builder.Fill(options.Fill), Strategy: builder.Strategy(options.Strategy), Seed: options.Seed,
	})
	return (*Tree)(t), err
}

// Insert returns the tree with more polygons in its surface, which are as Build
// takes them. Each is passed down the tree, and its pieces divide the leaves that
// they reach into Out in front and In behind.
//
// Inserting a closed surface into an empty tree, in any number of steps, gives
// its solid. So does inserting a cavity or an island into a solid, whose surface
// it must not cross: that is work for a merge. The result has no known bounds;
// merge.Union gives it those of a region.
func (t *Tree) Insert(ctx context.Context, polygons ...[]geom.Vec) (*Tree, error) {
	result, err := builder.Insert(ctx, t.stored(), polygons, t.toleranceAt(geom.Vec{}))
	return (*Tree)(result), err
}
