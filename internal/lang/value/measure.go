package value

import (
	"context"

	"csg/geom"
	"csg/internal/outline"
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

// ask puts a question to the kernel, and charges for the work that it settles.
func ask[T any](r *Run, question func(context.Context) (T, error), settle func(context.Context) float64) (T, error) {
	answer, err := question(r.Context)
	if err == nil {
		r.spendMeasuring(settle(r.Context))
	}
	return answer, err
}

// Bounds is Shape.Bounds at the run's expense.
func (r *Run) Bounds(s *Shape) (geom.Box, error) { return ask(r, s.Bounds, s.settleBox) }

// IsEmpty is Shape.IsEmpty at the run's expense.
func (r *Run) IsEmpty(s *Shape) (bool, error) { return ask(r, s.IsEmpty, s.settleBox) }

// Corners builds a profile, and counts the corners of its outlines.
func (r *Run) Corners(s *Shape) (float64, error) {
	outlines, err := ask(r, s.Profile.Outlines, s.settleMesh)
	return cornersOf(outlines), err
}

// Measure builds a shape, once, and returns its figures.
func (r *Run) Measure(s *Shape) (solid.Measures, error) {
	if s.measures == nil {
		measures, err := ask(r, s.measure, s.settleMesh)
		if err != nil {
			return solid.Measures{}, err
		}
		s.measures = &measures
	}
	return *s.measures, nil
}

// Build makes a shape ready for questions about points, rays and other shapes.
func (r *Run) Build(s *Shape) error {
	faces, err := s.build(r.Context)
	if err == nil {
		r.spendMeasuring(faces)
	}
	return err
}
