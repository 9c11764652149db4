package solid_test

import (
	"fmt"
	"math"
	"testing"

	"csg/geom"
	"csg/mesh"
	"csg/solid"
)

// cubeAt returns the cube with this lowest corner.
func cubeAt(x, y, z, size float64) solid.Solid {
	return solid.Box(size, size, size).Move(geom.V(x+size/2, y+size/2, z))
}

// written returns the mesh as a file would hold it, which must be sound.
func written(t *testing.T, s solid.Solid) *mesh.Mesh {
	t.Helper()
	m, err := s.Mesh(t.Context())
	if err == nil {
		m, err = m.Rounded()
	}
	if err == nil {
		err = soundness(m)
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// soundness joins corners by their coordinates, as a slicer does.
func soundness(m *mesh.Mesh) error {
	uses := map[[2][3]float32]int{}
	at := func(i int32) [3]float32 {
		return [3]float32{float32(m.Vertices[i].X), float32(m.Vertices[i].Y), float32(m.Vertices[i].Z)}
	}
	for _, t := range m.Triangles {
		for i := range t {
			uses[[2][3]float32{at(t[i]), at(t[(i+1)%3])}]++
		}
	}
	for edge, n := range uses {
		if back := uses[[2][3]float32{edge[1], edge[0]}]; n != 1 || back != 1 || edge[0] == edge[1] {
			return fmt.Errorf("the edge %v is used %d times one way and %d the other", edge, n, back)
		}
	}
	return nil
}

func measure(t *testing.T, s solid.Solid) solid.Measures {
	t.Helper()
	m, err := s.Measure(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}
