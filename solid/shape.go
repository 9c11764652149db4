package solid

import (
	"context"

	"csg/geom"
	"csg/internal/base/effort"
	"csg/internal/meshing/facet"
	"csg/internal/meshing/ondemand"
	"csg/internal/tree/bsp"
	"csg/partition"
)

// MaxFaces is the most faces that one shape may have.
const MaxFaces = 4_000_000

// A shape is a solid that is not just a Boolean of others, or a placement.
type shape struct {
	tree func(ctx context.Context) (*partition.Tree, error)
	// corners, if set, lists points with the same convex hull as the shape.
	// With them, bounds and hulls need not build the shape.
	corners func(ctx context.Context) ([]geom.Vec, error)
	flat    bool // must be set if there are corners but no volume
	// planes, if set, is a lower bound on the number of its faces' planes. With it, a
	// model that is too complex can be refused before it is built.
	planes int
	// mesh, if set, returns the shape's surface, which has about so many triangles.
	// Prepared returns the same as an operand whose tree is built on demand.
	mesh      func(context.Context) (*facet.Mesh, error)
	prepared  func(context.Context) (*ondemand.Mesh, error)
	triangles int
	// uncertainty, if set, is how far its faces may be off, because they come from a file.
	uncertainty float64
	// written, if set, holds the mesh's points as they were in that file.
	written []geom.Vec
	// group is the same for meshes that were flattened together.
	group *key
	// cropped, if set, returns a much cheaper shape that lies within this one and is the
	// same within the region, or nil if there is none.
	cropped func(region geom.Box) *node
}

func (s *shape) build(ctx context.Context) (*partition.Tree, error) {
	t, err := s.treeOnce(ctx)
	if err == nil {
		effort.Add(ctx, unitsPerBuild+nodesIn(t))
	}
	return t, err
}

// croppedTo returns nil unless the recipe is a shape that can be cropped to the region.
func (r *recipe) croppedTo(region geom.Box) *node {
	if r.shape == nil || r.shape.cropped == nil {
		return nil
	}
	return r.shape.cropped(region)
}

// newShape takes a box that holds the shape, and need not be the smallest.
func newShape(k keyText, box geom.Box, s shape) Solid {
	return newSolid(k.sum(), bsp.Extent{Box: box}, 0, recipe{shape: &s})
}

// known adapts a function that cannot fail to a shape's corners field.
func known(corners func() []geom.Vec) func(context.Context) ([]geom.Vec, error) {
	return func(context.Context) ([]geom.Vec, error) { return corners(), nil }
}

// A surface makes the polygons that partition.Build takes, when they are needed.
type surface func(ctx context.Context) ([][]geom.Vec, error)

// treeOf returns the function for a shape's tree field that builds it from a
// surface.
func treeOf(s surface, options partition.Options) func(context.Context) (*partition.Tree, error) {
	return func(ctx context.Context) (*partition.Tree, error) {
		polygons, err := s(ctx)
		if err != nil {
			return nil, err
		}
		return partition.Build(ctx, polygons, options)
	}
}

// knownPlanes returns a lower bound on the number of n's planes. It is zero unless
// n is a shape that states one.
func (n *node) knownPlanes() int {
	switch r := n.recipe.Load(); {
	case r.placement != nil:
		return r.placement.of.knownPlanes()
	case r.shape != nil:
		return r.shape.planes
	}
	return 0
}

func fewEnoughFaces(argument string, faces float64) error {
	if faces > MaxFaces {
		return badArgument(argument, "asks for %.3g faces, and the limit for one shape is %d", faces, MaxFaces)
	}
	return nil
}
