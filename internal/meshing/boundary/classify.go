package boundary

import (
	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// A class is the leaves on the two sides of a polygon.
type class struct{ behind, inFront bsp.Ref }

var (
	noSurface = class{}
	// mixed is for a polygon whose parts differ. Those that are surface have been kept.
	mixed = class{unknown, unknown}
)

// A faceClassifier passes a node's section down one of its subtrees, then each part down
// the other.
type faceClassifier struct {
	*walker
	node, plane int32
	firstSide   geom.Side // the side of the plane that the first subtree is on
	second      bsp.Ref
}

// classify keeps the parts of a node's section that lie between different leaves.
func (w *walker) classify(section cell.Polygon, r bsp.Ref) {
	divider, front, back := w.nodes.Open(r)
	c, first := faceClassifier{w, r.Index(), divider.Plane(), geom.Front, back}, front
	if w.nodes.Size(back) < w.nodes.Size(front) {
		c.firstSide, c.second, first = geom.Back, front, back
	}
	c.keepIfSurface(section, c.pass(section, first, unknown))
}

// unknown stands for the first subtree's leaf until that is reached.
const unknown bsp.Ref = -1

// pass classifies a polygon from the node r down. FirstLeaf is unknown while r is in
// the first subtree. In the second, it is the leaf that the polygon reached in the first.
func (c *faceClassifier) pass(p cell.Polygon, r, firstLeaf bsp.Ref) class {
	for {
		switch {
		case r.IsLeaf() && firstLeaf == unknown:
			r, firstLeaf = c.second, r
			continue
		case r == firstLeaf:
			return noSurface
		case r.IsLeaf() && c.firstSide == geom.Back:
			return class{firstLeaf, r}
		case r.IsLeaf():
			return class{r, firstLeaf}
		}
		divider, front, back := c.nodes.Open(r)
		side := c.missedSides[r.Index()]
		if side == geom.On {
			side = c.sideOf(p, &c.planes[divider.Plane()], firstLeaf)
		}
		switch side {
		case geom.Front:
			r = front
		case geom.Back:
			r = back
		default:
			return c.passBoth(p, divider.Plane(), front, back, firstLeaf)
		}
	}
}

// sideOf returns the sides of h that a polygon reaches. One that lies on h is treated
// as if it were moved a little into the subtree that is being searched.
func (c *faceClassifier) sideOf(p cell.Polygon, h *geom.Plane, firstLeaf bsp.Ref) geom.Side {
	if side := c.clipper.StrictSide(p, h); side != geom.On {
		return side
	}
	movedToFront := (firstLeaf == unknown) == (c.firstSide == geom.Front)
	if movedToFront == (h.Normal.Dot(c.planes[c.plane].Normal) > 0) {
		return geom.Front
	}
	return geom.Back
}

// passBoth cuts the polygon, but leaves it whole if its parts have the same class.
func (c *faceClassifier) passBoth(p cell.Polygon, plane int32, front, back, firstLeaf bsp.Ref) class {
	mark := c.clipper.Mark()
	var inFront, behind cell.Polygon
	if front != firstLeaf {
		inFront = c.clipper.ClipPolygon(p, cell.InFront(plane))
	}
	if back != firstLeaf {
		behind = c.clipper.ClipPolygon(p, cell.Behind(plane))
	}
	a, b := c.pass(inFront, front, firstLeaf), c.pass(behind, back, firstLeaf)
	if a != b {
		c.keepIfSurface(inFront, a)
		c.keepIfSurface(behind, b)
		a = mixed
	}
	c.clipper.Release(mark)
	return a
}

// keepIfSurface keeps a polygon if its class says that it is surface.
func (c *faceClassifier) keepIfSurface(p cell.Polygon, kind class) {
	switch behind, inFront := kind.behind.Material(), kind.inFront.Material(); {
	case behind > inFront:
		c.keep(Piece{p, cell.Behind(c.plane), c.node, Sides{behind, inFront}})
	case behind < inFront:
		c.keep(Piece{p, cell.InFront(c.plane), c.node, Sides{inFront, behind}})
	}
}
