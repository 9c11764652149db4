package viewer

import (
	"encoding/binary"
	"math"

	"csg/geom"
	"csg/mesh"
)

// Faces that meet at more than 25° have a line drawn between them.
var creaseCosine = math.Cos(25 * math.Pi / 180)

// pack lays a mesh out as WebGL takes it, in little-endian words: the numbers of
// vertices, triangles and creases, then float32 coordinates, then the indices.
func pack(m *mesh.Mesh) []byte {
	lines := creases(m)
	data := make([]byte, 0, 4*(3+3*len(m.Vertices)+3*len(m.Triangles)+len(lines)))
	data = appendWords(data, int32(len(m.Vertices)), int32(len(m.Triangles)), int32(len(lines)/2))
	for _, v := range m.Vertices {
		data = appendWords(data, math.Float32bits(float32(v.X)), math.Float32bits(float32(v.Y)), math.Float32bits(float32(v.Z)))
	}
	for _, t := range m.Triangles {
		data = appendWords(data, t[:]...)
	}
	return appendWords(data, lines...)
}

func appendWords[W int32 | uint32](data []byte, words ...W) []byte {
	for _, word := range words {
		data = binary.LittleEndian.AppendUint32(data, uint32(word))
	}
	return data
}

// creases returns the two ends of each sharp edge.
func creases(m *mesh.Mesh) (ends []int32) {
	unpaired := map[[2]int32]geom.Vec{} // the normal beside each edge that has been met once
	for i, t := range m.Triangles {
		normal := m.Normal(i)
		for k, from := range t {
			to := t[(k+1)%3]
			other, met := unpaired[[2]int32{to, from}]
			if !met {
				unpaired[[2]int32{from, to}] = normal
				continue
			}
			delete(unpaired, [2]int32{to, from})
			if normal != (geom.Vec{}) && other != (geom.Vec{}) && normal.Dot(other) < creaseCosine {
				ends = append(ends, from, to)
			}
		}
	}
	return ends
}
