package render

import (
	"csg/geom"
	"csg/internal/base/parallel"
	"csg/mesh"
)

const (
	coplanarCosine = 1 - 1e-9 // triangles whose normals have a greater dot product are one face
	chunkSize      = 4096     // the triangles or vertices that a thread takes at a time
)

// A corner is a triangle's index times three, plus 0, 1 or 2. It also stands
// for the triangle's edge that starts there.
type corner int32

func (c corner) triangle() int { return int(c / 3) }
func (c corner) next() corner  { return c - c%3 + (c+1)%3 }

// A surface is a mesh with its adjacency.
type surface struct {
	mesh    *mesh.Mesh
	normals []geom.Vec // of its triangles
	twins   []corner   // for each edge, the opposite half-edge in the neighbouring triangle
	fans    []corner   // the corners, vertex by vertex
	starts  []int32    // of each vertex's fan
}

func newSurface(m *mesh.Mesh) surface {
	s := surface{mesh: m, normals: make([]geom.Vec, len(m.Triangles)), twins: make([]corner, 3*len(m.Triangles))}
	for c := range s.twins {
		s.twins[c] = corner(c)
	}
	s.fans, s.starts = parallel.BucketSort(s.twins, len(m.Vertices), func(c *corner) int32 { return s.vertex(*c) })
	parallel.Ranges(len(m.Triangles), chunkSize, func(from, to int) {
		for i := from; i < to; i++ {
			s.normals[i] = m.Normal(i)
		}
		for c := corner(3 * from); c < corner(3*to); c++ {
			s.twins[c] = s.findTwin(c)
		}
	})
	return s
}

func (s *surface) vertex(c corner) int32     { return s.mesh.Triangles[c/3][c%3] }
func (s *surface) point(c corner) geom.Vec   { return s.mesh.Vertices[s.vertex(c)] }
func (s *surface) fan(vertex int32) []corner { return s.fans[s.starts[vertex]:s.starts[vertex+1]] }

func (s *surface) findTwin(c corner) corner {
	from := s.vertex(c)
	for _, other := range s.fan(s.vertex(c.next())) {
		if s.vertex(other.next()) == from {
			return other
		}
	}
	return c
}
