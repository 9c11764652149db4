package openscad

import (
	"math"

	"csg/geom"
	"csg/partition"
	"csg/solid"
)

func offset(c *call) solid.Profile {
	isRound := c.value("r").kind() != undefined || c.value("delta").kind() == undefined
	distance := c.number("r", c.number("delta", 1))
	switch {
	case distance == 0:
		return c.children.profile()
	case !isSize(math.Abs(distance)):
		return solid.Profile{}
	case isRound:
		return roundOffset(c, distance)
	case c.flag("chamfer"):
		return c.children.profile().Offset(distance, solid.ChamferCorners, solid.Detail{})
	}
	return c.children.profile().Offset(distance, solid.SharpCorners, solid.Detail{})
}

// roundOffset differs from the offset of package solid in its arcs, which take
// the steps of a circle and end with a shorter one. With few sides that shows.
func roundOffset(c *call, distance float64) solid.Profile {
	sides := fineness(c).sides(math.Abs(distance))
	if exceedsLimit(c, sides) {
		return solid.Profile{}
	}
	var moved [][]geom.Vec2
	for _, outline := range c.outlines() {
		var path []geom.Vec2
		for i, p := range outline {
			before, after := outline[(i+len(outline)-1)%len(outline)], outline[(i+1)%len(outline)]
			path = appendJoint(path, p, outward(before, p).Scale(distance), outward(p, after).Scale(distance), math.Copysign(360/sides, distance))
			if exceedsLimit(c, float64(len(path))) {
				return solid.Profile{}
			}
		}
		moved = append(moved, path)
	}
	return solid.FilledPolygon(partition.Positive, moved...)
}

func outward(from, to geom.Vec2) geom.Vec2 {
	along := to.Sub(from)
	return geom.V2(along.Y, -along.X).Scale(1 / along.Len())
}

// appendJoint joins two edges that met at p and have been moved by from and to.
// Where they overlap it goes back through p, so that the fill removes the loop.
func appendJoint(path []geom.Vec2, p, from, to geom.Vec2, step float64) []geom.Vec2 {
	steps := math.Atan2(from.Cross(to), from.Dot(to)) * 180 / math.Pi / step
	path = append(path, p.Add(from))
	if steps < 0 {
		path = append(path, p)
	}
	for i := 1.0; i < steps-1e-3; i++ {
		path = append(path, p.Add(turned(from, i*step)))
	}
	return append(path, p.Add(to))
}
