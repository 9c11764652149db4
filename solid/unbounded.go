package solid

import (
	"context"
	"errors"

	"csg/geom"
	"csg/partition"
)

// horizon returns a box beyond which nothing new happens to a solid made with
// half-spaces. Planes that only meet further out count as parallel.
func (s Solid) horizon(p geom.Vec) geom.Box {
	reach := max(s.node.reach, p.MaxAbs())
	if reach == 0 {
		reach = 1
	}
	return cube(1e4 * reach)
}

// finiteBox returns a box that holds s, unless building it shows it unbounded.
func (s Solid) finiteBox() (geom.Box, error) {
	switch {
	case s.node == nil || s.node.err != nil:
		return geom.EmptyBox(), s.Err()
	case s.node.extent.Box.IsInfinite():
		return s.horizon(geom.Vec{}), nil
	case !s.node.extent.IsBounded():
		return geom.EmptyBox(), ErrUnbounded
	}
	return s.node.extent.Box, nil
}

func (s Solid) within(box geom.Box) Solid { return s.Intersect(boxBetween(box)) }

// findBounds tells whether half-spaces close in on something, and where.
func (s Solid) findBounds(ctx context.Context) (geom.Box, error) {
	horizon := s.horizon(geom.Vec{})
	box, err := s.within(cube(2 * horizon.Max.X)).Bounds(ctx)
	if err == nil && box.Magnitude() > horizon.Max.X {
		return box, ErrUnbounded
	}
	return box, err
}

// treeAround returns a tree that is right in a box far around the point.
func (s Solid) treeAround(ctx context.Context, p geom.Vec) (t *partition.Tree, valid geom.Box, err error) {
	if t, err = s.Tree(ctx); !errors.Is(err, ErrUnbounded) {
		return t, geom.InfiniteBox(), err
	}
	valid = s.horizon(p)
	t, err = s.within(cube(2 * valid.Max.X)).Tree(ctx)
	return t, valid, err
}
