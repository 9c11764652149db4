package solid

import (
	"context"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
	"csg/internal/shape/convex"
	"csg/merge"
	"csg/partition"
)

// Offset returns s grown by a distance, or shrunk if that is negative. Flat
// faces move by exactly that much, and the edges that they open up are round.
func (s Solid) Offset(distance float64, d Detail) Solid {
	box, err := s.finiteBox()
	if err = firstError(err, notNegative("d", math.Abs(distance))); err != nil || box.IsEmpty() {
		return failedOrEmpty(err)
	} else if distance == 0 {
		return s
	}
	sides, err := d.sides(math.Abs(distance), 2)
	if err = firstError(err, fewEnoughFaces("d", float64(sides)*float64(sides)/2), fewEnoughHulls(s.node.knownPlanes())); err != nil {
		return failed(err)
	}
	k := newKey("offset").key(s.node.key).numbers(distance).count(sides)
	return newShape(k, box.Grow(max(0, distance)), shape{tree: func(ctx context.Context) (*partition.Tree, error) {
		return s.offsetTree(ctx, distance, sides)
	}})
}

func (s Solid) offsetTree(ctx context.Context, distance float64, sides int) (*partition.Tree, error) {
	m, errMesh := s.Mesh(ctx)
	t, errTree := s.Tree(ctx)
	if err := firstError(errMesh, errTree); err != nil || len(m.Triangles) == 0 {
		return partition.Empty(), err
	}
	if err := fewEnoughHulls(len(m.Triangles)); err != nil { // there are about as many pieces, or more
		return nil, err
	}
	surface := facet.NewSurface(m.Vertices, m.Triangles)
	pieces := convex.OffsetPieces(surface, distance, sides)
	if distance > 0 && surface.IsConvex() {
		return hullTree(ctx, slices.Concat(pieces...))
	}
	layer, err := uniteHulls(ctx, len(pieces), func(i int) []geom.Vec { return pieces[i] })
	if err != nil {
		return nil, err
	} else if distance > 0 {
		return merge.Union(ctx, geom.InfiniteBox(), t, layer)
	}
	return merge.Difference(ctx, geom.InfiniteBox(), t, layer)
}
