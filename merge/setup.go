package merge

import (
	"context"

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
	m, operands := newMerger(ctx, o, outer, trees)
	root := m.merge(operands, cell.Box(outer, 0), true)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	root = m.result.Enclose(root, bsp.Extent{Box: outer, Beyond: extent.Beyond}, walls)
	return (*partition.Tree)(m.result.Finish(root, extent)), nil
}

// newMerger gathers the trees that reach into the box in one array of nodes and
// one of planes. The first three planes lend their normals to every wall that
// is square to an axis.
func newMerger(ctx context.Context, o op, box geom.Box, trees []*partition.Tree) (*merger, []operand) {
	nodes, planes := 1, 3
	for _, t := range trees {
		nodes, planes = nodes+len((*bsp.Tree)(t).Nodes()), planes+len((*bsp.Tree)(t).Planes())
	}
	m := &merger{op: o, poll: parallel.Poll{Context: ctx}, forkSize: max(minForkSize, nodes/64)}
	m.space.Tolerance = geom.Tolerance(box)
	m.nodes = make(bsp.Nodes, 1, nodes+nodes/2+64)
	m.planes = append(make([]geom.Plane, 0, planes),
		geom.Plane{Normal: geom.Axis(0)}, geom.Plane{Normal: geom.Axis(1)}, geom.Plane{Normal: geom.Axis(2)})
	operands := make([]operand, len(trees))
	for i, t := range trees {
		operands[i] = m.load((*bsp.Tree)(t), box)
	}
	m.result = bsp.NewDraft(m.planes)
	return m, operands
}

func (m *merger) load(t *bsp.Tree, box geom.Box) operand {
	extent := t.Extent()
	if extent.Box = extent.Box.Intersect(box); extent.Box.IsEmpty() {
		return operand{root: extent.Beyond}
	}
	shift, firstPlane := bsp.RefTo(len(m.nodes)-1), int32(len(m.planes))
	moved := func(r bsp.Ref) bsp.Ref {
		if r.IsLeaf() {
			return r
		}
		return r + shift
	}
	for _, n := range t.Nodes()[1:] {
		divider := n.Divider.On(firstPlane + n.Divider.Plane())
		m.nodes = append(m.nodes, bsp.Node{Divider: divider, Front: moved(n.Front), Back: moved(n.Back), Size: n.Size})
	}
	m.planes = append(m.planes, t.Planes()...)
	return operand{moved(t.Root()), extent}
}
