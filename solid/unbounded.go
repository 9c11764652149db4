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
