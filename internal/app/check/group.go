package check

import (
	"cmp"
	"context"
	"math"
	"slices"

	"csg/geom"
)

// How near the middles of one wall's patches are, as a share of their thickness.
const (
	straightGap = 0.6 // those of a pin's faces are 0.5 apart, and those of walls that meet squarely 0.71
	bendGap     = 1   // reaches around any bend, but never across air
)

const (
	alikeShare = 0.9 // of two thicknesses, the smaller is at least this much of the larger
	ribReach   = 10  // how far a wall is followed through a rib, in times the limit
)

// thinnestOfEachWall returns a patch for each wall, the thinnest first. A wall is
// patches that adjoin, and it goes on beyond a rib or a thread's ridge.
func (g gauge) thinnestOfEachWall(ctx context.Context, patches []patch) ([]patch, error) {
	sortThinnestFirst(patches, g.limit*1e-4)
	places := firstOfEachCluster(ctx, patches, func(p patch) geom.Box { return geom.BoxOf(p.middle...).Grow(bendGap * p.mean / 2) }, adjoin)
	walls := firstOfEachCluster(ctx, places, func(p patch) geom.Box { return geom.BoxOf(p.at).Grow(ribReach * g.limit / 2) }, g.areInLine)
	return walls, ctx.Err()
}

// sortThinnestFirst puts the largest first of those that are equally thin but for the noise.
func sortThinnestFirst(patches []patch, noise float64) {
	slices.SortStableFunc(patches, func(a, b patch) int {
		if order := cmp.Compare(math.Round(a.thickness/noise), math.Round(b.thickness/noise)); order != 0 {
			return order
		}
		return cmp.Compare(geom.AreaVector(b.middle).Len(), geom.AreaVector(a.middle).Len())
	})
}

// adjoin goes around a bend only at one thickness: a floor and a thicker side are two things to mend.
func adjoin(a, b patch) bool {
	share := straightGap
	if areAlike(a.mean, b.mean) {
		share = bendGap
	}
	gap := share * min(a.mean, b.mean)
	return hasCornerNear(a.middle, b.middle, gap) || hasCornerNear(b.middle, a.middle, gap)
}

// areInLine reports whether two places are about as thin, and the way between them is all solid.
func (g gauge) areInLine(a, b patch) bool {
	way := b.at.Sub(a.at)
	return areAlike(a.thickness, b.thickness) && g.reach(a.at, way.Unit()) >= way.Len()
}

func areAlike(a, b float64) bool { return min(a, b) >= alikeShare*max(a, b) }
