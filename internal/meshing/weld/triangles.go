package weld

import "csg/geom"

// Shells returns the sets of points that triangles join.
func Shells(points int, triangles [][3]int32) Sets {
	shells := NewSets(points)
	for _, t := range triangles {
		shells.Unite(t[0], t[1])
		shells.Unite(t[0], t[2])
	}
	return shells
}

// Compact returns only the points that the triangles use, and the triangles numbered by them.
// Scratch has a zero for each point, and is left as it was.
func Compact(points []geom.Vec, triangles [][3]int32, scratch []int32) (used []geom.Vec, renumbered [][3]int32) {
	renumbered = make([][3]int32, len(triangles))
	for i, t := range triangles {
		for corner, point := range t {
			if scratch[point] == 0 {
				used = append(used, points[point])
				scratch[point] = int32(len(used))
			}
			renumbered[i][corner] = scratch[point] - 1
		}
	}
	for _, t := range triangles {
		scratch[t[0]], scratch[t[1]], scratch[t[2]] = 0, 0, 0
	}
	return used, renumbered
}
