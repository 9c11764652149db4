package solid

import (
	"context"
	"errors"

	"csg/geom"
	"csg/partition"
)

// farFactor is how many times larger than a solid's own coordinates its farBox is.
// A larger box would find sharper wedges, but has a coarser tolerance.
const farFactor = 1e4

// farBox returns a box that is taken to hold every corner of a solid made with
// half-spaces, and the point p. Planes that only meet further out count as
// parallel.
func (s Solid) farBox(p geom.Vec) geom.Box {
	magnitude := max(s.node.magnitude, p.MaxAbs())
	if magnitude == 0 {
		magnitude = 1
	}
	return cube(farFactor * magnitude)
}

// finiteBox returns a box that holds s, unless building it shows it unbounded.
func (s Solid) finiteBox() (geom.Box, error) {
	switch {
	case s.node == nil || s.node.err != nil:
		return geom.EmptyBox(), s.Err()
	case s.node.extent.Box.IsInfinite():
		return s.farBox(geom.Vec{}), nil
	case !s.node.extent.IsBounded():
		return geom.EmptyBox(), ErrUnbounded
	}
	return s.node.extent.Box, nil
}

func (s Solid) within(box geom.Box) Solid { return s.Intersect(boxBetween(box)) }

// findBounds returns the bounds of a solid made with half-spaces, or ErrUnbounded.
// It clips the solid to twice its farBox, and tests whether the rest lies within
// the farBox.
func (s Solid) findBounds(ctx context.Context) (geom.Box, error) {
	far := s.farBox(geom.Vec{})
	box, err := s.within(cube(2 * far.Max.X)).Bounds(ctx)
	if err == nil && box.Magnitude() > far.Max.X {
		return box, ErrUnbounded
	}
	return box, err
}

// treeAround returns a tree that is right in a box far around the point.
func (s Solid) treeAround(ctx context.Context, p geom.Vec) (t *partition.Tree, valid geom.Box, err error) {
	if t, err = s.Tree(ctx); !errors.Is(err, ErrUnbounded) {
		return t, geom.InfiniteBox(), err
	}
	valid = s.farBox(p)
	t, err = s.within(cube(2 * valid.Max.X)).Tree(ctx)
	return t, valid, err
}
