// This file applies the operation where operands have become leaves.
//
// Without materials the order of the operands does not matter, and an absorbing leaf ends
// the merge of a cell. With them, a union goes on within a solid, since a later operand may
// paint over it. A leaf with a material then hides all the operands before it.

package merger

import (
	"slices"

	"csg/internal/tree/bsp"
)

// isDecided reports whether no further operand can change a leaf.
func (m *merger) isDecided(leaf bsp.Ref) bool {
	return leaf == m.op.absorbing() && (m.op == Intersection || !m.hasMaterials)
}

// foldLeaf combines a leaf with that of a later operand. It returns those of the trees
// between the two that still matter.
func (m *merger) foldLeaf(leaf bsp.Ref, trees []operand, later bsp.Ref) (bsp.Ref, []operand) {
	if m.op == Union && later.IsMaterial() {
		trees = trees[:0]
	}
	return treeOpCell(m.op, leaf, later), trees
}

// foldLeaves combines a leaf with the operands that are leaves, and returns the others
// that can still change it.
func (m *merger) foldLeaves(leaf bsp.Ref, operands []operand) (_ bsp.Ref, trees []operand) {
	trees = operands[:0]
	for i := range operands {
		if root := operands[i].root; root.IsLeaf() {
			leaf, trees = m.foldLeaf(leaf, trees, root)
		} else {
			trees = append(trees, operands[i])
		}
	}
	if m.isDecided(leaf) {
		return leaf, nil
	} else if m.op == Union && leaf != bsp.Out {
		trees = slices.DeleteFunc(trees, func(t operand) bool { return !t.hasMaterials })
	}
	return leaf, trees
}

// copyOver adds to the result the one tree that is left, combined with a leaf.
func (m *merger) copyOver(leaf, t bsp.Ref) bsp.Ref {
	if leaf == m.op.identity() {
		return m.result.Copy(m.nodes, treeOpCell(m.op, leaf, t))
	}
	return m.result.CopyMapped(m.nodes, t, func(later bsp.Ref) bsp.Ref { return treeOpCell(m.op, leaf, later) })
}
