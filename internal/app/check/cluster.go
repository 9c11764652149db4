package check

import (
	"context"

	"csg/geom"
	"csg/internal/meshing/weld"
)

// firstOfEachCluster returns the first patch of each set that is linked, directly or
// through others. Only patches whose boxes meet are tried.
func firstOfEachCluster(ctx context.Context, patches []patch, boxOf func(patch) geom.Box, areLinked func(a, b patch) bool) (firsts []patch) {
	c := clustering{patches, make([]geom.Box, len(patches)), areLinked, weld.NewSets(len(patches))}
	all := make([]int32, len(patches))
	for i, p := range patches {
		all[i], c.boxes[i] = int32(i), boxOf(p)
	}
	c.joinAmong(ctx, all)
	for _, i := range all {
		if c.sets.Find(i) == i {
			firsts = append(firsts, patches[i])
		}
	}
	return firsts
}

type clustering struct {
	patches   []patch
	boxes     []geom.Box
	areLinked func(a, b patch) bool
	sets      weld.Sets
}

// joinAmong unites the sets of linked members. It splits them across an axis for as
// long as that saves a tenth of the pairs, and then compares all pairs.
func (c *clustering) joinAmong(ctx context.Context, members []int32) {
	const few = 32
	for axis := 0; axis < 3 && len(members) > few; axis++ {
		if low, high := c.halves(members, axis); len(low)*len(low)+len(high)*len(high) < len(members)*len(members)*9/10 {
			c.joinAmong(ctx, low)
			c.joinAmong(ctx, high)
			return
		}
	}
	for n := 0; n < len(members) && ctx.Err() == nil; n++ {
		for _, other := range members[:n] {
			c.joinIfLinked(members[n], other)
		}
	}
}

// halves splits the members at the mean of their centres. Those whose boxes cross it
// go to both sides.
func (c *clustering) halves(members []int32, axis int) (low, high []int32) {
	var middle float64
	for _, i := range members {
		middle += c.boxes[i].Center().At(axis) / float64(len(members))
	}
	for _, i := range members {
		if c.boxes[i].Min.At(axis) <= middle {
			low = append(low, i)
		}
		if c.boxes[i].Max.At(axis) >= middle {
			high = append(high, i)
		}
	}
	return low, high
}

func (c *clustering) joinIfLinked(i, j int32) {
	if c.sets.Find(i) != c.sets.Find(j) && !c.boxes[i].Intersect(c.boxes[j]).IsEmpty() && c.areLinked(c.patches[i], c.patches[j]) {
		c.sets.Unite(i, j)
	}
}
