package overlap

import (
	"math/bits"

	"csg/internal/base/parallel"
)

// markCrossings marks the triangles of a node that meet each other.
func (c *classifier) markCrossings(n *node) {
	switch {
	case n.isFacet || n.hub != noHub:
	case n.left == nil:
		for i := range n.items {
			c.testAgainst(&n.items[i], n.items, itemsMeeting(n.items[:i], n.items[i].box))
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
	if !a.meets(b.box) || a.hub == b.hub && a.hub != noHub {
		return
	}
	if a.allMarked.Load() && b.allMarked.Load() || c.orientedApart(a, b) {
		return
	}
	if a.left == nil && b.left == nil {
		c.markBetweenLeaves(a, b)
		c.noteAllMarked(a)
		c.noteAllMarked(b)
		return
	}
	if a.left == nil || b.left != nil && b.squaredDiagonal() > a.squaredDiagonal() {
		a, b = b, a
	}
	if min(a.count, b.count) >= taskSize {
		c.markBetweenInParallel(a, b)
	} else {
		c.markBetween(a.left, b)
		c.markBetween(a.right, b)
	}
	if a.left.allMarked.Load() && a.right.allMarked.Load() {
		a.allMarked.Store(true)
	}
}

// noteAllMarked updates a leaf. Without it, two fans that lie on each other would
// take quadratic time.
func (c *classifier) noteAllMarked(leaf *node) {
	for i := range leaf.items {
		if !c.isMarked(leaf.items[i].index) {
			return
		}
	}
	leaf.allMarked.Store(true)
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
	nearB := c.itemsNear(a.items, b)
	if nearB == 0 {
		return
	}
	nearA := c.itemsNear(b.items, a)
	if nearA == 0 {
		return
	}
	for ; nearB != 0; nearB = nearB.rest() {
		it := &a.items[nearB.first()]
		c.testAgainst(it, b.items, nearA&itemsMeeting(b.items, it.box))
	}
}

// An itemSet has a bit for each item of a leaf. Filling one takes no branch, where a
// branch could not be predicted.
type itemSet uint32

func (s itemSet) first() int    { return bits.TrailingZeros32(uint32(s)) }
func (s itemSet) rest() itemSet { return s & (s - 1) }

func itemsMeeting(items []item, b box) (set itemSet) {
	for i := len(items) - 1; i >= 0; i-- {
		set = 2*set + itemSet(oneIf(items[i].meets(b)))
	}
	return set
}

// itemsNear returns the items that reach into the bounds of a node.
func (c *classifier) itemsNear(items []item, n *node) itemSet {
	near := itemsMeeting(items, n.box)
	if n.oriented == nil {
		return near
	}
	for s := near; s != 0; s = s.rest() {
		if n.oriented.excludesTriangle(c.Corners(items[s.first()].index)) {
			near &^= 1 << s.first()
		}
	}
	return near
}

// testAgainst marks a triangle and those of the chosen items that it meets.
func (c *classifier) testAgainst(it *item, items []item, chosen itemSet) {
	var strangers itemSet
	for ; chosen != 0; chosen = chosen.rest() {
		i := chosen.first()
		strangers |= itemSet(oneIf(!sharesCorner(&it.simple, &items[i].simple))) << (i & 31)
	}
	for ; strangers != 0; strangers = strangers.rest() {
		s, t := it.index, items[strangers.first()].index
		if (!c.isMarked(s) || !c.isMarked(t)) && c.mayMeet(s, t) {
			c.mark(s)
			c.mark(t)
		}
	}
}

// sharesCorner compares all nine pairs without a branch.
func sharesCorner(a, b *[3]int32) bool {
	x, y, z := a[0], a[1], a[2]
	return min(uint32(x^b[0]), uint32(x^b[1]), uint32(x^b[2]), uint32(y^b[0]), uint32(y^b[1]), uint32(y^b[2]),
		uint32(z^b[0]), uint32(z^b[1]), uint32(z^b[2])) == 0
}

// oneIf compiles to no branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
