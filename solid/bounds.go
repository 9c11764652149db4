package solid

import (
	"context"

	"csg/geom"
)

// Bounds returns the smallest box around the solid. For shapes, and unions of
// them, it does so without building anything.
func (s Solid) Bounds(ctx context.Context) (geom.Box, error) {
	if s.node == nil || s.node.err != nil {
		return geom.EmptyBox(), s.Err()
	}
	if box := s.node.bounds.Load(); box != nil {
		return *box, nil
	}
	box, err := s.computeBounds(ctx)
	if err == nil && !isNested(ctx) {
		s.node.bounds.Store(&box)
	}
	return box, err
}

func (s Solid) computeBounds(ctx context.Context) (geom.Box, error) {
	box := geom.EmptyBox()
	switch r := s.node.recipe.Load(); {
	case r.placement != nil && !r.placement.complemented && keepsAxes(r.placement.by):
		inner, err := Solid{r.placement.of}.Bounds(ctx)
		return r.placement.by.Box(inner), err
	case r.combination != nil && r.combination.isUnion:
		for _, operand := range r.combination.operands {
			inner, err := Solid{operand}.Bounds(ctx)
			if err != nil {
				return box, err
			}
			box = box.Union(inner)
		}
		return box, nil
	}
	err := cornerWalk{ctx, func(p geom.Vec) { box.Include(p) }, false}.walk(s, geom.Identity())
	return box, err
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

// A cornerWalk visits points of a solid that have the same convex hull.
type cornerWalk struct {
	ctx     context.Context
	visit   func(geom.Vec)
	flatToo bool // whether shapes without volume count
}

func (w cornerWalk) walk(s Solid, by geom.Affine) error {
	var points []geom.Vec
	switch r := s.node.recipe.Load(); {
	case r.shape != nil && r.shape.corners != nil && (w.flatToo || !r.shape.flat):
		var err error
		if points, err = r.shape.corners(w.ctx); err != nil {
			return err
		}
	case r.placement != nil && !r.placement.complemented:
		return w.walk(Solid{r.placement.of}, r.placement.by.Then(by))
	case r.combination != nil && r.combination.isUnion:
		for _, operand := range r.combination.operands {
			if err := w.walk(Solid{operand}, by); err != nil {
				return err
			}
		}
	default:
		m, err := s.Mesh(w.ctx)
		if err != nil {
			return err
		}
		points = m.Vertices
	}
	for _, p := range points {
		w.visit(by.Point(p))
	}
	return w.ctx.Err()
}
