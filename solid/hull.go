package solid

import (
	"context"
	"slices"

	"csg/geom"
	"csg/internal/base/effort"
	"csg/internal/base/parallel"
	"csg/internal/shape/convex"
	"csg/merge"
	"csg/partition"
)

// Hull returns the smallest convex solid that holds all the solids.
func Hull(solids ...Solid) Solid {
	all := Union(solids...)
	box, err := all.finiteBox()
	if err != nil || all.node == nil {
		return failedOrEmpty(err)
	}
	return newShape(newKey("hull").key(all.node.key), box, shape{uncertainty: all.node.uncertainty, tree: func(ctx context.Context) (*partition.Tree, error) {
		var points []geom.Vec
		w := cornerWalk{ctx: ctx, visit: func(p geom.Vec) { points = append(points, p) }, flatToo: true, limit: maxHulledCorners}
		if err := w.walk(all, geom.Identity()); err != nil {
			return nil, err
		}
		return hullTree(ctx, points)
	}}).Paint(all.Color())
}

// HullOfPoints returns the smallest convex solid that holds the points. If they
// lie in one plane it is empty, though they still count in a further Hull, and
// in Minkowski if it is given this very solid.
func HullOfPoints(points ...geom.Vec) Solid {
	if err := firstError(finite("points", points...), fewEnoughFaces("points", float64(len(points)))); err != nil || len(points) == 0 {
		return failedOrEmpty(err)
	}
	points = slices.Clone(points)
	k := newKey("hull of points")
	for _, p := range points {
		k = k.vec(p)
	}
	return newShape(k, geom.BoxOf(points...), shape{
		tree:    func(ctx context.Context) (*partition.Tree, error) { return hullTree(ctx, points) },
		corners: known(func() []geom.Vec { return points }),
		flat:    convex.IsFlat(points),
	})
}

func hullTree(ctx context.Context, points []geom.Vec) (*partition.Tree, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	effort.Add(ctx, unitsPerBuild+len(points)/hulledPerUnit)
	return partition.Build(ctx, convex.Hull(points), partition.Options{Convex: true})
}

// maxHulls is the most convex pieces that a Minkowski sum or an offset may unite.
const maxHulls = 500_000

func fewEnoughHulls(count int) error {
	if count > maxHulls {
		return badArgument("shape", "falls into %d or more convex pieces here, and the limit is %d", count, maxHulls)
	}
	return nil
}

// uniteHulls returns the union of the hulls of count sets of points.
func uniteHulls(ctx context.Context, count int, points func(i int) []geom.Vec) (*partition.Tree, error) {
	if err := fewEnoughHulls(count); err != nil {
		return nil, err
	}
	trees, errs := make([]*partition.Tree, count), make([]error, count)
	parallel.For(count, func(i int) { trees[i], errs[i] = hullTree(ctx, points(i)) })
	if err := firstError(errs...); err != nil {
		return nil, err
	} else if count == 1 {
		return trees[0], nil
	}
	return merge.Union(ctx, geom.InfiniteBox(), trees...)
}
