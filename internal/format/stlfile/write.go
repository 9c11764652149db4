// Package stlfile reads and writes meshes as STL, in its binary and text forms.
//
// The readers accept the common deviations of real files. They join corners that are
// exactly equal, and leave those that are only near to be welded later.
package stlfile

import (
	"encoding/binary"
	"io"
	"math"
	"strings"

	"github.com/hschendel/stl"

	"csg/geom"
	"csg/mesh"
)

const (
	// title must not begin with "solid", which readers take for the text form.
	title      = "Binary STL from csg, in millimetres"
	headerSize = 80 + 4 // the title, and the count of triangles
	batchSize  = 4096   // triangles
)

// WriteBinary writes a mesh whose coordinates float32 holds. It encodes a batch at a
// time, so it needs little memory, and does so itself, at a fraction of the library's cost.
func WriteBinary(w io.Writer, m *mesh.Mesh) error {
	header := make([]byte, headerSize)
	copy(header, title)
	binary.LittleEndian.PutUint32(header[headerSize-4:], uint32(len(m.Triangles)))
	_, err := w.Write(header)
	buffer := make([]byte, min(batchSize, len(m.Triangles))*recordSize)
	for start := 0; start < len(m.Triangles) && err == nil; start += batchSize {
		count := min(batchSize, len(m.Triangles)-start)
		for i := range count {
			encodeRecord(buffer[i*recordSize:], m, start+i)
		}
		_, err = w.Write(buffer[:count*recordSize])
	}
	return err
}

func encodeRecord(dst []byte, m *mesh.Mesh, triangle int) {
	encodeVec(dst, m.Normal(triangle))
	for corner, vertex := range m.Triangles[triangle] {
		encodeVec(dst[(1+corner)*vecSize:], m.Vertices[vertex])
	}
}

func encodeVec(dst []byte, v geom.Vec) {
	dst = dst[:vecSize]
	binary.LittleEndian.PutUint32(dst, math.Float32bits(narrow(v.X)))
	binary.LittleEndian.PutUint32(dst[4:], math.Float32bits(narrow(v.Y)))
	binary.LittleEndian.PutUint32(dst[8:], math.Float32bits(narrow(v.Z)))
}

// WriteASCII is like WriteBinary, for the text form, which names its solid. It
// makes many small writes, so w should be buffered.
func WriteASCII(w io.Writer, m *mesh.Mesh, name string) error {
	return (&stl.Solid{IsAscii: true, Name: strings.Map(printable, name), Triangles: facetsOf(m)}).WriteAll(w)
}

// printable keeps a name to one word of ASCII, which every reader accepts.
func printable(r rune) rune {
	if r <= ' ' || r > '~' {
		return '_'
	}
	return r
}

func facetsOf(m *mesh.Mesh) []stl.Triangle {
	facets := make([]stl.Triangle, len(m.Triangles))
	for i := range facets {
		a, b, c := m.Corners(i)
		facets[i] = stl.Triangle{Normal: vec3(m.Normal(i)), Vertices: [3]stl.Vec3{vec3(a), vec3(b), vec3(c)}}
	}
	return facets
}

func vec3(v geom.Vec) stl.Vec3 { return stl.Vec3{narrow(v.X), narrow(v.Y), narrow(v.Z)} }

// narrow converts a number to float32. Adding 0 turns −0 into 0, which matters to readers
// that match corners by their bytes.
func narrow(x float64) float32 { return float32(x) + 0 }
