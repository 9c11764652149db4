package solid

import (
	"context"

	"csg/geom"
	"csg/internal/base/effort"
)

// The most corners, with all copies, that are visited for a box and for a hull.
const maxBoxedCorners, maxHulledCorners = 10 * MaxFaces, MaxFaces

// A cornerWalk visits points of a solid that have the same convex hull.
type cornerWalk struct {
	ctx     context.Context
	visit   func(geom.Vec)
	flatToo bool // whether shapes without volume count
	limit   int
	visited int
}

func (w *cornerWalk) walk(s Solid, by geom.Affine) error {
	switch r := s.node.recipe.Load(); {
	case r.shape != nil && r.shape.corners != nil && (w.flatToo || !r.shape.flat):
		points, err := r.shape.corners(w.ctx)
		return firstError(err, w.visitAll(points, by))
	case r.placement != nil && !r.placement.complemented:
		return w.walk(Solid{r.placement.of}, r.placement.by.Then(by))
	case r.combination != nil && r.combination.isUnion:
		for _, operand := range r.combination.operands {
			if err := w.walk(Solid{operand}, by); err != nil {
				return err
			}
		}
		return nil
	}
	m, err := s.Mesh(w.ctx)
	if err != nil {
		return err
	}
	return w.visitAll(m.Vertices, by)
}

func (w *cornerWalk) visitAll(points []geom.Vec, by geom.Affine) error {
	const fewestCounted = 8 // so that a walk over empty solids ends too
	if w.visited += max(fewestCounted, len(points)); w.visited > w.limit {
		return badArgument("shape", "has too many corners, with all its copies: the limit here is %d", w.limit)
	}
	effort.Add(w.ctx, 1+len(points)/cornersPerUnit)
	for _, p := range points {
		w.visit(by.Point(p))
	}
	return w.ctx.Err()
}
