package visibility

import (
	"csg/geom"
)

// A line divides the page.
type line struct {
	normal geom.Vec2 // of length 1, toward the front
	offset float64
}

// lineThrough has its front where b−a crossed with the way there is positive.
func lineThrough(a, b geom.Vec2) line {
	along := b.Sub(a)
	normal := geom.V2(-along.Y, along.X).Scale(1 / along.Len())
	return line{normal, normal.Dot(a)}
}

func (l line) distance(p geom.Vec2) float64 { return l.normal.Dot(p) - l.offset }

// onPage drops the depth.
func onPage(p geom.Vec) geom.Vec2 { return geom.V2(p.X, p.Y) }

// A region is a node of the 2D tree: a convex part of the page.
type region struct {
	divider line
	front   int32 // the back comes next; 0 in a leaf
	face    int32 // what a leaf shows, or noFace
	closed  bool  // nothing farther can show anywhere in it
}

const noFace = -1

// A corner is a point of a convex polygon, and the edge that starts there.
type corner struct {
	at   geom.Vec2
	edge int32 // in cover.edges, or onDivider
}

// onDivider marks an edge that the tree already has a line for.
const onDivider = -1

// A cover is a 2D BSP tree of the page, whose leaves say which face is nearest.
type cover struct {
	regions   []region // the root is first
	tolerance float64

	edges []line   // of the face being added, with their fronts outside it
	stack []corner // its fragments on the way down
}

// newCover returns a tree that is open within a box, where it halves the faces'
// centres until few are left. Faces come in an order that would make a list.
func newCover(page geom.Box, centres []geom.Vec, tolerance float64) cover {
	c := cover{regions: append(make([]region, 0, 4*len(centres)), region{face: noFace}), tolerance: tolerance}
	var inside int32
	for _, border := range []line{
		{geom.V2(1, 0), page.Max.X}, {geom.V2(-1, 0), -page.Min.X}, {geom.V2(0, 1), page.Max.Y}, {geom.V2(0, -1), -page.Min.Y},
	} {
		outside := c.divide(inside, border)
		c.regions[outside].closed, inside = true, outside+1
	}
	c.halve(inside, centres)
	return c
}

// divide gives a leaf two open children, and returns the front one.
func (c *cover) divide(leaf int32, divider line) int32 {
	front := int32(len(c.regions))
	c.regions = append(c.regions, region{face: noFace}, region{face: noFace})
	c.regions[leaf].divider, c.regions[leaf].front = divider, front
	return front
}

func (c *cover) halve(leaf int32, centres []geom.Vec) {
	const few = 12
	box := geom.BoxOf(centres...)
	size := box.Size().With(2, 0)
	if len(centres) <= few || size.MaxAbs() < 1000*c.tolerance {
		return
	}
	normal := onPage(geom.Axis(size.MainAxis()))
	middle, inFront := line{normal, normal.Dot(onPage(box.Center()))}, 0
	for i, p := range centres {
		if middle.distance(onPage(p)) > 0 {
			centres[i], centres[inFront] = centres[inFront], p
			inFront++
		}
	}
	front := c.divide(leaf, middle)
	c.halve(front, centres[:inFront])
	c.halve(front+1, centres[inFront:])
}

// add gives a face what is still open of its outline, which is convex and
// counterclockwise on a page whose Y runs down.
func (c *cover) add(face int32, outline []geom.Vec2) {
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

func (c *cover) insert(r, face int32, polygon []corner) {
	here := c.regions[r]
	switch {
	case here.closed:
		return
	case here.front == 0:
		c.fill(r, face, polygon)
		return
	}
	switch mark := len(c.stack); c.place(polygon, here.divider) {
	case geom.Front:
		c.insert(here.front, face, polygon)
	case geom.Back:
		c.insert(here.front+1, face, polygon)
	case geom.Both:
		c.insert(here.front, face, c.clip(polygon, here.divider, geom.Front))
		c.insert(here.front+1, face, c.clip(polygon, here.divider, geom.Back))
		c.stack = c.stack[:mark]
	}
	c.regions[r].closed = c.regions[here.front].closed && c.regions[here.front+1].closed
}

// place returns the sides that a polygon reaches, and marks its edges that lie
// on the divider. So faces that meet leave no open crack between them.
func (c *cover) place(polygon []corner, divider line) (sides geom.Side) {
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
func (c *cover) clip(polygon []corner, divider line, keep geom.Side) []corner {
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

// fill cuts a polygon out of an open leaf. One with no edge of its own is the whole leaf.
func (c *cover) fill(leaf, face int32, polygon []corner) {
	for _, p := range polygon {
		if p.edge != onDivider {
			leaf = c.divide(leaf, c.edges[p.edge]) + 1
		}
	}
	c.regions[leaf].face, c.regions[leaf].closed = face, true
}

// hides reports whether all of a box's part of the page is closed.
func (c *cover) hides(b geom.Box) bool {
	c.stack = c.stack[:0]
	for _, i := range [...]int{0, 1, 3, 2} {
		c.stack = append(c.stack, corner{at: onPage(b.Corner(i))})
	}
	return c.isClosed(0, c.stack)
}

func (c *cover) isClosed(r int32, polygon []corner) bool {
	here := &c.regions[r]
	if here.closed || here.front == 0 {
		return here.closed
	}
	switch c.place(polygon, here.divider) {
	case geom.Front:
		return c.isClosed(here.front, polygon)
	case geom.Back:
		return c.isClosed(here.front+1, polygon)
	case geom.Both:
		return c.isClosed(here.front, c.clip(polygon, here.divider, geom.Front)) &&
			c.isClosed(here.front+1, c.clip(polygon, here.divider, geom.Back))
	}
	return false
}
