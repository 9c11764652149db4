package solid

import (
	"context"

	"csg/geom"
	"csg/partition"
)

// Box returns a box that is centred in X and Y and stands on z = 0.
func Box(x, y, z float64) Solid {
	if err := firstError(positive("x", x), positive("y", y), positive("z", z)); err != nil {
		return failed(err)
	}
	return boxBetween(geom.Box{Min: geom.V(-x/2, -y/2, 0), Max: geom.V(x/2, y/2, z)})
}

func boxBetween(box geom.Box) Solid {
	corners := func(numbers ...int) []geom.Vec {
		points := make([]geom.Vec, len(numbers))
		for i, number := range numbers {
			points[i] = box.Corner(number)
		}
		return points
	}
	return newShape(newKey("box").vec(box.Min).vec(box.Max), box, shape{
		corners: known(func() []geom.Vec { return corners(0, 1, 2, 3, 4, 5, 6, 7) }),
		tree: treeOf(func(context.Context) ([][]geom.Vec, error) {
			return [][]geom.Vec{
				corners(0, 4, 6, 2), corners(1, 3, 7, 5), corners(0, 1, 5, 4),
				corners(2, 6, 7, 3), corners(0, 2, 3, 1), corners(4, 5, 7, 6),
			}, nil
		}, partition.Options{Convex: true}),
	})
}
