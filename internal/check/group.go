package check

import (
	"cmp"
	"context"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/weld"
)

// joinShare is how near two patches of one wall are, as a share of their thickness. The
// middles of a pin's faces are 0.5 apart, and those of walls that meet squarely 0.71.
const joinShare = 0.6

// thinnestOfEachWall returns a patch for each group that hangs together, the
// thinnest first. Of patches that are equally thin but for the noise, it takes the largest.
func thinnestOfEachWall(ctx context.Context, patches []patch, noise float64) (walls []patch, err error) {
	slices.SortStableFunc(patches, func(a, b patch) int {
		if order := cmp.Compare(math.Round(a.thickness/noise), math.Round(b.thickness/noise)); order != 0 {
			return order
		}
		return cmp.Compare(geom.AreaVector(b.middle).Len(), geom.AreaVector(a.middle).Len())
	})
	g := grouping{patches: patches, sets: weld.NewSets(len(patches))}
	var all []int32
	for i, p := range patches {
		all = append(all, int32(i))
		g.boxes = append(g.boxes, geom.BoxOf(p.middle...).Grow(joinShare*p.mean/2))
	}
	g.joinAmong(ctx, all)
	for i, p := range patches {
		if g.sets.Find(int32(i)) == int32(i) {
			walls = append(walls, p)
		}
	}
	return walls, ctx.Err()
}

// A grouping sorts patches into the sets that hang together.
type grouping struct {
	patches []patch
	boxes   []geom.Box
	sets    weld.Sets
}

// joinAmong halves the patches across an axis, for as long as that leaves fewer pairs to compare.
func (g *grouping) joinAmong(ctx context.Context, members []int32) {
	const few = 32
	for axis := 0; axis < 3 && len(members) > few; axis++ {
		if low, high := g.halves(members, axis); len(low)*len(low)+len(high)*len(high) < len(members)*len(members)*9/10 {
			g.joinAmong(ctx, low)
			g.joinAmong(ctx, high)
			return
		}
	}
	for n := 0; n < len(members) && ctx.Err() == nil; n++ {
		for _, other := range members[:n] {
			g.joinIfNear(members[n], other)
		}
	}
}

// halves puts the patches that cross the middle on both sides.
func (g *grouping) halves(members []int32, axis int) (low, high []int32) {
	var middle float64
	for _, i := range members {
		middle += g.boxes[i].Center().At(axis) / float64(len(members))
	}
	for _, i := range members {
		if g.boxes[i].Min.At(axis) <= middle {
			low = append(low, i)
		}
		if g.boxes[i].Max.At(axis) >= middle {
			high = append(high, i)
		}
	}
	return low, high
}

func (g *grouping) joinIfNear(i, j int32) {
	if g.sets.Find(i) == g.sets.Find(j) || g.boxes[i].Intersect(g.boxes[j]).IsEmpty() {
		return
	}
	a, b := g.patches[i], g.patches[j]
	if gap := joinShare * min(a.mean, b.mean); hasCornerNear(a.middle, b.middle, gap) || hasCornerNear(b.middle, a.middle, gap) {
		g.sets.Unite(i, j)
	}
}

func hasCornerNear(corners, polygon []geom.Vec, gap float64) bool {
	return slices.ContainsFunc(corners, func(p geom.Vec) bool { return distanceTo(polygon, p) <= gap })
}

// distanceTo takes a convex polygon.
func distanceTo(polygon []geom.Vec, p geom.Vec) float64 {
	normal, toBorder, isOver := geom.AreaVector(polygon), math.Inf(1), true
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		toBorder = min(toBorder, geom.SegmentDistance(p, a, b))
		isOver = isOver && b.Sub(a).Cross(p.Sub(a)).Dot(normal) > 0
	}
	if isOver {
		return math.Abs(p.Sub(polygon[0]).Dot(normal.Unit()))
	}
	return toBorder
}
