package offset

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/weld"
	"csg/mesh"
)

// HasSlivers reports whether some triangle is narrower than a width.
func HasSlivers(m *mesh.Mesh, least float64) bool {
	for i := range m.Triangles {
		if width(m.Corners(i)) < least {
			return true
		}
	}
	return false
}

// width returns the least height of a triangle.
func width(a, b, c geom.Vec) float64 {
	ab, ac := b.Sub(a), c.Sub(a)
	return ab.Cross(ac).Len() / max(ab.Len(), ac.Len(), c.Sub(b).Len(), math.SmallestNonzeroFloat64)
}

// WithoutFilms returns the triangles of the shells whose mean thickness is at least
// the given one. A wall twice as thick as an offset, but for the rounding in its
// file, would otherwise leave a film or not by chance.
func WithoutFilms(m *mesh.Mesh, thickness float64) [][3]int32 {
	shells := weld.Shells(len(m.Vertices), m.Triangles)
	volumes, areas := make([]float64, len(m.Vertices)), make([]float64, len(m.Vertices))
	for i, t := range m.Triangles {
		a, b, c := m.Corners(i)
		shell, area := shells.Find(t[0]), b.Sub(a).Cross(c.Sub(a)).Scale(0.5)
		volumes[shell] += area.Dot(a.Sub(m.Vertices[shell])) / 3
		areas[shell] += area.Len()
	}
	return slices.DeleteFunc(slices.Clone(m.Triangles), func(t [3]int32) bool {
		shell := shells.Find(t[0])
		return 2*math.Abs(volumes[shell]) < thickness*areas[shell]
	})
}
