package solid

import (
	"context"

	"csg/geom"
	"csg/internal/base/effort"
)

// Bounds returns the smallest box around the solid. It builds nothing for shapes,
// for unions of them, or for cuts that leave the outermost corners alone.
func (s Solid) Bounds(ctx context.Context) (geom.Box, error) {
	if s.node == nil || s.node.err != nil {
		return geom.EmptyBox(), s.Err()
	}
	e, err := s.node.extremes(ctx)
	if err != nil {
		return geom.EmptyBox(), err
	}
	return e.box, nil
}

func (n *node) extremes(ctx context.Context) (*extremes, error) {
	if e := n.bounds.Load(); e != nil {
		return e, nil
	}
	e, err := n.findExtremes(ctx)
	if err == nil && !isNested(ctx) {
		n.bounds.Store(e)
	}
	return e, err
}

func (n *node) findExtremes(ctx context.Context) (*extremes, error) {
	e := noPoints()
	switch r := n.recipe.Load(); {
	case r.placement != nil && !r.placement.complemented && keepsAxes(r.placement.by):
		return e, e.includeAll(ctx, r.placement.by, r.placement.of)
	case r.combination != nil && r.combination.isUnion:
		return e, e.includeAll(ctx, geom.Identity(), r.combination.operands...)
	case r.combination != nil && r.combination.isCut():
		whole, err := r.combination.operands[0].extremes(ctx)
		if err != nil {
			return nil, err
		} else if rest := whole.outside(r.combination.operands[1].extent.Box.Grow(n.uncertainty)); rest.box == whole.box {
			return rest, nil
		}
	}
	w := cornerWalk{ctx: ctx, visit: e.include, limit: maxBoxedCorners}
	return e, w.walk(Solid{n}, geom.Identity())
}

func (e *extremes) includeAll(ctx context.Context, by geom.Affine, nodes ...*node) error {
	effort.Add(ctx, len(nodes)/boxesPerUnit)
	for _, n := range nodes {
		inner, err := n.extremes(ctx)
		if err != nil {
			return err
		}
		for p := range inner.all {
			e.include(by.Point(p))
		}
	}
	return nil
}

// isCut reports whether an intersection takes from its first operand only what
// lies in the box of its second.
func (c *combination) isCut() bool {
	return len(c.operands) == 2 && c.operands[0].extent.IsBounded() && c.operands[1].extent.Complement().IsBounded()
}

// keepsAxes reports whether the map takes each axis to an axis.
func keepsAxes(m geom.Affine) bool {
	zeros := 0
	for _, row := range m {
		for _, x := range row[:3] {
			if x == 0 {
				zeros++
			}
		}
	}
	return zeros == 6
}
