package merge

import (
	"context"
	"sync/atomic"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/partition"
)

// combine merges the trees within a box around the result, and puts that box's
// planes on top. Where the region cuts the result short, they are face planes.
func combine(ctx context.Context, o op, region geom.Box, trees []*partition.Tree, maxNodes int) (*partition.Tree, error) {
	extent, dividerKind := o.extent(trees), bsp.Auxiliary
	if extent.Box.IsInfinite() {
		extent.Beyond = bsp.Out
	}
	box := extent.Box.Intersect(region)
	if box.IsInfinite() {
		return nil, ErrNoRegion
	} else if box.IsEmpty() {
		return (*partition.Tree)(bsp.Uniform(extent.Beyond)), nil
	}
	outer := bsp.Around(box)
	if box != extent.Box {
		extent.Box, dividerKind = outer, bsp.FacePlane
	}
	m, operands, err := newMerger(ctx, o, outer, trees, maxNodes)
	if err != nil {
		return nil, err
	}
	root := m.merge(operands, cell.Box(outer, 0), true)
	m.checkLimits()
	if err := ctx.Err(); err != nil {
		return nil, err
	} else if m.made.Load() > int64(maxNodes) {
		return nil, ErrTooComplex
	}
	root = m.result.Enclose(root, bsp.Extent{Box: outer, Beyond: extent.Beyond}, dividerKind)
	return (*partition.Tree)(m.result.Finish(root, extent)), nil
}

// An offset is where a tree starts in the merger's nodes and planes.
type offset struct{ node, plane int }

// layOut assigns an offset to each tree that reaches into the box. The others become
// leaves. It returns one more offset than there are trees, where the last one ends.
func layOut(trees []*partition.Tree, box geom.Box) ([]operand, []offset) {
	operands, offsets := make([]operand, len(trees)), make([]offset, len(trees)+1)
	offsets[0] = offset{node: 1, plane: 3}
	for i, tree := range trees {
		t, at := (*bsp.Tree)(tree), offsets[i]
		extent := bsp.Extent{Box: t.Extent().Box.Intersect(box), Beyond: t.Extent().Beyond}
		if extent.Box.IsEmpty() {
			operands[i], offsets[i+1] = operand{root: extent.Beyond}, at
			continue
		}
		operands[i] = operand{moved(t.Root(), at.node), extent}
		offsets[i+1] = offset{at.node + len(t.Nodes()) - 1, at.plane + t.PlaneCount()}
	}
	return operands, offsets
}

// newMerger gathers the trees in one array of nodes and one of planes. The first
// three planes face along X, Y and Z. Walls that come from boxes name these, since
// the merge reads only the normal of a wall.
func newMerger(ctx context.Context, o op, box geom.Box, trees []*partition.Tree, maxNodes int) (*merger, []operand, error) {
	operands, offsets := layOut(trees, box)
	end := offsets[len(trees)]
	if end.node > maxNodes {
		return nil, nil, ErrTooComplex
	}
	m := &merger{
		op: o, made: new(atomic.Int64), maxNodes: maxNodes,
		forkSize: max(minForkSize, end.node/forkShare), poll: parallel.Poll{Context: ctx},
	}
	m.clipper.Tolerance = geom.Tolerance(box)
	m.nodes, m.planes = make(bsp.Nodes, end.node, end.node+end.node/2+64), make([]geom.Plane, end.plane)
	m.planes[0].Normal, m.planes[1].Normal, m.planes[2].Normal = geom.Axis(0), geom.Axis(1), geom.Axis(2)
	m.result = bsp.NewDraft(m.planes)
	parallel.Ranges(len(trees), 1+len(trees)*batch/end.node, func(from, to int) {
		for i := from; i < to; i++ {
			if offsets[i] != offsets[i+1] {
				m.load((*bsp.Tree)(trees[i]), offsets[i].node, offsets[i].plane)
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
