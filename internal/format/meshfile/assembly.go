// Package meshfile holds what the readers of mesh files share: scanners for
// words and XML tags, a guarded archive, and the form of their results.
package meshfile

import (
	"csg/geom"
	"csg/internal/meshing/triangulate"
	"csg/mesh"
)

// An Assembly is the union of a mesh and of other assemblies. One from a
// damaged file may contain itself.
type Assembly struct {
	Mesh    *mesh.Mesh // or nil
	Members []Member
}

// A Member is an assembly in its place within another.
type Member struct {
	*Assembly
	Place geom.Affine
	Cuts  bool // it is taken away from the others
}

// Add puts in a member where it is.
func (a *Assembly) Add(member *Assembly) {
	a.Members = append(a.Members, Member{Assembly: member, Place: geom.Identity()})
}

// A Builder makes a mesh from faces with any number of corners.
type Builder struct {
	mesh.Mesh
	cutter  triangulate.Triangulator
	polygon []geom.Vec
}

// AddFace takes three or more indexes of vertices. The face may be concave.
func (b *Builder) AddFace(face []int32) {
	if len(face) == 3 {
		b.Triangles = append(b.Triangles, [3]int32(face))
		return
	}
	b.polygon = b.polygon[:0]
	for _, corner := range face {
		b.polygon = append(b.polygon, b.Vertices[corner])
	}
	if normal := geom.AreaVector(b.polygon); normal.Len() > 0 {
		b.Triangles = b.cutter.Polygon(b.Triangles, b.Vertices, face, normal.Unit(), geom.Tolerance(geom.BoxOf(b.polygon...)))
		return
	}
	for i := 2; i < len(face); i++ { // without area, it may still close a seam
		b.Triangles = append(b.Triangles, [3]int32{face[0], face[i-1], face[i]})
	}
}

// Piece returns some triangles of a mesh, with only the vertices that they use.
func Piece(vertices []geom.Vec, triangles [][3]int32) *Assembly {
	piece := &mesh.Mesh{Vertices: make([]geom.Vec, 0, 3*len(triangles)), Triangles: make([][3]int32, len(triangles))}
	for i, t := range triangles {
		first := int32(len(piece.Vertices))
		piece.Vertices = append(piece.Vertices, vertices[t[0]], vertices[t[1]], vertices[t[2]])
		piece.Triangles[i] = [3]int32{first, first + 1, first + 2}
	}
	return &Assembly{Mesh: piece}
}
