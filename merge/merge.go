package merge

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
	root   bsp.Ref
	extent bsp.Extent
}

// A merger is one thread's share of an operation.
type merger struct {
	op       op
	planes   []geom.Plane
	made     *atomic.Int64 // the nodes of the result, as far as they are counted
	forkSize int           // the nodes that a half must have to get its own thread

	nodes    bsp.Nodes // the operands, then their parts, as a stack
	operands scratch.Stack[operand]
	clipper  cell.Clipper
	poll     parallel.Poll
	result   *bsp.Draft
	counted  int // of the result's nodes
}

const (
	// A half gets its own thread if it has this share of all nodes, and this many.
	forkShare, minForkSize = 64, 400
	// batch is enough nodes to be worth a word between threads.
	batch = 4096
)

// merge combines the operands within the cell. While dealing is set, it tries
// to sort them apart by their boxes before it turns to their own planes.
func (m *merger) merge(operands []operand, c cell.Cell, dealing bool) bsp.Ref {
	for !m.stopped() {
		leaf, trees := m.foldLeaves(operands)
		switch {
		case leaf == m.op.decisive() || len(trees) == 0:
			return leaf
		case len(trees) == 1:
			return m.result.Copy(m.nodes, treeOpCell(m.op, leaf, trees[0].root))
		}
		operands = trees
		var k knife
		k, dealing = m.chooseKnife(operands, c, dealing)
		side := m.clipper.Side(c, &k.plane)
		switch {
		case side == geom.Both:
			return m.divide(operands, c, &k, dealing)
		case k.owner == nil:
			dealing = false
		default:
			k.owner.root = m.child(k.owner.root, side)
		}
	}
	return bsp.Out
}

// stopped reports whether the operation is cancelled or past its limit.
func (m *merger) stopped() bool {
	if uncounted := m.result.Len() - m.counted; uncounted > batch {
		m.counted += uncounted
		if m.made.Add(int64(uncounted)) > MaxNodes {
			m.poll.Stop()
		}
	}
	return m.poll.Stopped()
}

// foldLeaves combines the operands that are leaves, and returns the others.
func (m *merger) foldLeaves(operands []operand) (leaf bsp.Ref, trees []operand) {
	leaf, trees = m.op.neutral(), operands[:0]
	for i := range operands {
		if root := operands[i].root; root.IsLeaf() {
			leaf = treeOpCell(m.op, root, leaf)
		} else {
			trees = append(trees, operands[i])
		}
	}
	return leaf, trees
}

// child returns the subtree that holds a cell on one side of t's plane.
func (m *merger) child(t bsp.Ref, side geom.Side) bsp.Ref {
	_, front, back := m.nodes.Open(t)
	if side == geom.Front {
		return front
	}
	return back
}

// A half is the work on one side of a knife.
type half struct {
	operands []operand
	cell     cell.Cell
	size     int  // nodes in all operands
	decided  bool // by a leaf
}

// divide splits the cell and the operands by the knife, which has just been
// found to cut the cell, and joins the results from both sides.
func (m *merger) divide(operands []operand, c cell.Cell, k *knife, dealing bool) bsp.Ref {
	nodes, operandsMark, clipperMark := len(m.nodes), m.operands.Mark(), m.clipper.Mark()
	front := half{operands: m.operands.Alloc(len(operands))[:0]}
	back := half{operands: m.operands.Alloc(len(operands))[:0]}
	front.cell, back.cell, k.section = m.clipper.Cut(c, k.normal)
	for i := range operands {
		t := &operands[i]
		inFront, behind := m.split(t, k)
		m.deal(&front, inFront, t, k, geom.Front)
		m.deal(&back, behind, t, k, geom.Back)
	}
	inFront, behind := m.mergeHalves(&front, &back, dealing)
	m.nodes = m.nodes[:nodes]
	m.operands.Release(operandsMark)
	m.clipper.Release(clipperMark)
	return m.result.Join(k.divider, inFront, behind)
}

// split returns an operand's parts. Only one whose box the knife meets, and
// whose own plane it is not, needs partitionTree.
func (m *merger) split(t *operand, k *knife) (front, back bsp.Ref) {
	if t == k.owner {
		_, front, back = m.nodes.Open(t.root)
		return front, back
	}
	switch boxSide(&t.extent.Box, &k.plane, m.clearance()) {
	case geom.Front:
		return t.root, t.extent.Beyond
	case geom.Back:
		return t.extent.Beyond, t.root
	}
	mark := m.clipper.Mark()
	p := m.partitionTree(t.root, k.section, k)
	m.clipper.Release(mark)
	return p.front, p.back
}

// deal gives a half its part of an operand.
func (m *merger) deal(h *half, part bsp.Ref, of *operand, k *knife, side geom.Side) {
	if part.IsLeaf() {
		h.decided = h.decided || part == m.op.decisive()
		return
	}
	h.operands = append(h.operands, operand{part, of.extent})
	h.size += m.nodes.Size(part)
	k.trim(&h.operands[len(h.operands)-1].extent.Box, side)
}

func (m *merger) mergeHalves(front, back *half, dealing bool) (inFront, behind bsp.Ref) {
	if front.worthFork(m.forkSize) && back.worthFork(m.forkSize) {
		return m.mergeSideBySide(*front, *back, dealing)
	}
	return m.mergeHalf(front, dealing), m.mergeHalf(back, dealing)
}

func (m *merger) mergeHalf(h *half, dealing bool) bsp.Ref {
	if h.decided {
		return m.op.decisive()
	}
	return m.merge(h.operands, h.cell, dealing)
}

func (h *half) worthFork(size int) bool { return h.size >= size && len(h.operands) > 1 && !h.decided }

// mergeSideBySide leaves the smaller half to a new merger on another thread.
func (m *merger) mergeSideBySide(a, b half, dealing bool) (fromA, fromB bsp.Ref) {
	if a.size > b.size {
		fromB, fromA = m.mergeSideBySide(b, a, dealing)
		return fromA, fromB
	}
	other := &merger{op: m.op, planes: m.planes, made: m.made, forkSize: m.forkSize, poll: m.poll, result: m.result.Branch()}
	other.clipper.Tolerance = m.clipper.Tolerance
	source := m.nodes // m only adds to these until both halves are done
	parallel.Both(func() {
		other.nodes = make(bsp.Nodes, 1, a.size+a.size/2)
		a.operands = slices.Clone(a.operands)
		for i := range a.operands {
			a.operands[i].root = other.nodes.Copy(source, a.operands[i].root)
		}
		fromA = other.mergeHalf(&a, dealing)
	}, func() {
		fromB = m.mergeHalf(&b, dealing)
	})
	return m.result.Graft(other.result, fromA), fromB
}
