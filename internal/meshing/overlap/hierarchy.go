// This file builds the bounding volume hierarchy. It splits boxes as points in six
// dimensions, the coordinates of both corners, which keeps long triangles apart from
// short ones. Each large facet has a subtree of its own. Where the boxes of a node's
// triangles overlap heavily, the node gets an oriented box too.

package overlap

import (
	"math"
	"sync/atomic"

	"csg/geom"
	"csg/internal/base/parallel"
)

const (
	leafSize     = 16   // the most triangles in a leaf
	largeFacet   = 16   // the fewest triangles in a facet with its own subtree
	splitSamples = 8    // how many boxes decide where a node is split
	taskSize     = 4096 // how many triangles are worth a thread
	// crowded is the ratio of the triangles' squared diagonals to that of their node
	// above which it gets an oriented box. A regular mesh has about 2.
	crowded = 4
	noHub   = -1
)

// An item is a triangle, or a subtree while the top of the hierarchy is built.
type item struct {
	box
	index int32
	// simple holds the corners that are simple vertices, and for each other corner a
	// negative number that is the triangle's own. The first is its hub: the one with
	// the most triangles around it.
	simple [3]int32
}

type node struct {
	box
	left, right *node        // nil in a leaf
	oriented    *orientedBox // nil unless the node is crowded
	items       []item       // nil above the subtrees
	diagonals   float64      // the sum of the squared diagonals of its triangles
	count       int32        // how many triangles it has
	hub         int32        // the hub that all of them share, or noHub
	allMarked   atomic.Bool  // set once all of them are known to be marked
	isFacet     bool         // whether they are one facet, and need no test against each other
}

// buildHierarchy returns the root, and the subtrees of the large facets.
func (c *classifier) buildHierarchy() (root *node, facets []*node) {
	groups := c.groupItems()
	subtrees := make([]*node, len(groups))
	parallel.For(len(groups), func(i int) {
		if len(groups[i]) > 0 {
			subtrees[i] = c.build(groups[i])
			subtrees[i].isFacet = i > 0
		}
	})
	var tops []item
	for i, n := range subtrees {
		if n != nil {
			tops = append(tops, item{box: n.box, index: int32(i)})
		}
	}
	return joinSubtrees(tops, subtrees), subtrees[1:]
}

// groupItems returns the triangles of all small facets, and then those of each large
// one. It marks any that are turned over within a large facet.
func (c *classifier) groupItems() [][]item {
	sizes := make([]int32, len(c.Planes))
	for _, f := range c.FacetOf {
		sizes[f]++
	}
	free := make([]item, len(c.Triangles))
	groups := [][]item{nil}
	groupOf := sizes // each size is read before it is replaced
	for f, size := range sizes {
		groupOf[f] = 0
		if size >= largeFacet {
			groupOf[f] = int32(len(groups))
			groups, free = append(groups, free[:0:size]), free[size:]
		}
	}
	groups[0] = free[:0]
	for i, f := range c.FacetOf {
		t, group := int32(i), groupOf[f]
		corners := c.corners(t)
		if group > 0 && corners.areaVector().Dot(c.normal(t)) <= 0 {
			c.mark(t)
		}
		groups[group] = append(groups[group], item{c.grid.boxOf(&corners), t, c.simpleCorners(t)})
	}
	return groups
}

func (c *classifier) simpleCorners(t int32) [3]int32 {
	var corners [3]int32
	hub, most := 0, int32(0)
	for i, v := range &c.Triangles[t] {
		valence := c.simpleValence[v]
		if valence == 0 {
			v = ^t
		}
		corners[i] = v
		hub += (i - hub) * oneIf(valence > most)
		most = max(most, valence)
	}
	corners[0], corners[hub] = corners[hub], corners[0]
	return corners
}

func joinSubtrees(tops []item, subtrees []*node) *node {
	if len(tops) == 1 {
		return subtrees[tops[0].index]
	}
	middle := split(tops)
	return join(joinSubtrees(tops[:middle], subtrees), joinSubtrees(tops[middle:], subtrees))
}

func (c *classifier) build(items []item) *node {
	var n *node
	switch {
	case len(items) <= leafSize:
		n = newLeaf(items)
	case len(items) < taskSize:
		middle := split(items)
		n = join(c.build(items[:middle]), c.build(items[middle:]))
	default:
		middle := split(items)
		var left, right *node
		parallel.Both(func() { left = c.build(items[:middle]) }, func() { right = c.build(items[middle:]) })
		n = join(left, right)
	}
	n.items = items
	if n.diagonals > crowded*n.squaredDiagonal() {
		n.oriented = c.orient(n)
	}
	return n
}

