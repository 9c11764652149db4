package solid

import (
	"cmp"
	"context"
	"errors"
	"math"

	"csg/geom"
	"csg/internal/shape/skin"
	"csg/partition"
)

// skinned returns the solid within the stacks of rings that are made when they
// are needed. If they have too many faces, the error blames that argument.
func skinned(k keyText, box geom.Box, argument string, stacks func(context.Context) ([]skin.Stack, error)) Solid {
	explained := func(ctx context.Context) ([]skin.Stack, error) {
		all, err := stacks(ctx)
		if errors.Is(err, skin.ErrTooFine) {
			err = badArgument(argument, "would take more than %d faces, which is the limit for one shape", MaxFaces)
		}
		return all, err
	}
	return newShape(k, box, shape{
		tree: treeOf(func(ctx context.Context) ([][]geom.Vec, error) {
			all, err := explained(ctx)
			return skin.Polygons(all...), err
		}, partition.Options{}),
		corners: func(ctx context.Context) (points []geom.Vec, err error) {
			all, err := explained(ctx)
			for _, s := range all {
				points = append(points, s.Points()...)
			}
			return points, err
		},
	})
}

// swept is skinned for the one stack that p's outlines make. If p is empty, so
// is the solid.
func (p Profile) swept(k keyText, box geom.Box, argument string, stack func([][]geom.Vec2) (skin.Stack, error)) Solid {
	return skinned(k.key(p.key()), box, argument, func(ctx context.Context) ([]skin.Stack, error) {
		outlines, err := p.Outlines(ctx)
		if err != nil || len(outlines) == 0 {
			return nil, err
		}
		s, err := stack(outlines)
		return []skin.Stack{s}, err
	})
}

// budget lets bent faces stray by a fraction of the precision.
func (d Detail) budget(fraction float64) (skin.Budget, error) {
	precision := cmp.Or(d.Precision, DefaultPrecision)
	return skin.Budget{Warp: fraction * precision, Faces: MaxFaces}, positive("precision", precision)
}

// radiusOf returns how far a box reaches from the Z axis.
func radiusOf(box geom.Box) float64 {
	return math.Hypot(max(-box.Min.X, box.Max.X), max(-box.Min.Y, box.Max.Y))
}

// aroundZ returns the box around a cylinder.
func aroundZ(r, bottom, top float64) geom.Box {
	return geom.Box{Min: geom.V(-r, -r, bottom), Max: geom.V(r, r, top)}
}
