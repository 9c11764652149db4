// Package walk goes down a tree together with the convex cell of each node.
//
// A tree stores planes and no cells. A walk starts with a cell that holds all that
// is of interest, and cuts it by each node's plane into the cells of the two
// children. A plane may miss its cell, after a transform or because the walk
// started from a small cell. The walk then goes on in one child only.
//
// Fold is the whole walk. A caller that chooses its own order, or divides the work
// among threads, recurses by itself and calls Split at each node.
package walk

import (
	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// Split divides a node's cell by the node's plane, and reports the sides of the
// plane that the cell reaches. Unless that is geom.Both, nothing is cut: front and
// back are the whole cell, and there is no section. New cells live on the
// clipper's stack.
func Split(clipper *cell.Clipper, c cell.Cell, planes []geom.Plane, plane int32) (side geom.Side, front, back cell.Cell, section cell.Polygon) {
	if side = clipper.Side(c, &planes[plane]); side != geom.Both {
		return side, c, c, nil
	}
	front, back, section = clipper.Cut(c, plane)
	return side, front, back, section
}

// A Fold computes a value for each cell of a tree, from the leaves up. A cell is
// valid only until the function that is given it returns.
type Fold[T any] struct {
	Tree    *bsp.Tree
	Clipper *cell.Clipper

	// Leaf returns the value of a leaf's cell. If it is nil, that value is zero.
	Leaf func(leaf bsp.Ref, c cell.Cell) T
	// Node returns the value of a node's cell from its children's. A child that the
	// cell does not reach has the zero value. If Node is nil, so have all nodes.
	Node func(plane int32, c cell.Cell, front, back T) T
	// Stopped, unless it is nil, is asked at each node whether to give up.
	Stopped func() bool
	// SkipFlat leaves out a cell that lies within the tolerance of a node's plane.
	// Otherwise such a cell counts as behind the plane.
	SkipFlat bool
}

// Over returns the value of the part of the tree that lies in the cell.
func (f *Fold[T]) Over(c cell.Cell) T { return f.subtree(f.Tree.Root(), c) }

func (f *Fold[T]) subtree(r bsp.Ref, c cell.Cell) (value T) {
	if r.IsLeaf() {
		if f.Leaf != nil {
			value = f.Leaf(r, c)
		}
		return value
	}
	if f.Stopped != nil && f.Stopped() {
		return value
	}
	divider, front, back := f.Tree.Nodes().Open(r)
	mark := f.Clipper.Mark()
	side, frontCell, backCell, _ := Split(f.Clipper, c, f.Tree.Planes(), divider.Plane())
	if side == geom.On && !f.SkipFlat {
		side = geom.Back
	}
	var frontValue, backValue T
	if side&geom.Front != 0 {
		frontValue = f.subtree(front, frontCell)
	}
	if side&geom.Back != 0 {
		backValue = f.subtree(back, backCell)
	}
	f.Clipper.Release(mark)
	if f.Node != nil {
		value = f.Node(divider.Plane(), c, frontValue, backValue)
	}
	return value
}
