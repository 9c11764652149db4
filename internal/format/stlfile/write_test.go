package stlfile

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"csg/geom"
	"csg/mesh"
)

func triangles(count int) *mesh.Mesh {
	return &mesh.Mesh{
		Vertices:  []geom.Vec{geom.V(math.Copysign(0, -1), 0, 7), geom.V(1.5, 0, 7), geom.V(0, float64(float32(0.1)), 7)},
		Triangles: slices.Repeat([][3]int32{{0, 1, 2}}, count),
	}
}

func TestBinary(t *testing.T) {
	const count = 10_000
	var file bytes.Buffer
	if err := WriteBinary(&file, triangles(count)); err != nil {
		t.Fatal(err)
	}
	var facet []byte
	for _, x := range []float32{0, 0, 1, 0, 0, 7, 1.5, 0, 7, 0, 0.1, 7} {
		facet = binary.LittleEndian.AppendUint32(facet, math.Float32bits(x))
	}
	want := append(binary.LittleEndian.AppendUint32(nil, count), bytes.Repeat(append(facet, 0, 0), count)...)
	if got := file.Bytes(); bytes.HasPrefix(got, []byte("solid")) || !bytes.Equal(got[80:], want) {
		t.Errorf("got %d bytes that begin %q", len(got), got[:134])
	}
}

func TestBinaryKeepsTheOrderAcrossBatches(t *testing.T) {
	m := &mesh.Mesh{}
	for i := range int32(5*batchSize + 1) {
		m.Vertices, m.Triangles = append(m.Vertices, geom.V(float64(i), 0, 0)), append(m.Triangles, [3]int32{i, 0, 0})
	}
	var file bytes.Buffer
	if err := WriteBinary(&file, m); err != nil {
		t.Fatal(err)
	}
	for i := range m.Triangles {
		if x := math.Float32frombits(binary.LittleEndian.Uint32(file.Bytes()[84+50*i+12:])); x != float32(i) {
			t.Fatalf("triangle %d begins at %v", i, x)
		}
	}
}

func TestASCII(t *testing.T) {
	var file strings.Builder
	if err := WriteASCII(&file, triangles(1), "my\nlid"); err != nil {
		t.Fatal(err)
	}
	want := "solid my_lid facet normal 0 0 1 outer loop vertex 0 0 7 vertex 1.5 0 7 vertex 0 0.1 7 endloop endfacet endsolid my_lid"
	if got := strings.Join(strings.Fields(file.String()), " "); got != want {
		t.Errorf("got %s", got)
	}
}

func BenchmarkWriteBinary(b *testing.B) {
	m := triangles(400_000)
	for b.Loop() {
		if err := WriteBinary(io.Discard, m); err != nil {
			b.Fatal(err)
		}
	}
}
