// Package polyhedron turns faces as people write them into the flat, convex,
// outward polygons that trees are built from.
package polyhedron

import (
	"slices"

	"csg/geom"
	"csg/internal/triangulate"
	"csg/internal/weld"
)

// A Polyhedron has faces that index its points.
type Polyhedron struct {
	Points []geom.Vec
	Faces  [][]int32
}

// New copies faces whose indexes are in range. Points that are equal become
// one, and faces that are left with fewer than three are dropped.
func New(points []geom.Vec, faces [][]int) *Polyhedron {
	table, numbers := weld.New(len(points), max(geom.Tolerance(geom.BoxOf(points...)), 1e-300)), make([]int32, len(points))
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
	var cutter triangulate.Triangulator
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
		if len(face) == 3 || isFlatAndConvex(polygon, tolerance) {
			polygons = append(polygons, polygon)
			continue
		}
		for _, t := range cutter.Polygon(nil, p.Points, face, viewOf(polygon), tolerance) {
			polygons = append(polygons, add(t[:]))
		}
	}
	return polygons
}

func (p *Polyhedron) corners(dst []geom.Vec, face []int32) []geom.Vec {
	for _, index := range face {
		dst = append(dst, p.Points[index])
	}
	return dst
}

// viewOf returns the direction to triangulate a polygon from. One whose loops
// cancel, like a bow tie, has no normal of its own.
func viewOf(polygon []geom.Vec) geom.Vec {
	normal := geom.AreaVector(polygon)
	for i := 2; i < len(polygon) && normal == (geom.Vec{}); i++ {
		normal = geom.AreaVector(polygon[i-2 : i+1])
	}
	return normal.Unit()
}

func isFlatAndConvex(polygon []geom.Vec, tolerance float64) bool {
	h, n := geom.PlaneThrough(polygon[0], geom.AreaVector(polygon)), len(polygon)
	for i, b := range polygon {
		a, c := polygon[(i+n-1)%n], polygon[(i+1)%n]
		turn, spread := b.Sub(a).Cross(c.Sub(b)).Dot(h.Normal), b.Sub(polygon[0]).Cross(c.Sub(b)).Dot(h.Normal)
		if geom.SideOf(h.Distance(b), tolerance/100) != geom.On || turn <= 0 || i > 0 && i < n-1 && spread <= 0 {
			return false
		}
	}
	return true
}
