// Package stlfile reads and writes meshes as STL, in its binary and text forms.
//
// The readers and the binary writer handle batches of triangles in parallel. The
// readers accept the common deviations of real files, and return a triangle soup,
// whose corners are welded later.
package stlfile

import (
	"bytes"
	"encoding/binary"
	"io"
	"runtime"
	"slices"
	"strings"
	"sync"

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

// WriteBinary writes a mesh whose coordinates float32 holds. All cores encode
// it, a batch each at a time, so it needs little memory.
func WriteBinary(w io.Writer, m *mesh.Mesh) error {
	header := make([]byte, headerSize)
	copy(header, title)
	binary.LittleEndian.PutUint32(header[headerSize-4:], uint32(len(m.Triangles)))
	_, err := w.Write(header)
	batches := make([]batch, runtime.GOMAXPROCS(0))
	for start := 0; start < len(m.Triangles) && err == nil; start += len(batches) * batchSize {
		err = writeRound(w, m, start, batches)
	}
	return err
}

// A batch is some triangles, encoded as a file of their own.
type batch struct {
	facets []stl.Triangle
	file   bytes.Buffer
}

func (b *batch) encode(m *mesh.Mesh, start int) {
	b.facets = appendFacets(b.facets[:0], m, start, min(start+batchSize, len(m.Triangles)))
	b.file.Reset()
	_ = (&stl.Solid{Triangles: b.facets}).WriteAll(&b.file) // a buffer does not fail
}

func writeRound(w io.Writer, m *mesh.Mesh, start int, batches []batch) error {
	var encoders sync.WaitGroup
	for i := range batches {
		encoders.Go(func() { batches[i].encode(m, start+i*batchSize) })
	}
	encoders.Wait()
	for i := range batches {
		if _, err := w.Write(batches[i].file.Bytes()[headerSize:]); err != nil {
			return err
		}
	}
	return nil
}

// WriteASCII is like WriteBinary, for the text form, which names its solid. It
// makes many small writes, so w should be buffered.
func WriteASCII(w io.Writer, m *mesh.Mesh, name string) error {
	facets := appendFacets(nil, m, 0, len(m.Triangles))
	return (&stl.Solid{IsAscii: true, Name: strings.Map(printable, name), Triangles: facets}).WriteAll(w)
}

// printable keeps a name to one word of ASCII, which every reader accepts.
func printable(r rune) rune {
	if r <= ' ' || r > '~' {
		return '_'
	}
	return r
}

func appendFacets(dst []stl.Triangle, m *mesh.Mesh, from, to int) []stl.Triangle {
	dst = slices.Grow(dst, max(0, to-from))
	for i := from; i < to; i++ {
		dst = append(dst, stl.Triangle{})
		f := &dst[len(dst)-1]
		a, b, c := m.Corners(i)
		set(&f.Normal, m.Normal(i))
		set(&f.Vertices[0], a)
		set(&f.Vertices[1], b)
		set(&f.Vertices[2], c)
	}
	return dst
}

// set converts a vector to float32. Adding 0 turns −0 into 0, which matters to readers
// that match corners by their bytes.
func set(dst *stl.Vec3, v geom.Vec) {
	dst[0], dst[1], dst[2] = float32(v.X)+0, float32(v.Y)+0, float32(v.Z)+0
}
