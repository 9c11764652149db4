// This file holds the 2D BSP tree of the page. A face's outline is passed down the
// tree and split by its lines. A fragment that arrives in a covered subtree is hidden,
// and is dropped. A fragment that arrives in an uncovered leaf divides that leaf by
// its own edges, and the part inside them becomes covered. A node is covered once both
// of its children are, so later faces stop early.

package visibility

import (
	"csg/geom"
)

// A line divides the page.
type line struct {
	normal geom.Vec2 // of length 1, toward the front
	offset float64
}

// lineThrough returns the line through a and b. A point p is in front of it if the
// cross product of b−a and p−a is positive.
func lineThrough(a, b geom.Vec2) line {
	along := b.Sub(a)
	normal := geom.V2(-along.Y, along.X).Scale(1 / along.Len())
	return line{normal, normal.Dot(a)}
}

func (l line) distance(p geom.Vec2) float64 { return l.normal.Dot(p) - l.offset }

// xy drops the depth of a projected point.
func xy(p geom.Vec) geom.Vec2 { return geom.V2(p.X, p.Y) }

// A region is a node of the 2D tree: a convex part of the page.
type region struct {
	divider line
	front   int32 // the index of the front child, which the back child follows; 0 in a leaf
	face    int32 // what a leaf shows, or noFace
	covered bool  // nearer faces fill it, or it is outside the page
}

const noFace = -1

// A corner is a point of a convex polygon, and the edge that starts there.
type corner struct {
	at   geom.Vec2
	edge int32 // an index in coverage.edges, or onDivider
}

// onDivider marks an edge that the tree already has a line for.
const onDivider = -1

// A coverage is a 2D BSP tree of the page, whose leaves say which face is nearest.
type coverage struct {
	regions   []region // the root is first
	tolerance float64

	edges []line   // of the face being added, with their fronts outside it
	stack []corner // its fragments on the way down
}

// newCoverage returns a tree in which only the inside of a box is uncovered. Faces
// arrive in depth order, which alone would make the tree a list, so the box is first
// split into balanced parts by the faces' centres.
func newCoverage(page geom.Box, centres []geom.Vec, tolerance float64) coverage {
	c := coverage{regions: append(make([]region, 0, 4*len(centres)), region{face: noFace}), tolerance: tolerance}
	var inside int32
	for _, border := range []line{
		{geom.V2(1, 0), page.Max.X}, {geom.V2(-1, 0), -page.Min.X}, {geom.V2(0, 1), page.Max.Y}, {geom.V2(0, -1), -page.Min.Y},
	} {
		outside := c.divide(inside, border)
		c.regions[outside].covered, inside = true, outside+1
	}
	c.presplit(inside, centres)
	return c
}

// divide gives a leaf two uncovered children, and returns the front one.
func (c *coverage) divide(leaf int32, divider line) int32 {
	front := int32(len(c.regions))
	c.regions = append(c.regions, region{face: noFace}, region{face: noFace})
	c.regions[leaf].divider, c.regions[leaf].front = divider, front
	return front
}

// presplit halves a leaf across the longer side of the centres' box, again and again,
// until each part holds only a few centres.
func (c *coverage) presplit(leaf int32, centres []geom.Vec) {
	const (
		maxCentres = 12
		minWidth   = 1000 // in the page's tolerances; centres that nearly coincide cannot be separated
	)
	box := geom.BoxOf(centres...)
	size := box.Size().With(2, 0)
	if len(centres) <= maxCentres || size.MaxAbs() < minWidth*c.tolerance {
		return
	}
	normal := xy(geom.Axis(size.MainAxis()))
	middle, inFront := line{normal, normal.Dot(xy(box.Center()))}, 0
	for i, p := range centres {
		if middle.distance(xy(p)) > 0 {
			centres[i], centres[inFront] = centres[inFront], p
			inFront++
		}
	}
	front := c.divide(leaf, middle)
	c.presplit(front, centres[:inFront])
	c.presplit(front+1, centres[inFront:])
}

