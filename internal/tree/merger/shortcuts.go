package merger

// This file holds the two shortcuts of partitionTree. They are not in the paper, and
// the solids would be the same without them. Together they let each part of a
// convex solid keep only the planes of the faces that it has. Without them, every
// plane that crosses the split plane anywhere in the cell would be copied to both.

import (
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// childBesideLeaf is the first shortcut, for the case "in both". A leaf needs no
// splitting, so where one child is a leaf, the sub-hyperplane is clipped to the
// other child alone, whose side of the plane is returned. Of two leaves, the
// absorbing one counts as that other child, so that a chain encloses it.
func (m *merger) childBesideLeaf(plane int32, front, back bsp.Ref) (wall cell.Wall, ok bool) {
	if front.IsLeaf() && (!back.IsLeaf() || back == m.op.absorbing()) {
		return cell.Behind(plane), true
	}
	return cell.InFront(plane), back.IsLeaf()
}

// A chain is the second shortcut. It is a run of nodes, each the child of the last,
// that all have the same leaf as their other child. Together they enclose a convex
// region, and all that lies outside it is that leaf.
//
// A plane of the chain is needed on one side of the split plane only if it bounds
// the region there. So it is tested against the sub-hyperplane in the region, which
// is smaller than the one in its own cell.
type chain struct {
	leaf bsp.Ref
	sub  cell.Polygon // in the region; nil if the tree starts with no chain
}

// extend puts a node on top of the chain, given its other child and the
// sub-hyperplane that was passed down. A node that does not fit starts a new chain.
func (c *chain) extend(other bsp.Ref, sub cell.Polygon) {
	if c.sub == nil || c.leaf != other || !other.IsLeaf() {
		c.leaf, c.sub = other, sub
	}
}
