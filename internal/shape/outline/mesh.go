package outline

import (
	"slices"

	"csg/geom"
	"csg/mesh"
)

// Top returns the outlines of the top face of a prism that stands on z = 0.
func Top(prism *mesh.Mesh, height float64) [][]geom.Vec2 {
	return boundaryOf(prism, func(a, b, c geom.Vec) bool { return min(a.Z, b.Z, c.Z) > height/2 })
}

// Shadow returns outlines that wind around each point once for every upward face
// above or below it. Where that number is positive is the mesh's silhouette.
func Shadow(m *mesh.Mesh) [][]geom.Vec2 {
	tolerance := geom.Tolerance(m.Bounds())
	return boundaryOf(m, func(a, b, c geom.Vec) bool {
		u, v := Drop(b.Sub(a)), Drop(c.Sub(a))
		return u.Cross(v) > tolerance*max(u.Len(), v.Len())
	})
}

// boundaryOf returns the border of the chosen triangles, as seen from above.
func boundaryOf(m *mesh.Mesh, chosen func(a, b, c geom.Vec) bool) [][]geom.Vec2 {
	var g edgeGraph
	for _, p := range m.Vertices {
		g.addPoint(Drop(p))
	}
	for i, t := range m.Triangles {
		if chosen(m.Corners(i)) {
			for corner, from := range t {
				g.addEdge(from, t[(corner+1)%3])
			}
		}
	}
	return g.outlines()
}

// Section returns outlines that wind around the cross-section of a closed mesh at a
// height. If vertices lie at that height, it returns the sections from just above
// and just below, so that a face at that height is included.
func Section(m *mesh.Mesh, z float64) [][]geom.Vec2 {
	s := slicer{m, z, make([]geom.Side, len(m.Vertices))}
	tolerance := geom.Tolerance(m.Bounds())
	for i, p := range m.Vertices {
		s.sides[i] = geom.SideOf(p.Z-z, tolerance)
	}
	outlines := s.cut(func(side geom.Side) bool { return side == geom.Front })
	if slices.Contains(s.sides, geom.On) {
		outlines = append(outlines, s.cut(func(side geom.Side) bool { return side != geom.Back })...)
	}
	return outlines
}

type slicer struct {
	*mesh.Mesh
	z     float64
	sides []geom.Side // of each vertex
}

func (s slicer) cut(isAbove func(geom.Side) bool) [][]geom.Vec2 {
	var g edgeGraph
	points := map[[2]int32]int32{} // by the edge that they are on
	pointOn := func(low, high int32) int32 {
		edge := [2]int32{low, high}
		if _, known := points[edge]; !known {
			points[edge] = g.addPoint(s.crossing(low, high))
		}
		return points[edge]
	}
	for _, t := range s.Triangles {
		var from, to int32 // equal, and so no edge, unless the triangle is cut
		for corner, a := range t {
			switch b := t[(corner+1)%3]; {
			case isAbove(s.sides[a]) && !isAbove(s.sides[b]):
				from = pointOn(b, a)
			case !isAbove(s.sides[a]) && isAbove(s.sides[b]):
				to = pointOn(a, b)
			}
		}
		if from != to {
			g.addEdge(from, to)
		}
	}
	return g.outlines()
}

func (s slicer) crossing(low, high int32) geom.Vec2 {
	a, b := s.Vertices[low], s.Vertices[high]
	switch geom.On {
	case s.sides[low]:
		return Drop(a)
	case s.sides[high]:
		return Drop(b)
	}
	return Drop(a.Lerp(b, (s.z-a.Z)/(b.Z-a.Z)))
}
