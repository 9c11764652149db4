package render

import (
	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/draw/camera"
	"csg/mesh"
)

const (
	lineWidth = 1.2 // in pixels, in a picture of the default height
	lineLift  = 1.5 // in line widths toward the eye, so that a line's own faces do not hide it
)

type edge struct{ from, to geom.Vec }

func lineWidthFor(eye *camera.Camera) float64 {
	return max(1, lineWidth*min(eye.Width, eye.Height)/DefaultHeight)
}

func (s *surface) isFacing(triangle int, eye *camera.Camera) bool {
	const edgeOnCosine = 1e-12 // a face seen edge on counts as a back face, whichever way it was rounded
	toEye := eye.ToEye(s.point(corner(3 * triangle)))
	return s.normals[triangle].Dot(toEye) > edgeOnCosine*toEye.MaxAbs()
}

// featureEdges returns the creases and silhouette edges of a body's shown triangles.
// It leaves out a concave silhouette edge of an opaque body, which its own faces hide.
func featureEdges(b *body, shown []bool, eye *camera.Camera) []edge {
	var edges []edge
	for i, other := range b.twins {
		c := corner(i)
		if shown[c.triangle()] && (c < other || !shown[other.triangle()]) && b.isFeature(c, eye) {
			edges = append(edges, edge{b.point(c), b.point(other)})
		}
	}
	return edges
}

func (b *body) isFeature(c corner, eye *camera.Camera) bool {
	own, other := c.triangle(), b.twins[c].triangle()
	left, right := b.normals[own], b.normals[other]
	switch {
	case left == (geom.Vec{}) || right == (geom.Vec{}) || left.Dot(right) > coplanarCosine:
		return false
	case b.isFacing(own, eye) != b.isFacing(other, eye):
		isConvex := left.Cross(right).Dot(b.point(c.next()).Sub(b.point(c))) > 0
		return isConvex || b.isTransparent()
	}
	return left.Dot(right) < appearance.CreaseCosine || b.isCap[own] != b.isCap[other]
}

// lineQuads returns a thin rectangle over each edge, turned toward the eye.
func lineQuads(edges []edge, eye *camera.Camera) *mesh.Mesh {
	width := lineWidthFor(eye)
	lift := geom.V(0, 0, lineLift*width)
	m := &mesh.Mesh{Vertices: make([]geom.Vec, 0, 4*len(edges)), Triangles: make([][3]int32, 0, 2*len(edges))}
	for _, e := range edges {
		from, to, n := eye.Project(e.from).Add(lift), eye.Project(e.to).Add(lift), int32(len(m.Vertices))
		along := to.Sub(from).With(2, 0).Unit().Scale(width / 2)
		left, overhang := geom.V(along.Y, -along.X, 0), along.Scale(0.5) // closes the gap where two lines meet
		from, to = from.Sub(overhang), to.Add(overhang)
		m.Vertices = append(m.Vertices, eye.Unproject(from.Sub(left)), eye.Unproject(to.Sub(left)), eye.Unproject(to.Add(left)), eye.Unproject(from.Add(left)))
		m.Triangles = append(m.Triangles, [3]int32{n, n + 1, n + 2}, [3]int32{n, n + 2, n + 3})
	}
	return m
}
