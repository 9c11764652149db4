package mesh

import (
	"fmt"
	"iter"
	"slices"

	"csg/geom"
	"csg/internal/meshing/halfedge"
)

func (m *Mesh) from(e halfedge.Edge) int32     { return m.Triangles[e.Triangle()][e.Corner()] }
func (m *Mesh) to(e halfedge.Edge) int32       { return m.from(e.Next()) }
func (m *Mesh) opposite(e halfedge.Edge) int32 { return m.from(e.Next().Next()) }

// edges yields, for each edge, the half-edges that run up it and down it.
func (m *Mesh) edges() iter.Seq2[[]halfedge.Use, []halfedge.Use] {
	return halfedge.NewTable(len(m.Vertices), m.Triangles).Edges(0, len(m.Vertices))
}

// Validate returns an error that names the first broken rule, if any is: each
// triangle has three different, finite vertices, and each edge is used as often
// in one direction as in the other.
func (m *Mesh) Validate() error {
	for i, t := range m.Triangles {
		if lowest, highest := min(t[0], t[1], t[2]), max(t[0], t[1], t[2]); lowest < 0 || int(highest) >= len(m.Vertices) {
			return fmt.Errorf("triangle %d names a vertex that does not exist: %v", i, t)
		}
		if isCollapsed(t) {
			return fmt.Errorf("triangle %d has the same vertex twice: %v", i, t)
		}
	}
	if i := slices.IndexFunc(m.Vertices, func(v geom.Vec) bool { return !v.IsFinite() }); i >= 0 {
		return fmt.Errorf("vertex %d is not finite", i)
	}
	for up, down := range m.edges() {
		if len(up) != len(down) {
			return m.openEdge(up, down)
		}
	}
	return nil
}

// checkManifold returns an error unless each edge is used once in each direction.
func (m *Mesh) checkManifold() error {
	for up, down := range m.edges() {
		if len(up) != len(down) {
			return m.openEdge(up, down)
		}
		if e := up[0].Edge; len(up) > 1 {
			return fmt.Errorf("the edge from %v to %v has %d triangles; this is a fault in csg, not in the model",
				m.Vertices[m.from(e)], m.Vertices[m.to(e)], 2*len(up))
		}
	}
	return nil
}

func isCollapsed(t [3]int32) bool { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0] }

func (m *Mesh) openEdge(up, down []halfedge.Use) error {
	e := slices.Concat(up, down)[0].Edge
	return fmt.Errorf("the edge of triangle %d from %v to %v is open", e.Triangle(), m.Vertices[m.from(e)], m.Vertices[m.to(e)])
}
