// Package merger is the Boolean kernel: it unites, intersects and subtracts
// solids by merging their trees (Naylor, Amanatides and Thibault, 1990).
//
// The merge is a recursion over convex cells, which starts from a box around the
// result. While two or more operands are trees in the current cell, it picks a
// plane, partitionTree splits every operand by that plane, and the parts on either
// side are merged. The plane and the two results make a node. The operands get
// smaller at each step. Where one has become a leaf, treeOpCell says what is left:
//
//	 a and b         a ∪ b          a ∩ b       a − b = a ∩ ¬b
//	┌────┐         ┌────┐                        ┌────┐
//	│  ┌─┼──┐      │    └──┐         ┌─┐         │  ┌─┘
//	└──┼─┘  │      └──┐    │         └─┘         └──┘
//	   └────┘         └────┘
//
// Flush faces need no rule of their own. Two planes that agree to within the
// tolerance are one of partitionTree's cases, and leave no cell between them.
package merger

import (
	"errors"
	"fmt"

	"csg/geom"
	"csg/internal/tree/bsp"
)

// ErrNoRegion is the error for a result that may be unbounded in more than its
// outside, when no finite region is given.
var ErrNoRegion = errors.New("the result's surface has no bounds, so it needs a finite region")

// MaxNodes is the most nodes that the operands together, or the result, may have.
const MaxNodes = 20_000_000

// ErrTooComplex is the error for an operation past MaxNodes.
var ErrTooComplex = fmt.Errorf("the model is too complex: the limit for one operation is %d tree nodes, so use fewer shapes or sides", MaxNodes)

// An Op is a set operation. Its value is its absorbing element: the leaf that is the
// result whatever the other operands are. The opposite leaf is its identity.
type Op bsp.Ref

// The operations.
const (
	Union        = Op(bsp.In)
	Intersection = Op(bsp.Out)
)

// treeOpCell combines a cell that is wholly in or out with the tree of a later operand. A
// difference is an intersection with a complement, which gives the last two rows.
//
//	             leaf is In   leaf is Out
//	leaf ∪ t         In            t
//	leaf ∩ t         t            Out
//	leaf − t        ¬t            Out
//	t − leaf        Out            t
//
// Where there are materials, t must be a leaf too. Of two materials the later wins in a
// union and the earlier in an intersection, and any material wins over a plain In.
func treeOpCell(o Op, leaf, t bsp.Ref) bsp.Ref {
	switch {
	case o == Union && t.IsMaterial(), o == Intersection && t == bsp.Out:
		return t
	case leaf == o.absorbing() || leaf.IsMaterial():
		return leaf
	}
	return t
}

// IsDecidedBy reports whether a leaf is the result, whatever the other operands are.
func (o Op) IsDecidedBy(leaf bsp.Ref) bool { return leaf == o.absorbing() }

func (o Op) absorbing() bsp.Ref { return bsp.Ref(o) }
func (o Op) identity() bsp.Ref  { return o.absorbing().Complement() }

// extent returns where the result's surface can lie. That of a difference is
// its left operand's, so a huge cutter costs no precision.
func (o Op) extent(trees []*bsp.Tree) bsp.Extent {
	e := bsp.Extent{Box: geom.EmptyBox(), Beyond: o.identity()}
	for _, t := range trees {
		if o == Union {
			e = e.Union(t.Extent())
		} else {
			e = e.Intersect(t.Extent())
		}
	}
	return e
}
