// This file covers what lies within a distance of a surface, on one side,
// with convex pieces: a slab on each face, a wedge on each edge that bulges to
// that side, and a cap on each corner of such edges. Every point has a nearest
// face, edge or corner, and lies in its piece.

package convex

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// OffsetPieces returns the corners of the pieces. A positive distance is outward.
// Sides is the number of steps in a full turn around an edge.
func OffsetPieces(s *facet.Surface, distance float64, sides int) [][]geom.Vec {
	tolerance := geom.Tolerance(geom.BoxOf(s.Points...))
	o := offsetter{Surface: s, distance: distance, step: 2 * math.Pi / float64(sides), corners: make([]corner, len(s.Points))}
	facets, facetOf := s.Facets(tolerance)
	polygons, sources := s.Polygons(facets, facetOf, tolerance)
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
	directions := spread(sides)
	for point := range o.corners {
		o.addCap(int32(point), directions)
	}
	return o.pieces
}

type offsetter struct {
	*facet.Surface
	distance, step float64
	corners        []corner
	pieces         [][]geom.Vec
}

// A corner gathers what the creases that meet in a point say about its cap.
type corner struct {
	creases []geom.Vec // their directions, away from the point
	normals []geom.Vec // on the arcs of those that bulge
	bulges  int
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

// addEdge takes a crease with the normals of the faces on its left and right.
func (o *offsetter) addEdge(from, to int32, left, right geom.Vec) {
	along := o.Points[to].Sub(o.Points[from]).Unit()
	a, b := &o.corners[from], &o.corners[to]
	a.creases, b.creases = append(a.creases, along), append(b.creases, along.Neg())
	angle := math.Atan2(left.Cross(right).Dot(along), left.Dot(right))
	if angle*o.distance <= 0 {
		return
	}
	arc, steps := []geom.Vec{left, right}, math.Ceil(math.Abs(angle)/o.step-1e-9)
	for i := 1.0; i < steps; i++ {
		sin, cos := math.Sincos(angle * i / steps)
		arc = append(arc, left.Scale(cos).Add(along.Cross(left).Scale(sin)))
	}
	o.addPiece([]geom.Vec{o.Points[from], o.Points[to]}, arc...)
	a.normals, a.bulges = append(a.normals, arc...), a.bulges+1
	b.normals, b.bulges = append(b.normals, arc...), b.bulges+1
}

// addCap spans the arcs at a point, and those directions between them that are
// clear of all the arcs.
func (o *offsetter) addCap(point int32, directions []geom.Vec) {
	c := &o.corners[point]
	if c.bulges < 2 {
		return
	}
	sign := math.Copysign(1, o.distance)
	for _, n := range directions {
		if !slices.ContainsFunc(c.creases, func(crease geom.Vec) bool { return sign*n.Dot(crease) > -0.3*o.step }) {
			c.normals = append(c.normals, n)
		}
	}
	o.addPiece(o.Points[point:point+1], c.normals...)
}

// spread returns directions all around, on rings of latitude a step apart, each
// with as many as it has room for. The axes are among them.
func spread(sides int) []geom.Vec {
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
