package merger

import (
	"slices"
	"sync/atomic"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/scratch"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// An operand is a tree as far as it lies in the current cell.
type operand struct {
	root         bsp.Ref
	extent       bsp.Extent
	hasMaterials bool
}

// A merger is one thread's share of an operation.
type merger struct {
	op           Op
	hasMaterials bool // whether some operand has
	planes       []geom.Plane
	made         *atomic.Int64 // the nodes of the result that all threads have reported
	maxNodes     int           // the most that made may reach
	forkSize     int           // the nodes that a half must have to get its own thread

	nodes    bsp.Nodes // the operands' nodes, followed by a stack of their parts' nodes
	operands scratch.Stack[operand]
	clipper  cell.Clipper
	poll     parallel.Poll
	result   *bsp.Draft
	counted  int // how many of the result's nodes have been added to made
}

const (
	// A half gets its own thread if it has 1/forkShare of all nodes, and at least
	// minForkSize of them.
	forkShare, minForkSize = 64, 400
	// batch is how many nodes a thread makes before it adds them to the shared count.
	batch = 4096
)

// merge combines the operands within the cell: Merge_Bspts in the paper. While
// splitByBounds is set, it tries to separate them by their bounding boxes before it
// turns to their own planes. A plane that misses the cell makes no node.
//
// Leaf is the value of the operands that have become leaves. Without materials it is the
// operation's identity.
func (m *merger) merge(leaf bsp.Ref, operands []operand, c cell.Cell, splitByBounds bool) bsp.Ref {
	for !m.stopped() {
		switch leaf, operands = m.foldLeaves(leaf, operands); len(operands) {
		case 0:
			return leaf
		case 1:
			return m.copyOver(leaf, operands[0].root)
		}
		var p splitPlane
		p, splitByBounds = m.chooseSplitPlane(operands, c, splitByBounds)
		side := m.clipper.Side(c, &p.plane)
		switch {
		case side == geom.Both:
			return m.divide(leaf, operands, c, &p, splitByBounds)
		case p.owner == nil:
			splitByBounds = false
		default:
			p.owner.root = m.child(p.owner.root, side)
		}
	}
	return bsp.Out
}

// stopped reports whether the operation is cancelled or past its limit.
func (m *merger) stopped() bool {
	if m.result.Len()-m.counted > batch {
		m.checkLimits()
	}
	return m.poll.Stopped()
}

// checkLimits adds this thread's new nodes to the shared count. It stops the thread
// if that is past the limit, or if the operation is cancelled.
func (m *merger) checkLimits() {
	made := m.made.Add(int64(m.result.Len() - m.counted))
	m.counted = m.result.Len()
	if made > int64(m.maxNodes) || m.poll.Context.Err() != nil {
		m.poll.Stop()
	}
}

// child returns the subtree that holds a cell on one side of t's plane.
func (m *merger) child(t bsp.Ref, side geom.Side) bsp.Ref {
	_, front, back := m.nodes.Open(t)
	if side == geom.Front {
		return front
	}
	return back
}

// A half is the work on one side of a split plane.
type half struct {
	operands []operand
	cell     cell.Cell
	size     int     // nodes in all operands
	leaf     bsp.Ref // the value of the operands that are leaves here
}

// divide splits the cell and the operands by p, which has just been found to cut
// the cell, and joins the results from both sides.
func (m *merger) divide(leaf bsp.Ref, operands []operand, c cell.Cell, p *splitPlane, splitByBounds bool) bsp.Ref {
	nodes, operandsMark, clipperMark := len(m.nodes), m.operands.Mark(), m.clipper.Mark()
	front := half{leaf: leaf, operands: m.operands.Alloc(len(operands))[:0]}
	back := half{leaf: leaf, operands: m.operands.Alloc(len(operands))[:0]}
	front.cell, back.cell, p.sub = m.clipper.Cut(c, p.normal)
	for i := range operands {
		t := &operands[i]
		frontPart, backPart := m.split(t, p)
		m.addPart(&front, frontPart, t, p, geom.Front)
		m.addPart(&back, backPart, t, p, geom.Back)
	}
	frontTree, backTree := m.mergeHalves(&front, &back, splitByBounds)
	m.nodes = m.nodes[:nodes]
	m.operands.Release(operandsMark)
	m.clipper.Release(clipperMark)
	return m.result.Join(p.divider, frontTree, backTree)
}

// split returns an operand's parts. It needs partitionTree only if p meets the
// operand's box, and is not the operand's own root plane.
func (m *merger) split(t *operand, p *splitPlane) (front, back bsp.Ref) {
	if t == p.owner {
		_, front, back = m.nodes.Open(t.root)
		return front, back
	}
	switch boxSide(&t.extent.Box, &p.plane, m.clearance()) {
	case geom.Front:
		return t.root, t.extent.Beyond
	case geom.Back:
		return t.extent.Beyond, t.root
	}
	mark := m.clipper.Mark()
	result := m.partitionTree(t.root, p.sub, p)
	m.clipper.Release(mark)
	return result.front, result.back
}

// addPart gives a half its part of an operand.
func (m *merger) addPart(h *half, part bsp.Ref, of *operand, p *splitPlane, side geom.Side) {
	if part.IsLeaf() {
		h.leaf, h.operands = m.foldLeaf(h.leaf, h.operands, part)
		return
	}
	h.operands = append(h.operands, operand{part, of.extent, of.hasMaterials})
	h.size += m.nodes.Size(part)
	p.trim(&h.operands[len(h.operands)-1].extent.Box, side)
}

func (m *merger) mergeHalves(front, back *half, splitByBounds bool) (frontTree, backTree bsp.Ref) {
	if m.worthFork(front) && m.worthFork(back) {
		return m.mergeInParallel(*front, *back, splitByBounds)
	}
	return m.mergeHalf(front, splitByBounds), m.mergeHalf(back, splitByBounds)
}

func (m *merger) mergeHalf(h *half, splitByBounds bool) bsp.Ref {
	if m.isDecided(h.leaf) {
		return h.leaf
	}
	return m.merge(h.leaf, h.operands, h.cell, splitByBounds)
}

func (m *merger) worthFork(h *half) bool {
	return h.size >= m.forkSize && len(h.operands) > 1 && !m.isDecided(h.leaf)
}

// mergeInParallel leaves the smaller half to a new merger on another thread. There may
// be many threads that each make less than a batch, so each checks the limits when it
// starts and when its half is done.
func (m *merger) mergeInParallel(a, b half, splitByBounds bool) (fromA, fromB bsp.Ref) {
	if a.size > b.size {
		fromB, fromA = m.mergeInParallel(b, a, splitByBounds)
		return fromA, fromB
	}
	other := &merger{
		op: m.op, hasMaterials: m.hasMaterials, planes: m.planes, made: m.made, maxNodes: m.maxNodes, forkSize: m.forkSize,
		poll: m.poll, result: m.result.Branch(),
	}
	other.clipper.Tolerance = m.clipper.Tolerance
	source := m.nodes // m only adds to these until both halves are done
	parallel.Both(func() {
		other.checkLimits()
		other.nodes = make(bsp.Nodes, 1, a.size+a.size/2)
		a.operands = slices.Clone(a.operands)
		for i := range a.operands {
			a.operands[i].root = other.nodes.Copy(source, a.operands[i].root)
		}
		fromA = other.mergeHalf(&a, splitByBounds)
		other.checkLimits()
	}, func() {
		fromB = m.mergeHalf(&b, splitByBounds)
		m.checkLimits()
	})
	return m.result.Graft(other.result, fromA), fromB
}