func newLeaf(items []item) *node {
	n := &node{box: items[0].box, count: int32(len(items)), hub: max(items[0].simple[0], noHub)}
	for _, it := range items {
		n.box = n.union(it.box)
		n.diagonals += it.squaredDiagonal()
		if it.simple[0] != n.hub {
			n.hub = noHub
		}
	}
	return n
}

func join(left, right *node) *node {
	n := &node{box: left.union(right.box), left: left, right: right, hub: noHub}
	n.count, n.diagonals = left.count+right.count, left.diagonals+right.diagonals
	if left.hub == right.hub {
		n.hub = left.hub
	}
	return n
}

// split reorders two or more items into two runs, and returns the length of the first.
func split(items []item) int {
	lows, highs := box{items[0].low, items[0].low}, box{items[0].high, items[0].high}
	for i, stride := len(items)-1, len(items)/splitSamples+1; i > 0; i -= stride {
		lows = lows.union(box{items[i].low, items[i].low})
		highs = highs.union(box{items[i].high, items[i].high})
	}
	// The masks pick the coordinate that varies most, out of either corner.
	var widest int64
	var lowMask, highMask, limit gridPoint
	for axis := range 3 {
		mask := gridPoint(maxCoordinate) << (axis * fieldBits)
		if width := (lows.high - lows.low).at(axis); width > widest {
			widest, lowMask, highMask, limit = width, mask, 0, (lows.low&mask+lows.high&mask)/2
		}
		if width := (highs.high - highs.low).at(axis); width > widest {
			widest, lowMask, highMask, limit = width, 0, mask, (highs.low&mask+highs.high&mask)/2
		}
	}
	if widest == 0 {
		return len(items) / 2
	}
	// Every item is swapped, since a branch here could not be predicted.
	middle := 0
	for i, it := range items {
		items[i] = items[middle]
		items[middle] = it
		middle += oneIf(it.low&lowMask|it.high&highMask <= limit)
	}
	return middle
}

// orient returns a box around a node, with the clearance to spare.
func (c *classifier) orient(n *node) *orientedBox {
	o := &orientedBox{axes: c.axesOf(n.items[len(n.items)/2].index)}
	inf := math.Inf(1)
	extents := [3]interval{{inf, -inf}, {inf, -inf}, {inf, -inf}}
	c.extend(&extents, &o.axes, n)
	for i, e := range extents {
		o.center = o.center.Add(o.axes[i].Scale((e.low + e.high) / 2))
		o.half[i] = (e.high-e.low)/2 + c.clearance
	}
	return o
}

// axesOf returns the direction of a triangle's longest edge, that across it, and the
// normal. They are orthonormal even if it has no area.
func (c *classifier) axesOf(t int32) [3]geom.Vec {
	corners := c.corners(t)
	along := geom.Axis(0)
	longest := 0.0
	for _, e := range corners.edges() {
		if length := e.Dot(e); length > longest {
			along, longest = e, length
		}
	}
	along = along.Unit()
	across := c.normal(t).Cross(along)
	if across.Dot(across) < 0.5 {
		across = perpendicular(along)
	}
	across = across.Unit()
	return [3]geom.Vec{along, across, along.Cross(across)}
}

// extend widens the extents along the axes to hold a node. It uses the oriented boxes
// of the nodes below, where they have them.
func (c *classifier) extend(extents *[3]interval, axes *[3]geom.Vec, n *node) {
	switch {
	case n.oriented != nil:
		for i, axis := range axes {
			middle, radius := n.oriented.center.Dot(axis), n.oriented.radius(axis)
			extents[i].include(middle-radius, middle+radius)
		}
	case n.left != nil:
		c.extend(extents, axes, n.left)
		c.extend(extents, axes, n.right)
	default:
		for _, it := range n.items {
			p, q, r := c.Corners(it.index)
			for i := range axes {
				u, v, w := p.Dot(axes[i]), q.Dot(axes[i]), r.Dot(axes[i])
				extents[i].include(min(u, v, w), max(u, v, w))
			}
		}
	}
}

type interval struct{ low, high float64 }

func (s *interval) include(low, high float64) {
	if low < s.low {
		s.low = low
	}
	if high > s.high {
		s.high = high
	}
}
