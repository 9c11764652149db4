package solid_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"csg/geom"
	"csg/mesh"
	"csg/solid"
)

// soup returns a solid's file, as triangles that share no vertices.
func soup(t *testing.T, solids ...solid.Solid) *mesh.Mesh {
	loose := &mesh.Mesh{}
	for _, s := range solids {
		m := written(t, s)
		for i := range m.Triangles {
			a, b, c := m.Corners(i)
			n := int32(len(loose.Vertices))
			loose.Vertices, loose.Triangles = append(loose.Vertices, a, b, c), append(loose.Triangles, [3]int32{n, n + 1, n + 2})
		}
	}
	return loose
}

func flip(triangles [][3]int32) {
	for i := range triangles {
		slices.Reverse(triangles[i][:])
	}
}

func TestFromMeshMends(t *testing.T) {
	hollow := cubeAt(0, 0, 0, 4).Subtract(cubeAt(1, 1, 1, 2)).Rotate(geom.V(1, 2, 3), 40)
	random := newGenerator(rand.New(rand.NewPCG(5, 5)))
	for want, spoil := range map[string]func(m *mesh.Mesh){
		"":                               func(*mesh.Mesh) {},
		"closed 1 hole":                  func(m *mesh.Mesh) { m.Triangles = m.Triangles[1:] },
		"dropped 1 repeated facet":       func(m *mesh.Mesh) { m.Triangles = append(m.Triangles, m.Triangles[3]) },
		"turned 2 facets over":           func(m *mesh.Mesh) { flip(m.Triangles[:2]) },
		"turned 2 shells right side out": func(m *mesh.Mesh) { flip(m.Triangles) },
		"joined 56 corners that nearly met": func(m *mesh.Mesh) {
			for i, v := range m.Vertices {
				m.Vertices[i] = v.Add(random.direction().Scale(1e-7))
			}
		},
	} {
		m := soup(t, hollow)
		spoil(m)
		s, repairs := solid.FromMesh(m)
		if repairs.String() != want {
			t.Errorf("got %q, want %q", repairs, want)
		}
		wantNear(t, want+": volume", measure(t, s).Volume, 56, 1e-4)
		// A cut across a bent face would have a corner on its diagonal.
		half := s.Intersect(solid.HalfSpace(geom.Axis(2), geom.V(0, 0, 2)).Rotate(geom.V(1, 2, 3), 40))
		wantNear(t, want+": triangles", float64(len(written(t, half).Triangles)), 28, 0)
	}
}

func TestFromMeshUnitesShells(t *testing.T) {
	m := soup(t, cubeAt(9, 0, 0, 1), cubeAt(0, 0, 0, 2), cubeAt(1, 1, 1, 2), cubeAt(0, 0, -2, 2))
	flip(m.Triangles[:12])
	s, _ := solid.FromMesh(m)
	wantNear(t, "volume", written(t, s).Volume(), 1+15+8, 1e-12)
}

func TestAnImportedFaceIsFlushAtItsRoundCoordinate(t *testing.T) {
	s, _ := solid.FromMesh(soup(t, solid.Box(10, 10, 3.7)))
	wantNear(t, "area", measure(t, s.Subtract(solid.Box(2, 2, 3.7))).Area, 2*96+48*3.7, 1e-9)
}

func TestFromMeshRefusesASheet(t *testing.T) {
	for _, count := range []int{0, 1, 2} {
		m := soup(t, cubeAt(0, 0, 0, 1))
		m.Triangles = m.Triangles[:count]
		if s, _ := solid.FromMesh(m); s.Err() == nil || !strings.Contains(s.Err().Error(), "encloses nothing") {
			t.Errorf("%d triangles: got %v", count, s.Err())
		}
	}
}
