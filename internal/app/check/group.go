package check

import (
	"cmp"
	"context"
	"math"
	"slices"

	"csg/geom"
)

// How far apart the mid-surfaces of two patches of one wall may be, as a fraction
// of their thickness.
const (
	straightGap = 0.6 // joins the faces of a pin, at 0.5, but not walls at a right angle, at 0.71
	bendGap     = 1   // joins patches around any bend, but never two separate walls
)

const (
	similarRatio        = 0.9  // two thicknesses are similar if the smaller is this fraction of the larger
	maxRibWidth         = 10   // how far a wall is followed through a rib, in multiples of the limit
	thicknessResolution = 1e-4 // thicknesses are compared in steps of this fraction of the limit
)

// thinnestOfEachWall returns a patch for each wall, the thinnest first. Adjacent
// patches are grouped first. Then groups are joined if only a rib or the ridge of a
// thread lies between them.
func (w wallFinder) thinnestOfEachWall(ctx context.Context, patches []patch) ([]patch, error) {
	sortThinnestFirst(patches, w.limit*thicknessResolution)
	places := firstOfEachCluster(ctx, patches, func(p patch) geom.Box { return geom.BoxOf(p.middle...).Grow(bendGap * p.mean / 2) }, areAdjacent)
	walls := firstOfEachCluster(ctx, places, func(p patch) geom.Box { return geom.BoxOf(p.at).Grow(maxRibWidth * w.limit / 2) }, w.areJoinedBySolid)
	return walls, ctx.Err()
}

// sortThinnestFirst sorts by thickness, rounded to the resolution, and then puts the
// largest patch first.
func sortThinnestFirst(patches []patch, resolution float64) {
	slices.SortStableFunc(patches, func(a, b patch) int {
		if order := cmp.Compare(math.Round(a.thickness/resolution), math.Round(b.thickness/resolution)); order != 0 {
			return order
		}
		return cmp.Compare(geom.AreaVector(b.middle).Len(), geom.AreaVector(a.middle).Len())
	})
}

// areAdjacent reports whether two patches are of one wall. Around a bend they must
// have similar thicknesses, because a thin floor and a thicker side are two findings.
func areAdjacent(a, b patch) bool {
	ratio := straightGap
	if areSimilar(a.mean, b.mean) {
		ratio = bendGap
	}
	gap := ratio * min(a.mean, b.mean)
	return hasCornerNear(a.middle, b.middle, gap) || hasCornerNear(b.middle, a.middle, gap)
}

// areJoinedBySolid reports whether two patches have similar thicknesses, and the
// segment between them lies in the solid.
func (w wallFinder) areJoinedBySolid(a, b patch) bool {
	offset := b.at.Sub(a.at)
	return areSimilar(a.thickness, b.thickness) && w.distanceInside(a.at, offset.Unit()) >= offset.Len()
}

func areSimilar(a, b float64) bool { return min(a, b) >= similarRatio*max(a, b) }
