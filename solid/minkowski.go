package solid

import (
	"cmp"
	"context"

	"csg/geom"
	"csg/internal/meshing/facet"
	"csg/internal/shape/convex"
	"csg/internal/tree/bsp"
	"csg/partition"
)

// Minkowski returns all sums of a point of a and a point of b: what a covers as
// its origin goes all over b. If either is empty, so is the sum,
// except for a flat HullOfPoints.
func Minkowski(a, b Solid) Solid {
	boxA, errA := a.finiteBox()
	boxB, errB := b.finiteBox()
	if err := firstError(errA, errB); err != nil || boxA.IsEmpty() || boxB.IsEmpty() {
		return failedOrEmpty(err)
	}
	box := geom.Box{Min: boxA.Min.Add(boxB.Min), Max: boxA.Max.Add(boxB.Max)}
	k, uncertainty := newKey("minkowski").key(a.node.key).key(b.node.key), a.node.uncertainty+b.node.uncertainty
	return newShape(k, box, shape{uncertainty: uncertainty, tree: func(ctx context.Context) (*partition.Tree, error) {
		piecesA, errA := a.convexPieces(ctx)
		piecesB, errB := b.convexPieces(ctx)
		if err := firstError(errA, errB, fewEnoughSums(piecesA, piecesB)); err != nil {
			return nil, err
		}
		// The sum of two convex pieces is the hull of the sums of their corners.
		return uniteHulls(ctx, len(piecesA)*len(piecesB), func(i int) []geom.Vec {
			return sums(piecesA[i/len(piecesB)], piecesB[i%len(piecesB)])
		})
	}}).Paint(cmp.Or(a.Color(), b.Color()))
}

func fewEnoughSums(a, b [][]geom.Vec) error {
	const maxInOne, maxInAll = 2e7, 5e8
	count := func(pieces [][]geom.Vec) (most, all float64) {
		for _, corners := range pieces {
			most, all = max(most, float64(len(corners))), all+float64(len(corners))
		}
		return most, all
	}
	mostA, allA := count(a)
	mostB, allB := count(b)
	if mostA*mostB > maxInOne || allA*allB > maxInAll {
		return badArgument("minkowski", "of shapes with %.0f and %.0f corners is past the limit: give one fewer sides, or use offset", allA, allB)
	}
	return nil
}

func sums(a, b []geom.Vec) []geom.Vec {
	points := make([]geom.Vec, 0, len(a)*len(b))
	for _, p := range a {
		for _, q := range b {
			points = append(points, p.Add(q))
		}
	}
	return points
}

// convexPieces returns the corners of convex solids whose union is s.
func (s Solid) convexPieces(ctx context.Context) ([][]geom.Vec, error) {
	if shape := s.shapeOnly().node.recipe.Load().shape; shape != nil && shape.flat && shape.corners != nil {
		corners, err := shape.corners(ctx)
		return [][]geom.Vec{corners}, err
	}
	m, err := s.Mesh(ctx)
	if err != nil || len(m.Triangles) == 0 {
		return nil, err
	}
	if facet.NewSurface(m.Vertices, m.Triangles).IsConvex() {
		return [][]geom.Vec{m.Vertices}, nil
	}
	t, err := s.Tree(ctx)
	if err != nil {
		return nil, err
	}
	return convex.Pieces(ctx, (*bsp.Tree)(t))
}
