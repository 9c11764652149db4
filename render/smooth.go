package render

import (
	"slices"

	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/base/parallel"
)

// A face is adjoining triangles in one plane.
type face struct {
	normal geom.Vec
	area   float64
}

// smoothNormals gives each corner of the wanted triangles the mean normal of the
// faces that meet there without a crease.
func (s *surface) smoothNormals(wanted []bool) []geom.Vec {
	faces, faceOf := s.faces()
	smooth := make([]geom.Vec, len(s.twins))
	parallel.Ranges(len(s.mesh.Vertices), chunkSize, func(from, to int) {
		var incident []int32
		for vertex := int32(from); vertex < int32(to); vertex++ {
			incident = s.appendFacesAt(incident[:0], vertex, faceOf)
			for _, c := range s.fan(vertex) {
				if wanted[c.triangle()] {
					smooth[c] = smoothedNormal(s.normals[c.triangle()], faces, incident)
				}
			}
		}
	})
	return smooth
}

func (s *surface) appendFacesAt(incident []int32, vertex int32, faceOf []int32) []int32 {
	for _, c := range s.fan(vertex) {
		if f := faceOf[c.triangle()]; !slices.Contains(incident, f) {
			incident = append(incident, f)
		}
	}
	return incident
}

// smoothedNormal averages the normals of the incident faces that make no crease with
// own. It weighs them by area, so that a flat side stays flat beside a fillet, however
// either is cut into triangles.
func smoothedNormal(own geom.Vec, faces []face, incident []int32) (sum geom.Vec) {
	for _, i := range incident {
		if f := &faces[i]; f.normal.Dot(own) >= appearance.CreaseCosine {
			sum = sum.Add(f.normal.Scale(f.area))
		}
	}
	return sum.Unit()
}

// faces groups the triangles into faces by flood fill, and also returns each
// triangle's face.
func (s *surface) faces() (faces []face, faceOf []int32) {
	const none = -1
	faceOf = slices.Repeat([]int32{none}, len(s.normals))
	var members []int
	for seed, normal := range s.normals {
		if faceOf[seed] != none {
			continue
		}
		faceOf[seed], members = int32(len(faces)), append(members[:0], seed)
		for n := 0; n < len(members); n++ {
			for _, other := range s.twins[3*members[n]:][:3] {
				if k := other.triangle(); faceOf[k] == none && s.normals[k].Dot(normal) > coplanarCosine {
					faceOf[k], members = faceOf[seed], append(members, k)
				}
			}
		}
		faces = append(faces, face{normal, s.area(members)})
	}
	return faces, faceOf
}

func (s *surface) area(triangles []int) (area float64) {
	for _, i := range triangles {
		a, b, c := s.mesh.Corners(i)
		area += b.Sub(a).Cross(c.Sub(a)).Dot(s.normals[i]) / 2
	}
	return area
}
