// Package offset describes the layer within a distance of a closed surface, on one
// side of it. Added to the solid, or cut from it, that layer gives its offset.
//
// Where the surface is gently curved, each vertex is simply moved along a mitre:
// one direction that serves all the faces around it to within a tolerance. Each
// triangle then sweeps a prism, and the winding number of the moved surface counts
// those prisms, so they cost no Boolean operation.
//
// That fails at a sharp vertex, which stays where it is, and where a prism turns
// inside out. Those places are covered by convex pieces. A piece holds the prism
// that it stands for, so it hides whatever the moved surface does there.
package offset

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// Options say how far to offset, and how closely.
type Options struct {
	Distance  float64 // outward if positive
	Sides     int     // the number of steps in a full turn around a sharp edge
	Tolerance float64 // how far a mitre may be off the true offset
}

// A Layer is an offset in two parts. The offset is what the moved surface encloses
// with a positive winding number, plus the pieces if it is outward, or else less them.
type Layer struct {
	Moved  []geom.Vec   // the surface's points
	Pieces [][]geom.Vec // each is the hull of its points
}

// NewLayer returns the layer on one side of a closed surface.
func NewLayer(s *facet.Surface, options Options) Layer {
	o := offsetter{Surface: s, Options: options, step: 2 * math.Pi / float64(options.Sides), vertices: make([]vertex, len(s.Points))}
	o.findFacets()
	o.findMitres()
	o.addSlabs()
	o.addWedges()
	o.addCaps()
	moved := make([]geom.Vec, len(s.Points))
	for i := range moved {
		moved[i] = o.moved(int32(i))
	}
	return Layer{moved, o.pieces}
}

type offsetter struct {
	*facet.Surface
	Options
	step     float64 // the angle between the directions on an arc
	facets   []facet.Facet
	facetOf  []int32
	vertices []vertex
	// directions holds the way in which each corner of each triangle moves: along
	// the mitre of its vertex or of its sector, or else the normal of its facet.
	directions [][3]geom.Vec
	pieces     [][]geom.Vec
}

// A vertex has a mitre, or else it gathers what its cap needs from its edges.
type vertex struct {
	mitre      geom.Vec   // zero if the vertex is sharp
	hasSectors bool       // whether it is sharp, but some of its facets share a mitre
	distinct   []geom.Vec // the directions in which the corners there move
	creases    []geom.Vec // the directions of the edges, away from the vertex
	normals    []geom.Vec // the directions on the arcs of their wedges
	wedges     int        // how many of the edges have a wedge
}

func (o *offsetter) isMitred(point int32) bool { return o.vertices[point].mitre != geom.Vec{} }

func (o *offsetter) moved(point int32) geom.Vec {
	return o.Points[point].Add(o.vertices[point].mitre.Scale(o.Distance))
}

// flatFraction is how far a face may be bent and move as one, as a fraction of the
// tolerance. It keeps the rounding error of a file from becoming creases.
const flatFraction = 1.0 / 32

// findFacets groups the triangles that move in one direction.
func (o *offsetter) findFacets() {
	exact := geom.Tolerance(geom.BoxOf(o.Points...))
	loose := max(exact, flatFraction*o.Tolerance)
	o.facets, o.facetOf = o.Facets(loose)
	if slices.ContainsFunc(o.facets, func(f facet.Facet) bool { return o.isTwoSided(f, loose) }) {
		o.facets, o.facetOf = o.Facets(exact)
	}
}

// isTwoSided reports whether a facet has taken in both sides of a thin sheet.
// Triangles too narrow to have a reliable normal do not count.
func (o *offsetter) isTwoSided(f facet.Facet, thickness float64) bool {
	return slices.ContainsFunc(f.Triangles, func(i int32) bool {
		a, b, c := o.Corners(i)
		return width(a, b, c) > 4*thickness && !(b.Sub(a).Cross(c.Sub(a)).Dot(f.Plane.Normal) > 0)
	})
}
