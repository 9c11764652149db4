package solid

import (
	"context"
	"errors"

	"csg/geom"
)

// Measures are the figures of a bounded solid.
type Measures struct {
	Volume, Area float64
	Centroid     geom.Vec // the origin if the solid is empty
	Bounds       geom.Box
}

// Measure builds the solid and returns its figures.
func (s Solid) Measure(ctx context.Context) (Measures, error) {
	m, err := s.Mesh(ctx)
	if err != nil {
		return Measures{}, err
	}
	return Measures{m.Volume(), m.Area(), m.Centroid(), m.Bounds()}, nil
}

// IsEmpty reports whether the solid has no volume. It may be unbounded.
func (s Solid) IsEmpty(ctx context.Context) (bool, error) {
	box, err := s.Bounds(ctx)
	if errors.Is(err, ErrUnbounded) {
		return false, nil
	}
	return err == nil && box.IsEmpty(), err
}

// Intersects reports whether two solids share any volume. Touching is not enough.
func (s Solid) Intersects(ctx context.Context, other Solid) (bool, error) {
	empty, err := s.Intersect(other).IsEmpty(ctx)
	return err == nil && !empty, err
}

// Contains reports whether p is in the solid or on its surface.
func (s Solid) Contains(ctx context.Context, p geom.Vec) (bool, error) {
	t, _, err := s.treeAround(ctx, p)
	return err == nil && t.Contains(p), err
}

// Raycast returns how far it is from a point to where a ray first enters or
// leaves the solid.
func (s Solid) Raycast(ctx context.Context, from, along geom.Vec) (distance float64, hit bool, err error) {
	if err := firstError(finite("from", from), direction("direction", along)); err != nil {
		return 0, false, err
	}
	t, valid, err := s.treeAround(ctx, from)
	if err != nil {
		return 0, false, err
	}
	if distance, hit = t.Raycast(from, along); hit && valid.Contains(from.Add(along.Unit().Scale(distance))) {
		return distance, true, nil
	}
	return 0, false, nil
}
