package value

import (
	"context"
	"errors"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/solid"
)

// Bounds returns the smallest box around the shape.
func (s *Shape) Bounds(ctx context.Context) (geom.Box, error) {
	if s.IsProfile() {
		return s.Profile.Bounds(ctx)
	}
	return s.Body.Bounds(ctx)
}

// IsEmpty reports whether the shape holds nothing.
func (s *Shape) IsEmpty(ctx context.Context) (bool, error) {
	if s.IsProfile() {
		return s.Profile.IsEmpty(ctx)
	}
	return s.Body.IsEmpty(ctx)
}

func (s *Shape) measure(ctx context.Context) (solid.Measures, error) {
	if !s.IsProfile() {
		return s.Body.Measure(ctx)
	}
	m, err := s.Profile.Measure(ctx)
	return solid.Measures{Area: m.Area, Centroid: outline.Lift(m.Centroid, 0), Bounds: m.Bounds}, err
}

// Measure builds the shape, once, and returns its figures.
func (s *Shape) Measure(ctx context.Context) (solid.Measures, error) {
	if s.measures == nil {
		measures, err := s.measure(ctx)
		if err != nil {
			return solid.Measures{}, err
		}
		s.measures = &measures
	}
	return *s.measures, nil
}

// Build does the building that later queries can reuse. An unbounded
// shape is left unbuilt.
func (s *Shape) Build(ctx context.Context) (err error) {
	if s.IsProfile() {
		_, err = s.Profile.Contains(ctx, geom.Vec2{})
	} else {
		err = s.Body.Prepare(ctx)
	}
	if errors.Is(err, solid.ErrUnbounded) {
		return nil
	}
	return err
}
