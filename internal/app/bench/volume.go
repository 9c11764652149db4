package main

import (
	"fmt"

	"github.com/hschendel/stl"

	"csg/geom"
)

// stlVolume returns the volume that an STL file encloses. It keeps no triangles,
// because Linux counts this process's peak memory toward that of each child.
func stlVolume(path string) (float64, error) {
	var sum volumeSum
	if err := stl.CopyFile(path, &sum); err != nil {
		return 0, fmt.Errorf("cannot read the STL file: %w", err)
	}
	return sum.volume, nil
}

// volumeSum is an stl.Writer that adds up the signed tetrahedra between the
// origin and each triangle.
type volumeSum struct{ volume float64 }

func (s *volumeSum) AppendTriangle(t stl.Triangle) {
	var corners [3]geom.Vec
	for i, v := range t.Vertices {
		corners[i] = geom.V(float64(v[0]), float64(v[1]), float64(v[2]))
	}
	s.volume += corners[0].Dot(corners[1].Cross(corners[2])) / 6
}

func (*volumeSum) SetName(string)          {}
func (*volumeSum) SetBinaryHeader([]byte)  {}
func (*volumeSum) SetASCII(bool)           {}
func (*volumeSum) SetTriangleCount(uint32) {}
