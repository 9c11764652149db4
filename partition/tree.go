// Package partition holds solids as BSP trees: planes at the inner nodes, and
// leaves that are in or out (Thibault and Naylor, 1987). It builds trees from
// polygons and answers questions by walking them.
package partition

import (
	"csg/geom"
	"csg/internal/tree/bsp"
)

// A Tree is an immutable solid, which may be unbounded. Get one from this
// package's functions: the zero value is not a tree.
type Tree bsp.Tree

// Empty returns the tree that holds nothing.
func Empty() *Tree { return (*Tree)(bsp.Uniform(bsp.Out)) }

// HalfSpace returns all that lies behind the plane.
func HalfSpace(h geom.Plane) *Tree {
	draft := bsp.NewDraft([]geom.Plane{h})
	return (*Tree)(draft.Finish(draft.Join(bsp.FacePlane(0), bsp.Out, bsp.In), bsp.Extent{Box: geom.InfiniteBox()}))
}

// Complement returns all that is not in t.
func (t *Tree) Complement() *Tree { return (*Tree)(t.stored().Complement()) }

// Transform returns the image of t. The map must have an inverse.
func (t *Tree) Transform(m geom.Affine) *Tree { return (*Tree)(t.stored().Transform(m)) }

// IsEmpty reports whether the tree has no leaf that is in.
func (t *Tree) IsEmpty() bool { return t.stored().Root() == bsp.Out }

func (t *Tree) stored() *bsp.Tree { return (*bsp.Tree)(t) }
