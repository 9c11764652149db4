package render

import (
	"csg/geom"
	"csg/internal/camera"
	"csg/mesh"
)

const (
	creaseCosine = 0.875 // of 29°: the facets of a circle with more than twelve sides get no lines
	lineWidth    = 1.3   // in pixels, in a picture of the default height
	lineLift     = 1.5   // in line widths toward the eye, so that a line's own faces do not hide it
)

type edge struct{ from, to geom.Vec }

// featureEdges returns the creases and outlines of a body, but not those that
// their own two faces hide.
func featureEdges(b body, eye *camera.Camera) []edge {
	var edges []edge
	waiting := map[[2]int32]int{} // the triangles whose neighbour across an edge has not come yet
	for i, t := range b.mesh.Triangles {
		for k, from := range t {
			to := t[(k+1)%3]
			neighbour, found := waiting[[2]int32{to, from}]
			if !found {
				waiting[[2]int32{from, to}] = i
				continue
			}
			delete(waiting, [2]int32{to, from})
			if e := (edge{b.mesh.Vertices[from], b.mesh.Vertices[to]}); e.isFeature(b.normals[i], b.normals[neighbour], eye) {
				edges = append(edges, e)
			}
		}
	}
	return edges
}

// isFeature takes the normals of the faces on the edge's left and right.
func (e edge) isFeature(left, right geom.Vec, eye *camera.Camera) bool {
	if left == (geom.Vec{}) || right == (geom.Vec{}) {
		return false
	}
	leftShows, rightShows := left.Dot(eye.Back) > 0, right.Dot(eye.Back) > 0
	if leftShows != rightShows {
		isConvex := left.Cross(right).Dot(e.to.Sub(e.from)) > 0
		return isConvex
	}
	return leftShows && left.Dot(right) < creaseCosine
}

// ribbons returns a thin rectangle over each edge, turned toward the eye.
func ribbons(edges []edge, eye *camera.Camera) *mesh.Mesh {
	width := lineWidth * max(0.7, min(eye.Width, eye.Height)/DefaultHeight) / eye.Scale
	lift := eye.Back.Scale(lineLift * width)
	m := &mesh.Mesh{Vertices: make([]geom.Vec, 0, 4*len(edges)), Triangles: make([][3]int32, 0, 2*len(edges))}
	for _, e := range edges {
		left := eye.Back.Cross(e.to.Sub(e.from)).Unit().Scale(width / 2)
		overhang := left.Cross(eye.Back).Scale(0.5) // closes the gap where two lines meet
		from, to, n := e.from.Add(lift).Sub(overhang), e.to.Add(lift).Add(overhang), int32(len(m.Vertices))
		m.Vertices = append(m.Vertices, from.Sub(left), to.Sub(left), to.Add(left), from.Add(left))
		m.Triangles = append(m.Triangles, [3]int32{n, n + 1, n + 2}, [3]int32{n, n + 2, n + 3})
	}
	return m
}
