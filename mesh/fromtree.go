package mesh

import (
	"context"
	"errors"

	"csg/internal/meshing/boundary"
	"csg/internal/meshing/retry"
	"csg/internal/meshing/stitch"
	"csg/internal/tree/bsp"
	"csg/partition"
)

// FromTree returns the surface of a bounded solid. The mesh is closed, has a
// vertex only where three or more faces meet, and is the same on every run.
func FromTree(ctx context.Context, t *partition.Tree) (*Mesh, error) {
	m, err := fromTree(ctx, t, boundary.FacePlanes)
	if errors.Is(err, stitch.ErrGap) {
		// A face plane that nearly coincides with an auxiliary plane may cut no
		// cell. Its part of the surface then lies on the auxiliary plane.
		retry.Record(ctx, retry.AllPlanes)
		return fromTree(ctx, t, boundary.AllPlanes)
	}
	return m, err
}

func fromTree(ctx context.Context, t *partition.Tree, search boundary.Search) (*Mesh, error) {
	surface, err := boundary.Of(ctx, (*bsp.Tree)(t), search)
	if err != nil {
		return nil, err
	}
	vertices, triangles, err := stitch.Triangles(ctx, surface)
	if err != nil {
		return nil, err
	}
	return &Mesh{vertices, triangles}, nil
}
