package mesh

import (
	"context"

	"csg/internal/boundary"
	"csg/internal/bsp"
	"csg/internal/stitch"
	"csg/partition"
)

// FromTree returns the surface of a bounded solid. The mesh is closed, has a
// vertex only where three or more faces meet, and is the same on every run.
func FromTree(ctx context.Context, t *partition.Tree) (*Mesh, error) {
	surface, err := boundary.Of(ctx, (*bsp.Tree)(t))
	if err != nil {
		return nil, err
	}
	vertices, triangles, err := stitch.Triangles(ctx, surface)
	if err != nil {
		return nil, err
	}
	return &Mesh{vertices, triangles}, nil
}
