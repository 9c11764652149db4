package partition

import (
	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/internal/tree/walk"
)

// Stats describe how good a tree is.
type Stats struct {
	Nodes int // inner nodes
	Depth int // the most nodes on the way to a leaf
	// ExpectedCost is the mean number of planes that a point in the tree's box
	// is tested against (Naylor, 1993). It is zero if there is no finite box.
	ExpectedCost float64
}

// Stats walks the whole tree.
func (t *Tree) Stats() Stats {
	root := t.stored().Root()
	stats := Stats{Nodes: t.stored().Nodes().Size(root), Depth: t.depth(root)}
	if box := t.stored().Extent().Box; !root.IsLeaf() && !box.IsInfinite() {
		stats.ExpectedCost = t.expectedCost(bsp.Around(box))
	}
	return stats
}

func (t *Tree) depth(r bsp.Ref) int {
	if r.IsLeaf() {
		return 0
	}
	_, front, back := t.open(r)
	return 1 + max(t.depth(front), t.depth(back))
}

// expectedCost sums, over all nodes, the chance that a point of the box lies in
// the node's cell.
func (t *Tree) expectedCost(box geom.Box) float64 {
	volumes := walk.Fold[float64]{
		Tree:    t.stored(),
		Clipper: &cell.Clipper{Tolerance: geom.Tolerance(box)},
		Node:    func(_ int32, c cell.Cell, front, back float64) float64 { return c.Volume() + front + back },
	}
	whole := cell.Box(box, 0)
	return volumes.Over(whole) / whole.Volume()
}
