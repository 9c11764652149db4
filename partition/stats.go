package partition

import (
	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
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
		box = bsp.Around(box)
		c := cell.Box(box, 0)
		stats.ExpectedCost = t.cost(root, c, &cell.Clipper{Tolerance: geom.Tolerance(box)}) / c.Volume()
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

// cost sums the volumes of the cells of all nodes from r down.
func (t *Tree) cost(r bsp.Ref, c cell.Cell, clipper *cell.Clipper) float64 {
	if r.IsLeaf() {
		return 0
	}
	h, front, back := t.open(r)
	switch clipper.Side(c, h) {
	case geom.Both:
		defer clipper.Release(clipper.Mark())
		inFront, behind, _ := clipper.Cut(c, 0)
		return c.Volume() + t.cost(front, inFront, clipper) + t.cost(back, behind, clipper)
	case geom.Front:
		return c.Volume() + t.cost(front, c, clipper)
	}
	return c.Volume() + t.cost(back, c, clipper)
}
