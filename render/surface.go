package render

import (
	"slices"

	"csg/geom"
	"csg/internal/bucket"
	"csg/internal/parallel"
	"csg/mesh"
)

const (
	creaseCosine = 0.875    // of 29°: a circle with more than twelve sides looks round
	flatCosine   = 1 - 1e-9 // triangles that agree this well are one face
	chunk        = 4096     // the triangles or vertices that a thread takes at a time
)

// A corner is a triangle's index times three, plus 0, 1 or 2. It also stands
// for the triangle's edge that starts there.
type corner int32

func (c corner) triangle() int { return int(c / 3) }
func (c corner) next() corner  { return c - c%3 + (c+1)%3 }

// A surface is a mesh that knows how its triangles meet.
type surface struct {
	mesh    *mesh.Mesh
	normals []geom.Vec // of its triangles
	across  []corner   // for each edge, the same edge of the neighbour
	fans    []corner   // the corners, vertex by vertex
	starts  []int32    // of each vertex's fan
}

func newSurface(m *mesh.Mesh) surface {
	s := surface{mesh: m, normals: make([]geom.Vec, len(m.Triangles)), across: make([]corner, 3*len(m.Triangles))}
	for c := range s.across {
		s.across[c] = corner(c)
	}
	s.fans, s.starts = bucket.Sort(s.across, len(m.Vertices), func(c *corner) int32 { return s.vertex(*c) })
	parallel.Ranges(len(m.Triangles), chunk, func(from, to int) {
		for i := from; i < to; i++ {
			s.normals[i] = m.Normal(i)
		}
		for c := corner(3 * from); c < corner(3*to); c++ {
			s.across[c] = s.findAcross(c)
		}
	})
	return s
}

func (s *surface) vertex(c corner) int32     { return s.mesh.Triangles[c/3][c%3] }
func (s *surface) point(c corner) geom.Vec   { return s.mesh.Vertices[s.vertex(c)] }
func (s *surface) fan(vertex int32) []corner { return s.fans[s.starts[vertex]:s.starts[vertex+1]] }

func (s *surface) findAcross(c corner) corner {
	from := s.vertex(c)
	for _, other := range s.fan(s.vertex(c.next())) {
		if s.vertex(other.next()) == from {
			return other
		}
	}
	return c
}

// faces numbers the flat face of each triangle, and measures the faces.
func (s *surface) faces() (faceOf []int32, areas []float64) {
	faceOf, areas = make([]int32, len(s.normals)), []float64{0} // face 0 stands for none yet
	var pending []int
	for seed, normal := range s.normals {
		if faceOf[seed] != 0 {
			continue
		}
		face, area := int32(len(areas)), 0.0
		faceOf[seed] = face
		for pending = append(pending, seed); len(pending) > 0; {
			i := pending[len(pending)-1]
			a, b, c := s.mesh.Corners(i)
			area, pending = area+b.Sub(a).Cross(c.Sub(a)).Dot(normal)/2, pending[:len(pending)-1]
			for _, other := range s.across[3*i:][:3] {
				if k := other.triangle(); faceOf[k] == 0 && s.normals[k].Dot(normal) > flatCosine {
					faceOf[k], pending = face, append(pending, k)
				}
			}
		}
		areas = append(areas, area)
	}
	return faceOf, areas
}

// smoothNormals gives each corner of the wanted triangles the mean normal of the
// faces that meet there without a crease. Faces count by their area, so a flat
// side stays flat beside a fillet, however either is cut into triangles.
func (s *surface) smoothNormals(wanted []bool) []geom.Vec {
	faceOf, areas := s.faces()
	smooth := make([]geom.Vec, len(s.across))
	parallel.Ranges(len(s.mesh.Vertices), chunk, func(from, to int) {
		var faces []int32
		var met []weightedNormal
		for vertex := int32(from); vertex < int32(to); vertex++ {
			faces, met = faces[:0], met[:0]
			for _, c := range s.fan(vertex) {
				if face := faceOf[c.triangle()]; !slices.Contains(faces, face) {
					faces, met = append(faces, face), append(met, weightedNormal{s.normals[c.triangle()], areas[face]})
				}
			}
			for _, c := range s.fan(vertex) {
				if wanted[c.triangle()] {
					smooth[c] = meanNear(s.normals[c.triangle()], met)
				}
			}
		}
	})
	return smooth
}

type weightedNormal struct {
	geom.Vec
	weight float64
}

func meanNear(own geom.Vec, normals []weightedNormal) (sum geom.Vec) {
	for _, n := range normals {
		if n.Dot(own) >= creaseCosine {
			sum = sum.Add(n.Scale(n.weight))
		}
	}
	return sum.Unit()
}
