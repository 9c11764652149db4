package openscad

import (
	"math"

	"csg/geom"
	"csg/solid"
)

func cube(c *call) solid.Solid {
	size, centered := cubeSize(c), c.flag("center")
	if !isSize(size.X) || !isSize(size.Y) || !isSize(size.Z) {
		return solid.Solid{}
	}
	box := solid.Box(size.X, size.Y, size.Z)
	if centered {
		return box.Move(geom.V(0, 0, -size.Z/2))
	}
	return box.Move(geom.V(size.X/2, size.Y/2, 0))
}

func cubeSize(c *call) geom.Vec {
	if given := c.value("size"); given.len() == 3 {
		size := [3]float64{1, 1, 1}
		if !given.numbers(size[:], 3) {
			c.refuse("size", "a number or a list of three numbers")
		}
		return geom.V(size[0], size[1], size[2])
	}
	edge := c.plain("size", number, "a number or a list of three numbers", 1)
	return geom.V(edge, edge, edge)
}

func cylinder(c *call) solid.Solid {
	h, r, centered := c.number("h", 1), c.radius("r", "d", 1), c.flag("center")
	bottom, top := c.radius("r1", "d1", r), c.radius("r2", "d2", r)
	if !isSize(h) || !isSize(max(bottom, top)) || min(bottom, top) < 0 {
		return solid.Solid{}
	}
	sides := resolutionOf(c).sides(max(bottom, top))
	if !affordsPrimitive(c, sides+2) {
		return solid.Solid{}
	}
	cone := solid.Cone(bottom, top, h, solid.Detail{Sides: int(sides)})
	if centered {
		return cone.Move(geom.V(0, 0, -h/2))
	}
	return cone
}

// sphere stacks rings, and has no corner on a pole.
func sphere(c *call) solid.Solid {
	r := c.radius("r", "d", 1)
	sides := resolutionOf(c).sides(r)
	rings := math.Ceil(sides / 2)
	if !isSize(r) || !affordsPrimitive(c, sides*(rings-1)+2) {
		return solid.Solid{}
	}
	outline := make([]geom.Vec2, int(rings))
	for i := range (len(outline) + 1) / 2 {
		sin, cos := geom.SinCos(180 * (float64(i) + 0.5) / rings)
		outline[i], outline[len(outline)-1-i] = geom.V2(r*sin, -r*cos), geom.V2(r*sin, r*cos)
	}
	return solid.Lathe(outline, int(sides))
}

// isSize is false for the sizes that make an empty shape.
func isSize(x float64) bool { return 0 < x && x <= math.MaxFloat64 }
