package ondemand

import (
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
	"csg/internal/meshing/overlap"
)

// A Mesh is a closed mesh that is ready to be an operand, in any number of places.
type Mesh struct {
	*facet.Mesh
	states []overlap.State // of each triangle, or nil if all are exposed
	// isUntidy marks the points that stitching may remove. Their triangles are never
	// passed through, so the output is as clean as that of a whole tree.
	isUntidy []bool
}

// Prepare examines a mesh. If it is known to be simple, which is to say that it
// neither crosses nor touches itself, that is not tested.
func Prepare(m *facet.Mesh, isSimple bool) *Mesh {
	prepared := &Mesh{Mesh: m}
	parallel.Both(func() { prepared.isUntidy = untidyPoints(m) }, func() {
		if !isSimple {
			prepared.states = overlap.Classify(m)
		}
	})
	if !slices.ContainsFunc(prepared.states, func(s overlap.State) bool { return s != overlap.Exposed }) {
		prepared.states = nil
	}
	return prepared
}

// untidyPoints finds the points at which fewer than three creases meet, and the
// corners of triangles that are too thin to have a plane of their own.
func untidyPoints(m *facet.Mesh) []bool {
	const fewestCreases = 3
	untidy, creases := make([]bool, len(m.Points)), make([]uint8, len(m.Points))
	width := tolerance.Clearance * geom.Tolerance(geom.BoxOf(m.Points...))
	for i, t := range m.Triangles {
		for corner, neighbour := range &m.Across[i] {
			if m.FacetOf[neighbour] != m.FacetOf[i] {
				creases[t[corner]] = min(fewestCreases, creases[t[corner]]+1)
			}
		}
		a, b, c := m.Corners(int32(i))
		ab, ac := b.Sub(a), c.Sub(a)
		if normal := ab.Cross(ac); normal.Dot(normal) <= width*width*(ab.Dot(ab)+ac.Dot(ac)) {
			untidy[t[0]], untidy[t[1]], untidy[t[2]] = true, true, true
		}
	}
	for point, count := range creases {
		untidy[point] = untidy[point] || count < fewestCreases
	}
	return untidy
}

// isTidy reports whether a triangle may go to the output as it is.
func (m *Mesh) isTidy(triangle int) bool {
	t := &m.Triangles[triangle]
	return !m.isUntidy[t[0]] && !m.isUntidy[t[1]] && !m.isUntidy[t[2]]
}
