package openscad

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/partition"
	"csg/solid"
)

func square(c *call) solid.Profile {
	size, centered := c.pair("size"), c.flag("center")
	if !isSize(size.X) || !isSize(size.Y) {
		return solid.Profile{}
	}
	if centered {
		return solid.Rect(size.X, size.Y)
	}
	return solid.Rect(size.X, size.Y).Move(size.Scale(0.5))
}

func circle(c *call) solid.Profile {
	r := c.radius("r", "d", 1)
	sides := resolutionOf(c).sides(r)
	if !isSize(r) || !affordsPrimitive(c, sides) {
		return solid.Profile{}
	}
	return solid.Circle(r, solid.Detail{Sides: int(sides)})
}

// polygon fills its paths by the even-odd rule. Without paths, the points are one.
func polygon(c *call) solid.Profile {
	var points []geom.Vec2
	for _, p := range pointList(c, 2) {
		points = append(points, outline.Drop(p))
	}
	if len(points) < 3 {
		return solid.Profile{}
	}
	paths := faceList(c, "paths", len(points))
	if !c.value("paths").holdsList() {
		return solid.Polygon(points)
	}
	outlines := make([][]geom.Vec2, len(paths))
	for i, path := range paths {
		for _, index := range path {
			outlines[i] = append(outlines[i], points[index])
		}
	}
	return solid.Polygon(outlines...)
}

// fill closes the holes.
func fill(c *call) solid.Profile {
	return solid.FilledPolygon(partition.NonZero, slices.DeleteFunc(slices.Clone(c.outlines()), outline.IsHole)...)
}

// cornerCount returns a float, as it is multiplied by counts that may be huge.
func cornerCount(outlines [][]geom.Vec2) (count float64) {
	for _, outline := range outlines {
		count += float64(len(outline))
	}
	return count
}

// maxRadius returns the largest length of the corners, each axis weighted.
func maxRadius(outlines [][]geom.Vec2, weights geom.Vec2) (most float64) {
	for _, outline := range outlines {
		for _, p := range outline {
			most = max(most, math.Hypot(p.X*weights.X, p.Y*weights.Y))
		}
	}
	return most
}
