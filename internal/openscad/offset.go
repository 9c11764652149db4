package openscad

import (
	"math"

	"csg/internal/shape/outline"
	"csg/partition"
	"csg/solid"
)

func offset(c *call) solid.Profile {
	isRound := c.value("r").kind() == number || c.value("delta").kind() != number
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
	sides := resolutionOf(c).sides(math.Abs(distance))
	if exceedsLimit(c, sides) {
		return solid.Profile{}
	}
	o, outlines := outline.Offset{Distance: distance, Sides: int(sides), FixedStep: true}, c.outlines()
	if exceedsLimit(c, o.MaxCorners(outlines)) {
		return solid.Profile{}
	}
	return solid.FilledPolygon(partition.Positive, o.Curves(outlines)...)
}
