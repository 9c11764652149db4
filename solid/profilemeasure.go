package solid

import (
	"context"

	"csg/geom"
	"csg/internal/shape/outline"
)

// Outlines returns the borders of p, which the caller must not change. Outer
// ones run counterclockwise and holes clockwise. They have no straight corners
// and do not cross, though they may touch at points.
func (p Profile) Outlines(ctx context.Context) ([][]geom.Vec2, error) {
	if p.outlines == nil {
		return nil, nil
	} else if known := p.outlines.Load(); known != nil {
		return *known, nil
	}
	m, err := p.prism.Mesh(ctx)
	if err != nil {
		return nil, err
	}
	outlines := outline.Top(m, p.height)
	if !isNested(ctx) {
		p.outlines.Store(&outlines)
	}
	return outlines, nil
}

// Bounds returns the smallest box around the profile, which lies in z = 0.
func (p Profile) Bounds(ctx context.Context) (geom.Box, error) {
	box, err := p.prism.Bounds(ctx)
	return flattened(box), err
}

// ProfileMeasures are the figures of a bounded profile.
type ProfileMeasures struct {
	Area, Perimeter float64
	Centroid        geom.Vec2 // the origin if the profile is empty
	Bounds          geom.Box  // in z = 0
}

// Measure builds the profile and returns its figures.
func (p Profile) Measure(ctx context.Context) (ProfileMeasures, error) {
	prism, errPrism := p.prism.Measure(ctx)
	outlines, errOutlines := p.Outlines(ctx)
	m := ProfileMeasures{Centroid: outline.Drop(prism.Centroid), Bounds: outline.Box(outlines...)}
	for _, points := range outlines {
		m.Area += outline.Area(points)
		m.Perimeter += outline.Length(points)
	}
	return m, firstError(errPrism, errOutlines)
}

// IsEmpty reports whether the profile has no area. It may be unbounded.
func (p Profile) IsEmpty(ctx context.Context) (bool, error) { return p.prism.IsEmpty(ctx) }

// Contains reports whether a point is in the profile or on its border.
func (p Profile) Contains(ctx context.Context, point geom.Vec2) (bool, error) {
	return p.prism.Contains(ctx, outline.Lift(point, p.height/2))
}

// Raycast returns how far it is from a point to where a ray first enters or
// leaves the profile.
func (p Profile) Raycast(ctx context.Context, from, along geom.Vec2) (distance float64, hit bool, err error) {
	return p.prism.Raycast(ctx, outline.Lift(from, p.height/2), outline.Lift(along, 0))
}
