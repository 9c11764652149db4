// This file covers the layer within a distance of a surface, on one side of it,
// with convex pieces. Each face gets a prism. Each edge that is convex as seen from
// that side gets a wedge of a cylinder, and each vertex where such edges meet gets
// a cap of a sphere. Every point of the layer has a nearest face, edge or vertex,
// and lies in the piece that belongs to it.

package convex

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
)

// OffsetPieces returns sets of points whose hulls cover the layer within a distance
// of a closed surface. A positive distance is outward. Sides is the number of steps
// in a full turn around an edge.
func OffsetPieces(s *facet.Surface, distance float64, sides int) [][]geom.Vec {
	epsilon := geom.Tolerance(geom.BoxOf(s.Points...))
	o := offsetter{Surface: s, distance: distance, step: 2 * math.Pi / float64(sides), vertices: make([]vertex, len(s.Points))}
	facets, facetOf := s.Facets(epsilon)
	polygons, sources := s.Polygons(facets, facetOf, epsilon)
	for i, polygon := range polygons {
		o.addPiece(polygon, facets[sources[i]].Plane.Normal)
	}
	for i, t := range s.Triangles {
		for side, beyond := range s.Across[i] {
			if own, other := facetOf[i], facetOf[beyond]; own < other {
				o.addEdge(t[side], t[(side+1)%3], facets[own].Plane.Normal, facets[other].Plane.Normal)
			}
		}
	}
	directions := sphereDirections(sides)
	for point := range o.vertices {
		o.addCap(int32(point), directions)
	}
	return o.pieces
}

type offsetter struct {
	*facet.Surface
	distance, step float64
	vertices       []vertex
	pieces         [][]geom.Vec
}

// A vertex gathers what its cap needs from the edges that meet in it.
type vertex struct {
	creases []geom.Vec // the directions of those edges, away from the vertex
	normals []geom.Vec // the directions on the arcs of their wedges
	wedges  int        // how many of the edges have a wedge
}

// addPiece adds the points, and their copies moved along each normal.
func (o *offsetter) addPiece(points []geom.Vec, normals ...geom.Vec) {
	piece := append(make([]geom.Vec, 0, len(points)*(1+len(normals))), points...)
	for _, p := range points {
		for _, n := range normals {
			piece = append(piece, p.Add(n.Scale(o.distance)))
		}
	}
	o.pieces = append(o.pieces, piece)
}

// addEdge records an edge between two facets at both its ends, and adds its wedge
// if it has one. Left and right are the normals of the facets.
func (o *offsetter) addEdge(from, to int32, left, right geom.Vec) {
	along := o.Points[to].Sub(o.Points[from]).Unit()
	a, b := &o.vertices[from], &o.vertices[to]
	a.creases, b.creases = append(a.creases, along), append(b.creases, along.Neg())
	angle := math.Atan2(left.Cross(right).Dot(along), left.Dot(right))
	if angle*o.distance <= 0 {
		return
	}
	arc, steps := []geom.Vec{left, right}, math.Ceil(math.Abs(angle)/o.step-tolerance.StepSlack)
	for i := 1.0; i < steps; i++ {
		sin, cos := math.Sincos(angle * i / steps)
		arc = append(arc, left.Scale(cos).Add(along.Cross(left).Scale(sin)))
	}
	o.addPiece([]geom.Vec{o.Points[from], o.Points[to]}, arc...)
	a.normals, a.wedges = append(a.normals, arc...), a.wedges+1
	b.normals, b.wedges = append(b.normals, arc...), b.wedges+1
}

// capMargin is how far inside the arcs a direction of a cap must lie, as a fraction
// of a step. One that is nearer would only add slivers.
const capMargin = 0.3

// addCap adds the piece at a vertex. It spans the arcs of the wedges that end
// there, and those of the directions for which the vertex is the nearest point of
// the surface.
func (o *offsetter) addCap(point int32, directions []geom.Vec) {
	c := &o.vertices[point]
	if c.wedges < 2 {
		return
	}
	sign := math.Copysign(1, o.distance)
	for _, n := range directions {
		if !slices.ContainsFunc(c.creases, func(crease geom.Vec) bool { return sign*n.Dot(crease) > -capMargin*o.step }) {
			c.normals = append(c.normals, n)
		}
	}
	o.addPiece(o.Points[point:point+1], c.normals...)
}

// sphereDirections returns unit vectors about one step apart, on rings of latitude.
// The six axis directions are among them, so that an offset has its true bounds.
func sphereDirections(sides int) []geom.Vec {
	directions, bands := []geom.Vec{geom.Axis(2), geom.Axis(2).Neg()}, 2*((sides+3)/4)
	for ring := 1; ring < bands; ring++ {
		radius, z := geom.SinCos(180 * float64(ring) / float64(bands))
		count := 4 * math.Ceil(float64(sides)*radius/4)
		for i := 0.0; i < count; i++ {
			sin, cos := geom.SinCos(360 * i / count)
			directions = append(directions, geom.V(radius*cos, radius*sin, z))
		}
	}
	return directions
}
