package openscad

import (
	"fmt"

	"csg/geom"
	faceset "csg/internal/shape/polyhedron"
	"csg/mesh"
	"csg/solid"
)

func polyhedron(c *call) solid.Solid {
	name := "faces"
	if c.value(name).kind() == undefined {
		name = "triangles" // its name before 2014
	}
	points := pointList(c, 3)
	faces := faceList(c, name, len(points))
	if len(faces) == 0 {
		return solid.Solid{}
	}
	if c.mode == hulled {
		return solid.HullOfPoints(usedPoints(points, faces)...) // it may be open or flat
	}
	s := solid.Polyhedron(points, faces)
	if s.Err() == nil || c.reader.isStrict() || exceedsLimit(c, float64(len(faces))) {
		return s
	}
	return repaired(c, s.Err(), points, faces)
}

// repaired closes a polyhedron as an imported mesh is closed, or leaves it out.
func repaired(c *call, problem error, points []geom.Vec, faces [][]int) solid.Solid {
	p := faceset.New(points, faces)
	s, repairs := solid.FromMesh(&mesh.Mesh{Vertices: p.Points, Triangles: p.Triangles()})
	if s.Err() != nil {
		c.reject(fmt.Sprintf("%v, so it is left out", problem))
		return solid.Solid{}
	}
	c.reject(fmt.Sprintf("%v, so it is repaired: %v", problem, repairs))
	return s
}

// refuseItem refuses a list for one of its items. Only the first is reported.
func (c *call) refuseItem(name string, index int, wanted string, count int) {
	if !c.hasBadItem {
		c.hasBadItem = true
		c.refuse(name, fmt.Sprintf(wanted+", and %s[%d] is not", count, name, index))
	}
}

func usedPoints(points []geom.Vec, faces [][]int) (used []geom.Vec) {
	seen := make([]bool, len(points))
	for _, face := range faces {
		for _, i := range face {
			if !seen[i] {
				seen[i], used = true, append(used, points[i])
			}
		}
	}
	return used
}

func listArgument(c *call, name string) value {
	v := c.value(name)
	if v.kind() != list && v.kind() != undefined {
		c.refuse(name, "a list")
	}
	return v
}

// pointList takes the origin for what is no point.
func pointList(c *call, dimensions int) []geom.Vec {
	const name = "points"
	given := listArgument(c, name)
	points := make([]geom.Vec, given.len())
	for i, item := range given.items() {
		var p [3]float64
		valid := item.numbers(p[:dimensions], 2)
		if points[i] = geom.V(p[0], p[1], p[2]); !valid || !points[i].IsFinite() {
			c.refuseItem(name, i, "lists of %d finite numbers", dimensions)
			points[i] = geom.Vec{}
		}
	}
	return points
}

// faceList leaves out faces with fewer than three corners.
func faceList(c *call, name string, points int) [][]int {
	given := listArgument(c, name)
	faces, corners := make([][]int, 0, given.len()), make([]int, 0, len(given))
	for i, item := range given.items() {
		var valid bool
		start := len(corners)
		if corners, valid = appendIndices(corners, item, points); !valid {
			c.refuseItem(name, i, "lists of indices into the %d points", points)
		}
		if len(corners)-start >= 3 {
			faces = append(faces, corners[start:len(corners):len(corners)])
		}
	}
	return faces
}

// appendIndices skips an index that is out of range, and takes 0 for what is no number.
func appendIndices(dst []int, v value, count int) (_ []int, valid bool) {
	valid = v.kind() == list
	for _, d := range v[1:] {
		if d.kind != number {
			d.number, valid = 0, false
		}
		if 0 <= d.number && d.number < float64(count) {
			dst = append(dst, int(d.number))
		} else {
			valid = false
		}
	}
	return dst, valid
}
