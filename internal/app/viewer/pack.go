package viewer

import (
	"encoding/binary"
	"math"

	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/meshing/facet"
	"csg/mesh"
)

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
	across := facet.NewSurface(m.Vertices, m.Triangles).Across
	for i, t := range m.Triangles {
		for k, neighbour := range across[i] {
			if i < int(neighbour) && isCrease(m.Normal(i), m.Normal(int(neighbour))) {
				ends = append(ends, t[k], t[(k+1)%3])
			}
		}
	}
	return ends
}

// isCrease reports whether two triangles with these normals make a crease. A triangle
// without area has a zero normal, and makes none.
func isCrease(a, b geom.Vec) bool {
	return a != geom.Vec{} && b != geom.Vec{} && a.Dot(b) < appearance.CreaseCosine
}
