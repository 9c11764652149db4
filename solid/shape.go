package solid

import (
	"context"

	"csg/geom"
	"csg/internal/bsp"
	"csg/partition"
)

// MaxFaces is the most faces that one shape may have.
const MaxFaces = 4_000_000

// A shape is a solid that is given by its surface.
type shape struct {
	// polygons makes what partition.Build takes, when it is needed.
	polygons func(ctx context.Context) ([][]geom.Vec, error)
	convex   bool
	// corners, if set, lists points with the same convex hull as the shape,
	// which then must not be empty. It spares building the shape to place it.
	corners func() []geom.Vec
}

// newShape takes a box that holds the shape, and need not be the smallest.
func newShape(k keyText, box geom.Box, s shape) Solid {
	return newSolid(k.sum(), bsp.Extent{Box: box}, 0, recipe{shape: &s})
}

func (s *shape) tree(ctx context.Context) (*partition.Tree, error) {
	polygons, err := s.polygons(ctx)
	if err != nil {
		return nil, err
	}
	return partition.Build(ctx, polygons, partition.Options{Convex: s.convex})
}

func fewEnoughFaces(argument string, faces float64) error {
	if faces > MaxFaces {
		return badArgument(argument, "asks for %.3g faces, and the limit for one shape is %d", faces, MaxFaces)
	}
	return nil
}
