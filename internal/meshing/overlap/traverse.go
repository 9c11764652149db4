package overlap

import "csg/internal/base/parallel"

// markCrossings marks the triangles of a node that meet each other.
func (c *classifier) markCrossings(n *node) {
	switch {
	case n.isFacet || n.hub != noHub:
	case n.left == nil:
		for i := range n.items {
			c.testAgainst(&n.items[i], n.items[:i])
		}
	case n.count < taskSize:
		c.markCrossings(n.left)
		c.markCrossings(n.right)
		c.markBetween(n.left, n.right)
	default:
		parallel.Both(func() { c.markCrossings(n.left) }, func() { c.markCrossings(n.right) })
		c.markBetween(n.left, n.right)
	}
}

// markBetween marks the triangles of each node that meet those of the other.
func (c *classifier) markBetween(a, b *node) {
	if !a.meets(b.box) || a.hub == b.hub && a.hub != noHub || c.orientedApart(a, b) {
		return
	}
	if a.left == nil && b.left == nil {
		c.markBetweenLeaves(a, b)
		return
	}
	if a.left == nil || b.left != nil && b.squaredDiagonal() > a.squaredDiagonal() {
		a, b = b, a
	}
	if min(a.count, b.count) >= taskSize {
		c.markBetweenInParallel(a, b)
		return
	}
	c.markBetween(a.left, b)
	c.markBetween(a.right, b)
}

func (c *classifier) markBetweenInParallel(a, b *node) {
	parallel.Both(func() { c.markBetween(a.left, b) }, func() { c.markBetween(a.right, b) })
}

// orientedApart reports whether an oriented box shows that two nodes are apart.
func (c *classifier) orientedApart(a, b *node) bool {
	switch {
	case a.oriented != nil && b.oriented != nil:
		return a.oriented.excludes(b.oriented) || b.oriented.excludes(a.oriented)
	case a.oriented != nil:
		return a.oriented.excludesBox(c.grid.measure(b.box))
	case b.oriented != nil:
		return b.oriented.excludesBox(c.grid.measure(a.box))
	}
	return false
}

func (c *classifier) markBetweenLeaves(a, b *node) {
	var bufferA, bufferB [leafSize]item
	nearB := c.itemsNear(a.items, b, &bufferA)
	if len(nearB) == 0 {
		return
	}
	nearA := c.itemsNear(b.items, a, &bufferB)
	for i := range nearB {
		c.testAgainst(&nearB[i], nearA)
	}
}

// itemsNear returns the items that reach into the bounds of a node.
func (c *classifier) itemsNear(items []item, n *node, buffer *[leafSize]item) []item {
	count := 0
	for _, it := range items {
		buffer[count] = it
		if it.meets(n.box) {
			count++
		}
	}
	if n.oriented == nil {
		return buffer[:count]
	}
	near := buffer[:0]
	for _, it := range buffer[:count] {
		if corners := c.corners(it.index); !n.oriented.excludesTriangle(&corners) {
			near = append(near, it)
		}
	}
	return near
}

// testAgainst marks a triangle and those of at most leafSize others that it meets.
func (c *classifier) testAgainst(it *item, others []item) {
	var near [leafSize]int32
	count := 0
	for i := range others {
		near[count] = others[i].index
		if it.meets(others[i].box) {
			count++
		}
	}
	s := it.index
	simple := c.Triangles[s]
	for i, v := range simple {
		if c.simpleValence[v] == 0 {
			simple[i] = -1
		}
	}
	for _, t := range near[:count] {
		if sharesCorner(&simple, &c.Triangles[t]) || c.isMarked(s) && c.isMarked(t) {
			continue
		}
		if c.mayMeet(s, t) {
			c.mark(s)
			c.mark(t)
		}
	}
}

// sharesCorner compares all nine pairs without a branch, which could not be predicted.
func sharesCorner(a, b *[3]int32) bool {
	least := func(v int32) uint32 { return min(uint32(v^b[0]), uint32(v^b[1]), uint32(v^b[2])) }
	return min(least(a[0]), least(a[1]), least(a[2])) == 0
}
