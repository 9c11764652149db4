package openscad

import (
	"slices"

	"csg/internal/shape/skin"
	"csg/solid"
)

// skinned returns the solid within a stack of rings.
func skinned(c *call, s skin.Stack) solid.Solid {
	corners := 0
	for _, rail := range slices.Concat(s.Loops...) {
		corners += len(rail)
	}
	if !affordsExtrusion(c, corners) {
		return solid.Solid{}
	}
	polygons := skin.Polygons(s)
	points := slices.Concat(polygons...)
	indexes, faces := make([]int, len(points)), make([][]int, len(polygons))
	for i := range indexes {
		indexes[i] = i
	}
	for i, polygon := range polygons {
		faces[i], indexes = indexes[:len(polygon)], indexes[len(polygon):]
	}
	return solid.Polyhedron(points, faces)
}
