// Package merge is the Boolean kernel: it unites, intersects and subtracts
// solids by merging their trees (Naylor, Amanatides and Thibault, 1990).
//
// Two steps make the algorithm. While no operand is a leaf, a plane is picked,
// partitionTree splits every operand by it, and the parts on either side are
// merged. Where an operand has become a leaf, treeOpCell says what is left:
//
//	 a and b         a ∪ b          a ∩ b       a − b = a ∩ ¬b
//	┌────┐         ┌────┐                        ┌────┐
//	│  ┌─┼──┐      │    └──┐         ┌─┐         │  ┌─┘
//	└──┼─┘  │      └──┐    │         └─┘         └──┘
//	   └────┘         └────┘
//
// Flush faces need no rule of their own. Two planes that agree to within the
// tolerance are one of partitionTree's cases, and leave no cell between them.
package merge

import (
	"context"
	"errors"
	"fmt"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/partition"
)

// ErrNoRegion is the error for a result that may be unbounded in more than its
// outside, such as a union of half-spaces, when no finite region is given.
var ErrNoRegion = errors.New("the result's surface has no bounds, so it needs a finite region")

// MaxNodes is the most nodes that the operands together, or the result, may have.
const MaxNodes = 20_000_000

// ErrTooComplex is the error for an operation past MaxNodes.
var ErrTooComplex = fmt.Errorf("the model is too complex: the limit for one operation is %d tree nodes, so use fewer shapes or sides", MaxNodes)

// Union returns what is in any of the trees.
//
// The result is exact within the region, and its surface ends a little outside.
// Pass geom.InfiniteBox() for the whole of it.
func Union(ctx context.Context, region geom.Box, trees ...*partition.Tree) (*partition.Tree, error) {
	return combine(ctx, union, region, trees)
}

// Intersection returns what is in all of the trees. See Union for the region.
func Intersection(ctx context.Context, region geom.Box, trees ...*partition.Tree) (*partition.Tree, error) {
	return combine(ctx, intersection, region, trees)
}

// Difference returns what is in t and in none of the cutters. See Union for the
// region.
func Difference(ctx context.Context, region geom.Box, t *partition.Tree, cutters ...*partition.Tree) (*partition.Tree, error) {
	trees := []*partition.Tree{t}
	for _, cutter := range cutters {
		trees = append(trees, cutter.Complement())
	}
	return Intersection(ctx, region, trees...)
}

// An op is a set operation, named by the leaf that decides it alone.
type op bsp.Ref

const (
	union        = op(bsp.In)
	intersection = op(bsp.Out)
)

// treeOpCell combines a tree with a cell that is wholly in or out. A difference
// is an intersection with a complement, which gives the last two rows.
//
//	             leaf is In   leaf is Out
//	leaf ∪ t         In            t
//	leaf ∩ t         t            Out
//	leaf − t        ¬t            Out
//	t − leaf        Out            t
func treeOpCell(o op, leaf, t bsp.Ref) bsp.Ref {
	if leaf == o.decisive() {
		return leaf
	}
	return t
}

func (o op) decisive() bsp.Ref { return bsp.Ref(o) }
func (o op) neutral() bsp.Ref  { return o.decisive().Complement() }

// extent returns where the result's surface can lie. That of a difference is
// its left operand's, so a huge cutter costs no precision.
func (o op) extent(trees []*partition.Tree) bsp.Extent {
	e := bsp.Extent{Box: geom.EmptyBox(), Beyond: o.neutral()}
	for _, t := range trees {
		if o == union {
			e = e.Union((*bsp.Tree)(t).Extent())
		} else {
			e = e.Intersect((*bsp.Tree)(t).Extent())
		}
	}
	return e
}
