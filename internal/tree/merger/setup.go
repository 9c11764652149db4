package merger

import (
	"context"
	"slices"
	"sync/atomic"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// Combine returns the union or the intersection of the trees. The result is exact
// within the region, and its surface ends a little outside. In an intersection, only one
// tree may have materials.
func Combine(ctx context.Context, o Op, region geom.Box, trees ...*bsp.Tree) (*bsp.Tree, error) {
	return combine(ctx, o, region, trees, MaxNodes)
}

// combine merges the trees within a box around the result, and puts that box's
// planes on top. Where the region cuts the result short, they are face planes.
func combine(ctx context.Context, o Op, region geom.Box, trees []*bsp.Tree, maxNodes int) (*bsp.Tree, error) {
	extent, dividerKind := o.extent(trees), bsp.Auxiliary
	if extent.Box.IsInfinite() {
		extent.Beyond = bsp.Out
	}
	box := extent.Box.Intersect(region)
	if box.IsInfinite() {
		return nil, ErrNoRegion
	} else if box.IsEmpty() {
		return bsp.Uniform(extent.Beyond), nil
	}
	outer := bsp.Around(box)
	if box != extent.Box {
		extent.Box, dividerKind = outer, bsp.FacePlane
	}
	m, operands, err := newMerger(ctx, o, outer, trees, maxNodes)
	if err != nil {
		return nil, err
	}
	root, err := m.run(operands, cell.Box(outer, 0), true)
	if err != nil {
		return nil, err
	}
	root = m.result.Enclose(root, bsp.Extent{Box: outer, Beyond: extent.Beyond}, dividerKind)
	return m.result.Finish(root, extent), nil
}

// Within returns a tree that is the union or the intersection of the trees within
// one cell, and anything beyond it. The walls of the cell index the given planes.
func Within(ctx context.Context, clipper *cell.Clipper, c cell.Cell, walls []geom.Plane, o Op, trees []*bsp.Tree) (*bsp.Tree, error) {
	everywhere := geom.InfiniteBox()
	m, operands, err := loadMerger(ctx, o, everywhere, walls, trees, MaxNodes)
	if err != nil {
		return nil, err
	}
	m.clipper = *clipper
	root, err := m.run(operands, c, false)
	*clipper = m.clipper // whose stacks may have grown
	if err != nil {
		return nil, err
	}
	return m.result.Finish(root, bsp.Extent{Box: c.Bounds()}), nil
}

// run merges the operands, unless it is cancelled or passes the limit.
func (m *merger) run(operands []operand, c cell.Cell, splitByBounds bool) (bsp.Ref, error) {
	root := m.merge(m.op.identity(), operands, c, splitByBounds)
	m.checkLimits()
	if m.made.Load() > int64(m.maxNodes) && m.poll.Context.Err() == nil {
		return root, ErrTooComplex
	}
	return root, m.poll.Context.Err()
}

// An offset is where a tree starts in the merger's nodes and planes.
type offset struct{ node, plane int }

// layOut assigns an offset to each tree that reaches into the box. The others become
// leaves. It returns one more offset than there are trees, where the last one ends.
func layOut(trees []*bsp.Tree, box geom.Box, walls int) ([]operand, []offset) {
	operands, offsets := make([]operand, len(trees)), make([]offset, len(trees)+1)
	offsets[0] = offset{node: 1, plane: walls}
	for i, t := range trees {
		at := offsets[i]
		extent := bsp.Extent{Box: t.Extent().Box.Intersect(box), Beyond: t.Extent().Beyond}
		if extent.Box.IsEmpty() {
			operands[i], offsets[i+1] = operand{root: extent.Beyond}, at
			continue
		}
		operands[i] = operand{moved(t.Root(), at.node), extent, t.HasMaterials()}
		offsets[i+1] = offset{at.node + len(t.Nodes()) - 1, at.plane + t.PlaneCount()}
	}
	return operands, offsets
}

// newMerger prepares a merge within a box.
func newMerger(ctx context.Context, o Op, box geom.Box, trees []*bsp.Tree, maxNodes int) (*merger, []operand, error) {
	m, operands, err := loadMerger(ctx, o, box, cell.AxisPlanes(), trees, maxNodes)
	if err == nil {
		m.clipper.Tolerance = geom.Tolerance(box)
	}
	return m, operands, err
}

// loadMerger gathers the trees in one array of nodes and one of planes. The planes
// begin with those of the first cell's walls, of which the first three face along X,
// Y and Z. Walls that come from boxes name these, since the merge reads only the
// normal of a wall.
func loadMerger(ctx context.Context, o Op, box geom.Box, walls []geom.Plane, trees []*bsp.Tree, maxNodes int) (*merger, []operand, error) {
	operands, offsets := layOut(trees, box, len(walls))
	end := offsets[len(trees)]
	if end.node > maxNodes {
		return nil, nil, ErrTooComplex
	}
	m := &merger{
		op: o, made: new(atomic.Int64), maxNodes: maxNodes,
		forkSize: max(minForkSize, end.node/forkShare), poll: parallel.Poll{Context: ctx},
	}
	m.hasMaterials = slices.ContainsFunc(trees, (*bsp.Tree).HasMaterials)
	m.nodes, m.planes = make(bsp.Nodes, end.node, end.node+end.node/2+64), make([]geom.Plane, end.plane)
	copy(m.planes, walls)
	m.result = bsp.NewDraft(m.planes)
	parallel.Ranges(len(trees), 1+len(trees)*batch/end.node, func(from, to int) {
		for i := from; i < to; i++ {
			if offsets[i] != offsets[i+1] {
				m.load(trees[i], offsets[i].node, offsets[i].plane)
			}
		}
	})
	return m, operands, nil
}

// load copies a tree's nodes and planes to these offsets.
func (m *merger) load(t *bsp.Tree, firstNode, firstPlane int) {
	for i, n := range t.Nodes()[1:] {
		n.Divider = n.Divider.On(int32(firstPlane) + n.Divider.Plane())
		n.Front, n.Back = moved(n.Front, firstNode), moved(n.Back, firstNode)
		m.nodes[firstNode+i] = n
	}
	t.AppendPlanes(m.planes[:firstPlane])
}

// moved returns what r becomes when its tree's nodes start at firstNode.
func moved(r bsp.Ref, firstNode int) bsp.Ref {
	if r.IsLeaf() {
		return r
	}
	return r + bsp.RefTo(firstNode-1)
}
