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

func combine(ctx context.Context, o op, region geom.Box, trees []*partition.Tree) (*partition.Tree, error) {
	extent, walls := o.extent(trees), bsp.Auxiliary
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
		extent.Box, walls = outer, bsp.FacePlane
	}
	m, operands, err := newMerger(ctx, o, outer, trees)
	if err != nil {
		return nil, err
	}
	root := m.merge(operands, cell.Box(outer, 0), true)
	if err := ctx.Err(); err != nil {
		return nil, err
	} else if m.made.Load() > MaxNodes {
		return nil, ErrTooComplex
	}
	root = m.result.Enclose(root, bsp.Extent{Box: outer, Beyond: extent.Beyond}, walls)
	return (*partition.Tree)(m.result.Finish(root, extent)), nil
}

// A place is where a tree starts in the merger's nodes and planes.
type place struct{ node, plane int }

// layOut gives room to the trees that reach into the box. It returns one more
// place than there are trees, where the last one ends.
func layOut(trees []*partition.Tree, box geom.Box) ([]operand, []place) {
	operands, places := make([]operand, len(trees)), make([]place, len(trees)+1)
	places[0] = place{node: 1, plane: 3}
	for i, tree := range trees {
		t, at := (*bsp.Tree)(tree), places[i]
		extent := bsp.Extent{Box: t.Extent().Box.Intersect(box), Beyond: t.Extent().Beyond}
		if extent.Box.IsEmpty() {
			operands[i], places[i+1] = operand{root: extent.Beyond}, at
			continue
		}
		operands[i] = operand{moved(t.Root(), at.node), extent}
		places[i+1] = place{at.node + len(t.Nodes()) - 1, at.plane + t.PlaneCount()}
	}
	return operands, places
}

// newMerger gathers the trees in one array of nodes and one of planes. The first
// three planes lend their normals to every wall that is square to an axis.
func newMerger(ctx context.Context, o op, box geom.Box, trees []*partition.Tree) (*merger, []operand, error) {
	operands, places := layOut(trees, box)
	end := places[len(trees)]
	if end.node > MaxNodes {
		return nil, nil, ErrTooComplex
	}
	m := &merger{op: o, poll: parallel.Poll{Context: ctx}, forkSize: max(minForkSize, end.node/forkShare), made: new(atomic.Int64)}
	m.clipper.Tolerance = geom.Tolerance(box)
	m.nodes, m.planes = make(bsp.Nodes, end.node, end.node+end.node/2+64), make([]geom.Plane, end.plane)
	m.planes[0].Normal, m.planes[1].Normal, m.planes[2].Normal = geom.Axis(0), geom.Axis(1), geom.Axis(2)
	m.result = bsp.NewDraft(m.planes)
	parallel.Ranges(len(trees), 1+len(trees)*batch/end.node, func(from, to int) {
		for i := from; i < to; i++ {
			if places[i] != places[i+1] {
				m.load((*bsp.Tree)(trees[i]), places[i].node, places[i].plane)
			}
		}
	})
	return m, operands, nil
}

// load copies a tree's nodes and planes to these places.
func (m *merger) load(t *bsp.Tree, firstNode, firstPlane int) {
	for i, n := range t.Nodes()[1:] {
		n.Divider = n.Divider.On(int32(firstPlane) + n.Divider.Plane())
		n.Front, n.Back = moved(n.Front, firstNode), moved(n.Back, firstNode)
		m.nodes[firstNode+i] = n
	}
	t.AppendPlanes(m.planes[:firstPlane])
}

func moved(r bsp.Ref, firstNode int) bsp.Ref {
	if r.IsLeaf() {
		return r
	}
	return r + bsp.RefTo(firstNode-1)
}
