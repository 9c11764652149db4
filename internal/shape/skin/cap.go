package skin

import (
	"slices"

	"csg/geom"
	"csg/internal/meshing/triangulate"
	"csg/internal/shape/polyhedron"
)

// capAt returns the polygons that fill a ring, wound as its outlines are. A ring
// that has shrunk to a point or a line has none.
func (s Stack) capAt(ring int) (polygons [][]geom.Vec) {
	var points []geom.Vec
	var edges []triangulate.Edge
	var area geom.Vec
	for _, rails := range s.Loops {
		loop := outlineAt(rails, ring)
		for i := range loop {
			edges = append(edges, triangulate.Edge{From: int32(len(points) + i), To: int32(len(points) + (i+1)%len(loop))})
		}
		points, area = append(points, loop...), area.Add(geom.AreaVector(loop))
	}
	box := geom.BoxOf(points...)
	if area.Len() <= geom.Tolerance(box)*box.Size().Len() {
		return nil
	} else if len(s.Loops) == 1 && polyhedron.IsConvex(points) {
		return [][]geom.Vec{points}
	}
	for _, t := range new(triangulate.Triangulator).Face(nil, points, edges, area.Unit(), geom.Tolerance(box)) {
		polygons = append(polygons, []geom.Vec{points[t[0]], points[t[1]], points[t[2]]})
	}
	return polygons
}

// outlineAt leaves out corners that repeat.
func outlineAt(rails []Rail, ring int) []geom.Vec {
	loop := make([]geom.Vec, len(rails))
	for i, rail := range rails {
		loop[i] = rail[ring]
	}
	if loop = slices.Compact(loop); len(loop) > 1 && loop[0] == loop[len(loop)-1] {
		return loop[:len(loop)-1]
	}
	return loop
}
