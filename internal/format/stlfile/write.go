// Package stlfile writes meshes as STL.
package stlfile

import (
	"io"
	"strings"

	"github.com/hschendel/stl"

	"csg/geom"
	"csg/mesh"
)

// header must not begin with "solid", which readers take for the text form.
const header = "Binary STL from csg, in millimetres"

// WriteBinary writes a mesh whose coordinates float32 holds. It makes many
// small writes, so w should be buffered.
func WriteBinary(w io.Writer, m *mesh.Mesh) error {
	return (&stl.Solid{BinaryHeader: []byte(header), Triangles: facets(m)}).WriteAll(w)
}

// WriteASCII is like WriteBinary, for the text form, which names its solid.
func WriteASCII(w io.Writer, m *mesh.Mesh, name string) error {
	return (&stl.Solid{IsAscii: true, Name: strings.Map(printable, name), Triangles: facets(m)}).WriteAll(w)
}

// printable keeps a name to one word of ASCII, which every reader accepts.
func printable(r rune) rune {
	if r <= ' ' || r > '~' {
		return '_'
	}
	return r
}

func facets(m *mesh.Mesh) []stl.Triangle {
	facets := make([]stl.Triangle, len(m.Triangles))
	for i := range facets {
		a, b, c := m.Corners(i)
		f := &facets[i]
		set(&f.Normal, m.Normal(i))
		set(&f.Vertices[0], a)
		set(&f.Vertices[1], b)
		set(&f.Vertices[2], c)
	}
	return facets
}

// set adds 0, which turns −0 into 0, for readers that join corners by their bytes.
func set(dst *stl.Vec3, v geom.Vec) {
	dst[0], dst[1], dst[2] = float32(v.X)+0, float32(v.Y)+0, float32(v.Z)+0
}
