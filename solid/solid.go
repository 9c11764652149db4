// Package solid models parts in code. Lengths are millimetres, angles are
// degrees, and Z points up.
//
// A Solid is an immutable value, safe to share between goroutines. Making one
// costs next to nothing: the work is done when it is first measured or meshed.
// By then whole chains of operations are known and are merged in one go, and a
// sub-model that appears many times is built once.
//
// A bad argument gives a solid that carries the error, as does everything made
// from it, so one check at the end is enough.
package solid

import (
	"sync/atomic"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/mesh"
	"csg/partition"
)

// A Solid is a region of space, which may be unbounded. The zero value is empty.
type Solid struct{ node *node }

// A node is a solid's place in the graph of operations.
type node struct {
	key       key // equal for nodes that are made in the same way
	extent    bsp.Extent
	magnitude float64 // the largest coordinate that goes into making it
	err       error
	// uncertainty is how far faces from files may be from those that they are flush with.
	uncertainty float64
	snapped     atomic.Pointer[Solid]

	colors         colors
	largeTriangles int
	// original is the recipe as it was given. It is kept only if there are large triangles
	// to mesh on demand, faces from files that may still have to move, or colours.
	original *recipe

	recipe atomic.Pointer[recipe]
	bounds atomic.Pointer[extremes]
	mesh   atomic.Pointer[mesh.Mesh]
	bodies atomic.Pointer[[]ColorBody]
}

// A recipe says how a node is made. It has one field set, except that a shape
// that has been built has both shape and built.
type recipe struct {
	shape       *shape
	placement   *placement
	combination *combination
	built       *built
}

func newSolid(k key, extent bsp.Extent, magnitude float64, r recipe) Solid {
	if !extent.Box.IsInfinite() {
		magnitude = extent.Box.Magnitude()
	}
	if !(magnitude <= maxCoordinate) {
		return refuse("size", "puts the solid beyond the limit of %g from the origin", maxCoordinate)
	}
	n := &node{key: k, extent: extent, magnitude: magnitude, largeTriangles: r.largeTriangles(), colors: r.colors()}
	if n.uncertainty = r.uncertainty(); n.uncertainty > 0 || n.largeTriangles > 0 || n.colors.first != noColor {
		n.original = &r
	}
	n.recipe.Store(&r)
	return Solid{n}
}

// maxCoordinate keeps products of four lengths finite, and files writable.
const maxCoordinate = 1e30

// Err returns the error in the arguments that s was made from, if any. It does
// not build the solid.
func (s Solid) Err() error {
	if s.node == nil {
		return nil
	}
	return s.node.err
}

// HalfSpace returns all that lies behind the plane through a point.
func HalfSpace(normal, through geom.Vec) Solid {
	if err := firstError(direction("normal", normal), finite("through", through)); err != nil {
		return failed(err)
	}
	h := geom.PlaneThrough(through, normal.Scale(1/normal.MaxAbs()))
	k := newKey("halfspace").vec(normal).vec(through).sum()
	return newSolid(k, bsp.Extent{Box: geom.InfiniteBox()}, through.MaxAbs(), recipe{built: &built{k, partition.HalfSpace(h)}})
}
