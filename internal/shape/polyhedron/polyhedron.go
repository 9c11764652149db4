// Package polyhedron turns faces as people write them into the flat, convex,
// outward polygons that trees are built from.
//
// It welds equal points, so that faces share edges by their indexes. From those
// edges it finds holes, and makes neighbouring faces agree about which side is out.
// Last, it triangulates the faces that are concave or not flat.
package polyhedron

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/triangulate"
	"csg/internal/meshing/weld"
)

// A Polyhedron has faces that index its points.
type Polyhedron struct {
	Points []geom.Vec
	Faces  [][]int32
}

// New copies faces whose indexes are in range. Points that are equal become
// one, and faces that are left with fewer than three are dropped.
func New[Index int | int32](points []geom.Vec, faces [][]Index) *Polyhedron {
	table := weld.New(len(points), max(geom.Tolerance(geom.BoxOf(points...)), tolerance.MinWeldRadius))
	numbers := make([]int32, len(points)) // one more than the index in the table, or 0 if unused so far
	p := &Polyhedron{Faces: make([][]int32, 0, len(faces))}
	var corners []int32
	for _, face := range faces {
		start := len(corners)
		for _, index := range face {
			if numbers[index] == 0 {
				numbers[index] = table.Add(points[index]) + 1
			}
			corners = append(corners, numbers[index]-1)
		}
		loop := slices.Compact(corners[start:])
		if len(loop) > 1 && loop[0] == loop[len(loop)-1] {
			loop = loop[:len(loop)-1]
		}
		if len(loop) >= 3 {
			p.Faces = append(p.Faces, loop)
		}
	}
	p.Points = table.Points
	return p
}

// Polygons returns the faces, with those that are concave or bent cut into
// triangles.
func (p *Polyhedron) Polygons() [][]geom.Vec {
	tolerance := geom.Tolerance(geom.BoxOf(p.Points...))
	polygons := make([][]geom.Vec, 0, len(p.Faces))
	var triangulator triangulate.Triangulator
	var corners []geom.Vec
	add := func(face []int32) []geom.Vec {
		if cap(corners)-len(corners) < len(face) {
			corners = make([]geom.Vec, 0, len(face)+min(4096, 4*len(p.Faces)))
		}
		corners = p.corners(corners, face)
		return corners[len(corners)-len(face):]
	}
	for _, face := range p.Faces {
		polygon := add(face)
		if len(face) == 3 || isFlat(polygon, tolerance) && IsConvex(polygon) {
			polygons = append(polygons, polygon)
			continue
		}
		for _, t := range p.triangulateFace(&triangulator, face, tolerance) {
			polygons = append(polygons, add(t[:]))
		}
	}
	return polygons
}

// Triangles returns the faces, all cut into triangles.
func (p *Polyhedron) Triangles() [][3]int32 {
	triangles, tolerance := make([][3]int32, 0, len(p.Faces)), geom.Tolerance(geom.BoxOf(p.Points...))
	var triangulator triangulate.Triangulator
	for _, face := range p.Faces {
		if len(face) == 3 {
			triangles = append(triangles, [3]int32(face))
		} else {
			triangles = append(triangles, p.triangulateFace(&triangulator, face, tolerance)...)
		}
	}
	return triangles
}

func (p *Polyhedron) triangulateFace(triangulator *triangulate.Triangulator, face []int32, tolerance float64) [][3]int32 {
	polygon := p.corners(nil, face)
	x, y := projectionAxes(polygon)
	if isFlat(polygon, tolerance) {
		return triangulator.Polygon(nil, p.Points, face, x.Cross(y), tolerance)
	}
	return triangulator.Bent(p.Points, face, x, y, tolerance)
}

// Area returns the area of some faces.
func (p *Polyhedron) Area(faces [][]int32) (area float64) {
	var corners []geom.Vec
	for _, face := range faces {
		corners = p.corners(corners[:0], face)
		area += geom.AreaVector(corners).Len() / 2
	}
	return area
}

func (p *Polyhedron) corners(dst []geom.Vec, face []int32) []geom.Vec {
	for _, index := range face {
		dst = append(dst, p.Points[index])
	}
	return dst
}

// projectionAxes returns two coordinate axes onto which to project a polygon that
// may be bent. They are perpendicular to the main axis of a large triangle's
// normal: the widest one on the polygon's longest extent.
func projectionAxes(polygon []geom.Vec) (x, y geom.Vec) {
	long := geom.BoxOf(polygon...).Size().MainAxis()
	along := func(a, b geom.Vec) int { return cmp.Compare(a.At(long), b.At(long)) }
	from, to := slices.MinFunc(polygon, along), slices.MaxFunc(polygon, along)
	var normal geom.Vec
	for _, p := range polygon {
		if n := to.Sub(from).Cross(p.Sub(from)); n.Len() > normal.Len() {
			normal = n
		}
	}
	axis := normal.MainAxis()
	return geom.Axis((axis + 1) % 3), geom.Axis((axis + 2) % 3).Scale(math.Copysign(1, geom.AreaVector(polygon).At(axis)))
}

func isFlat(polygon []geom.Vec, baseTolerance float64) bool {
	h := geom.PlaneThrough(polygon[0], geom.AreaVector(polygon))
	return !slices.ContainsFunc(polygon, func(p geom.Vec) bool { return geom.SideOf(h.Distance(p), tolerance.Flat*baseTolerance) != geom.On })
}

// IsConvex reports whether a polygon turns left at each corner, and also as seen
// from its first corner. The second test rules out stars, which go round twice.
func IsConvex(polygon []geom.Vec) bool {
	normal, n := geom.AreaVector(polygon), len(polygon)
	for i, b := range polygon {
		a, next := polygon[(i+n-1)%n], polygon[(i+1)%n].Sub(b)
		if b.Sub(a).Cross(next).Dot(normal) <= 0 || i > 0 && i < n-1 && b.Sub(polygon[0]).Cross(next).Dot(normal) <= 0 {
			return false
		}
	}
	return true
}
