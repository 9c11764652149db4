// Package overlap tells which triangles of a mesh are the boundary of its solid,
// which is the space where the winding number is positive.
//
// It first finds the triangles that cross or touch others, by traversing a bounding
// volume hierarchy against itself. Two facts spare most of the pairs:
//
//  1. If the triangles around a vertex project one-to-one onto a plane, no two of
//     them cross.
//  2. If a flat facet overlaps itself, either one of its triangles is turned over, or
//     its outline runs into one, which the neighbour beyond the outline then touches.
//     So only a facet with a marked triangle needs a test against itself.
//
// The winding number is constant along each connected part of what is left, so one
// ray decides the state of a whole part.
package overlap

import (
	"slices"
	"sync/atomic"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
)

// A State says what a triangle is to the solid of its mesh.
type State uint8

const (
	// Exposed means that the winding number is 0 in front of all of the triangle,
	// and 1 behind it.
	Exposed State = iota
	// Buried means that both sides are solid, or both empty, so it is no surface.
	Buried
	// Crossing means that it may cross or touch the mesh other than along the edges
	// and corners that it shares by index.
	Crossing
)

// Classify returns the state of each triangle of a closed mesh.
func Classify(m *facet.Mesh) []State {
	if len(m.Triangles) == 0 {
		return nil
	}
	c := newClassifier(m)
	c.findSimpleVertices()
	root, facets := c.buildHierarchy()
	c.markCrossings(root)
	parallel.For(len(facets), func(i int) {
		if n := facets[i]; slices.ContainsFunc(n.items, func(it item) bool { return c.isMarked(it.index) }) {
			n.isFacet = false
			c.markCrossings(n)
		}
	})
	return c.states(root)
}

type classifier struct {
	*facet.Mesh
	grid      grid
	clearance float64
	// simpleValence holds the number of triangles around each vertex, or zero if they
	// must be tested against each other.
	simpleValence []int32
	marks         []atomic.Uint32 // a bit for each triangle that is Crossing
}

func newClassifier(m *facet.Mesh) *classifier {
	bounds := geom.BoxOf(m.Points...)
	clearance := max(tolerance.Clearance*geom.Tolerance(bounds), tolerance.MinWeldRadius)
	return &classifier{
		Mesh:      m,
		grid:      newGrid(bounds, clearance),
		clearance: clearance,
		marks:     make([]atomic.Uint32, len(m.Triangles)/32+1),
	}
}

func (c *classifier) mark(t int32) { c.marks[t>>5].Or(1 << (t & 31)) }

func (c *classifier) isMarked(t int32) bool { return c.marks[t>>5].Load()&(1<<(t&31)) != 0 }

func (c *classifier) normal(t int32) geom.Vec { return c.Planes[c.FacetOf[t]].Normal }

func (c *classifier) corners(t int32) triangle {
	v := &c.Triangles[t]
	return triangle{c.Points[v[0]], c.Points[v[1]], c.Points[v[2]]}
}
