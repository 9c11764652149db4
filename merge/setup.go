package merge

import (
	"context"
	"sync/atomic"

	"csg/geom"
	"csg/internal/bsp"
	"csg/internal/cell"
	"csg/internal/parallel"
	"csg/partition"
)

func combine(ctx context.Context, o op, region geom.Box, trees []*partition.Tree) (*partition.Tree, error) {
	extent, walls := o.extent(trees), bsp.Bare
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
		extent.Box, walls = outer, bsp.Bearing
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

// newMerger gathers the trees that reach into the box in one array of nodes and
// one of planes. The first three planes lend their normals to every wall that
// is square to an axis.
func newMerger(ctx context.Context, o op, box geom.Box, trees []*partition.Tree) (*merger, []operand, error) {
	type place struct{ node, plane int }
	operands, places := make([]operand, len(trees)), append(make([]place, 0, len(trees)+1), place{1, 3})
	for i, tree := range trees {
		t, next := (*bsp.Tree)(tree), places[i]
		extent := bsp.Extent{Box: t.Extent().Box.Intersect(box), Beyond: t.Extent().Beyond}
		if operands[i] = (operand{extent.Beyond, extent}); !extent.Box.IsEmpty() {
			operands[i].root, next = moved(t.Root(), next.node), place{next.node + len(t.Nodes()) - 1, next.plane + t.PlaneCount()}
		}
		places = append(places, next)
	}
	end := places[len(trees)]
	if end.node > MaxNodes {
		return nil, nil, ErrTooComplex
	}
	m := &merger{op: o, poll: parallel.Poll{Context: ctx}, forkSize: max(minForkSize, end.node/64), made: new(atomic.Int64)}
	m.space.Tolerance = geom.Tolerance(box)
	m.nodes, m.planes = make(bsp.Nodes, end.node, end.node+end.node/2+64), make([]geom.Plane, end.plane)
	m.planes[0].Normal, m.planes[1].Normal, m.planes[2].Normal = geom.Axis(0), geom.Axis(1), geom.Axis(2)
	m.result = bsp.NewDraft(m.planes)
	parallel.Ranges(len(trees), 1+len(trees)*4096/end.node, func(from, to int) {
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
