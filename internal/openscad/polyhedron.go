package openscad

import (
	"errors"
	"fmt"

	"csg/geom"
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
	if problem, ok := errors.AsType[*solid.ArgumentError](s.Err()); ok {
		if c.reject(problem.Error()); !c.failed() {
			return repaired(c, points, faces)
		}
	}
	return s
}

// repaired closes a polyhedron as an imported mesh is closed.
func repaired(c *call, points []geom.Vec, faces [][]int) solid.Solid {
	m := &mesh.Mesh{Vertices: points}
	for _, face := range faces {
		for i := 2; i < len(face); i++ {
			m.Triangles = append(m.Triangles, [3]int32{int32(face[0]), int32(face[i-1]), int32(face[i])})
		}
	}
	s, _ := solid.FromMesh(m)
	if s.Err() != nil {
		return solid.Solid{}
	}
	return s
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

func pointList(c *call, dimensions int) []geom.Vec {
	const name = "points"
	given := listArgument(c, name)
	points := make([]geom.Vec, given.len())
	for i, item := range given.items() {
		var p [3]float64
		valid := item.numbers(p[:dimensions], 2)
		if points[i] = geom.V(p[0], p[1], p[2]); !valid || !points[i].IsFinite() {
			c.refuse(name, fmt.Sprintf("lists of %d finite numbers, and %s[%d] is not", dimensions, name, i))
			return nil
		}
	}
	return points
}

// faceList leaves out faces with fewer than three corners.
func faceList(c *call, name string, points int) [][]int {
	given := listArgument(c, name)
	faces, corners := make([][]int, 0, given.len()), make([]int, 0, len(given)-given.len())
	for i, item := range given.items() {
		var valid bool
		start := len(corners)
		if corners, valid = appendIndices(corners, item, points); !valid {
			c.refuse(name, fmt.Sprintf("lists of indices into the %d points, and %s[%d] is not", points, name, i))
			return nil
		}
		if len(corners)-start >= 3 {
			faces = append(faces, corners[start:len(corners):len(corners)])
		}
	}
	return faces
}

func appendIndices(dst []int, v value, count int) (_ []int, valid bool) {
	for _, d := range v[1:] {
		if inRange := 0 <= d.number && d.number < float64(count); d.kind != number || !inRange {
			return dst, false
		}
		dst = append(dst, int(d.number))
	}
	return dst, v.kind() == list
}