// add gives a face the parts of its outline that are not covered yet. The outline is
// convex, and counterclockwise on a page whose Y runs down.
func (c *coverage) add(face int32, outline []geom.Vec2) {
	c.edges, c.stack = c.edges[:0], c.stack[:0]
	for i, p := range outline {
		if next := outline[(i+1)%len(outline)]; next.Sub(p).Len() > c.tolerance {
			c.stack = append(c.stack, corner{p, int32(len(c.edges))})
			c.edges = append(c.edges, lineThrough(p, next))
		}
	}
	if len(c.stack) >= 3 {
		c.insert(0, face, c.stack)
	}
}

// insert passes a fragment of a face down from region r.
func (c *coverage) insert(r, face int32, polygon []corner) {
	here := c.regions[r]
	switch {
	case here.covered:
		return
	case here.front == 0:
		c.fill(r, face, polygon)
		return
	}
	switch mark := len(c.stack); c.classify(polygon, here.divider) {
	case geom.Front:
		c.insert(here.front, face, polygon)
	case geom.Back:
		c.insert(here.front+1, face, polygon)
	case geom.Both:
		c.insert(here.front, face, c.clip(polygon, here.divider, geom.Front))
		c.insert(here.front+1, face, c.clip(polygon, here.divider, geom.Back))
		c.stack = c.stack[:mark]
	}
	c.regions[r].covered = c.regions[here.front].covered && c.regions[here.front+1].covered
}

// classify returns the sides of the divider that a polygon has corners on. It also
// marks the polygon's edges that lie on the divider, so that they get no second line
// and faces that meet leave no uncovered crack.
func (c *coverage) classify(polygon []corner, divider line) (sides geom.Side) {
	last := &polygon[len(polygon)-1]
	lastSide := geom.SideOf(divider.distance(last.at), c.tolerance)
	for i := range polygon {
		side := geom.SideOf(divider.distance(polygon[i].at), c.tolerance)
		if side|lastSide == geom.On {
			last.edge = onDivider
		}
		last, lastSide, sides = &polygon[i], side, sides|side
	}
	return sides
}

// clip puts the part of a polygon that is on one side of a divider on the stack.
func (c *coverage) clip(polygon []corner, divider line, keep geom.Side) []corner {
	start, drop := len(c.stack), geom.Both^keep
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		from, to := divider.distance(a.at), divider.distance(b.at)
		fromSide, toSide := geom.SideOf(from, c.tolerance), geom.SideOf(to, c.tolerance)
		if fromSide == geom.On && toSide == drop {
			a.edge = onDivider
		}
		if fromSide != drop {
			c.stack = append(c.stack, a)
		}
		if fromSide|toSide == geom.Both {
			crossing := corner{a.at.Add(b.at.Sub(a.at).Scale(from / (from - to))), a.edge}
			if toSide == drop {
				crossing.edge = onDivider
			}
			c.stack = append(c.stack, crossing)
		}
	}
	return c.stack[start:]
}

// fill divides an uncovered leaf by a polygon's edges, and gives the inside to the
// face. If all the edges lie on dividers already, the polygon is the whole leaf.
func (c *coverage) fill(leaf, face int32, polygon []corner) {
	for _, p := range polygon {
		if p.edge != onDivider {
			leaf = c.divide(leaf, c.edges[p.edge]) + 1
		}
	}
	c.regions[leaf].face, c.regions[leaf].covered = face, true
}

// hides reports whether all of a box's part of the page is covered.
func (c *coverage) hides(b geom.Box) bool {
	c.stack = c.stack[:0]
	for _, i := range [...]int{0, 1, 3, 2} {
		c.stack = append(c.stack, corner{at: xy(b.Corner(i))})
	}
	return c.isCovered(0, c.stack)
}

func (c *coverage) isCovered(r int32, polygon []corner) bool {
	here := &c.regions[r]
	if here.covered || here.front == 0 {
		return here.covered
	}
	switch c.classify(polygon, here.divider) {
	case geom.Front:
		return c.isCovered(here.front, polygon)
	case geom.Back:
		return c.isCovered(here.front+1, polygon)
	case geom.Both:
		return c.isCovered(here.front, c.clip(polygon, here.divider, geom.Front)) &&
			c.isCovered(here.front+1, c.clip(polygon, here.divider, geom.Back))
	}
	return false
}
