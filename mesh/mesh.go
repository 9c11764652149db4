// Package mesh turns trees into closed triangle meshes, and checks meshes.
package mesh

import "csg/geom"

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
