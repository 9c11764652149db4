// Package mesh turns trees into closed triangle meshes, and checks meshes.
//
// [FromTree] finds the convex pieces of a tree's planes that have the solid on
// just one side, joins them into faces and triangulates those. [Mesh.Rounded]
// prepares the result for a file: it rounds to float32, collapses what has become
// degenerate, separates non-manifold edges and checks that the mesh is closed.
package mesh

import (
	"csg/geom"
	"csg/internal/meshing/weld"
)

// A Mesh is a surface of triangles that share their corners.
type Mesh struct {
	Vertices []geom.Vec
	// Triangles index Vertices, counterclockwise as seen from outside.
	Triangles [][3]int32
}

// Corners returns the corners of triangle i.
func (m *Mesh) Corners(i int) (a, b, c geom.Vec) {
	t := m.Triangles[i]
	return m.Vertices[t[0]], m.Vertices[t[1]], m.Vertices[t[2]]
}

// Normal returns the outward unit normal of triangle i, or zero if it has no area.
func (m *Mesh) Normal(i int) geom.Vec {
	a, b, c := m.Corners(i)
	return b.Sub(a).Cross(c.Sub(a)).Unit()
}

// Bounds returns the smallest box around the mesh.
func (m *Mesh) Bounds() geom.Box { return geom.BoxOf(m.Vertices...) }

// Area returns the area of all triangles.
func (m *Mesh) Area() float64 {
	area := 0.0
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		area += b.Sub(a).Cross(c.Sub(a)).Len()
	}
	return area / 2
}

// Volume returns the volume that a closed mesh encloses.
func (m *Mesh) Volume() float64 {
	volume, origin := 0.0, m.Bounds().Center()
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		volume += a.Sub(origin).Dot(b.Sub(a).Cross(c.Sub(a)))
	}
	return volume / 6
}

// Centroid returns the centre of mass of what a closed mesh encloses.
func (m *Mesh) Centroid() geom.Vec {
	var moment geom.Vec
	volume, origin := 0.0, m.Bounds().Center()
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		v := a.Sub(origin).Dot(b.Sub(a).Cross(c.Sub(a)))
		volume, moment = volume+v, moment.Add(a.Sub(origin).Add(b.Sub(origin)).Add(c.Sub(origin)).Scale(v))
	}
	if volume == 0 {
		return geom.Vec{}
	}
	return origin.Add(moment.Scale(1 / (4 * volume)))
}

// Shells counts the closed surfaces, those of cavities too. Two that share a
// vertex count as one.
func (m *Mesh) Shells() int {
	_, count := m.shells()
	return count
}

// shells numbers each triangle's shell.
func (m *Mesh) shells() (shellOf []int32, count int) {
	sets := weld.Shells(len(m.Vertices), m.Triangles)
	shellOf, numbers := make([]int32, len(m.Triangles)), make([]int32, len(m.Vertices))
	for i, t := range m.Triangles {
		number := &numbers[sets.Find(t[0])]
		if *number == 0 {
			count++
			*number = int32(count)
		}
		shellOf[i] = *number - 1
	}
	return shellOf, count
}
