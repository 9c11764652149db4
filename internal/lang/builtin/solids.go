package builtin

import (
	"csg/internal/lang/limit"
	"csg/internal/lang/value"
	"csg/solid"
)

var (
	radius = value.Param{Name: "r", Diameter: "d", Type: positive}
	height = value.Param{Name: "h", Type: positive}
	sides  = value.Param{Name: "sides", Optional: true, ByName: true, Type: numberThat(
		"a whole number, 3 or more", func(n value.Number) bool { return n.IsWhole() && n >= 3 })}
	pointList = value.Type{Name: "a list of four or more points [x, y, z]", Accepts: listOf(
		value.Type{Accepts: listOf(number, 3, 3)}, 4, limit.ListSize)}
	faceList = value.Type{Name: "a list of faces, each three or more indices of points", Accepts: listOf(
		value.Type{Accepts: listOf(count, 3, limit.ListSize)}, 1, limit.ListSize)}
)

var solids = Group{"Solids", []*Builtin{
	{
		Name:    "box",
		Meaning: "A box, centred in X and Y, that stands on z = 0. Round (a radius) or chamfer (a setback) treats every edge and keeps the outer size.",
		Example: "box(40, 24, 6, round: 2)",
		forms:   takes(params{{Name: "x", Type: positive}, {Name: "y", Type: positive}, {Name: "z", Type: positive}, round, chamfer, sides}, box),
	},
	{
		Name:    "cylinder",
		Meaning: "A cylinder about Z that stands on z = 0. With sides, a prism whose first corner is on +X. Round or chamfer treats both rims.",
		Example: "cylinder(d: 11.5, h: 5, sides: 6) - cylinder(d: 6, h: 5)",
		forms:   takes(params{radius, height, round, chamfer, sides}, cylinder),
	},
	{
		Name:    "cone",
		Meaning: "A cone about Z that stands on z = 0. One of its two radii may be zero.",
		Example: "cone(d: 20, h: 8, top_d: 12)",
		forms: takes(params{
			{Name: "r", Diameter: "d", Type: notNegative}, height,
			{Name: "top_r", Diameter: "top_d", Type: notNegative, Default: zero}, sides,
		}, func(c call) value.Value {
			r, topR := c.number("r"), c.number("top_r")
			return c.round(solid.Cone(r, topR, c.number("h"), c.detail()), c.sidesFor(max(r, topR)))
		}),
	},
	{
		Name:    "sphere",
		Meaning: "A sphere, centred on the origin.",
		Example: "sphere(d: 8)",
		forms: takes(params{radius, sides}, func(c call) value.Value {
			return c.round(solid.Sphere(c.number("r"), c.detail()), c.sphereFaces(c.number("r")))
		}),
	},
	{
		Name:    "torus",
		Meaning: "A ring about Z, centred on the origin. The major radius reaches the centre of the tube, and the minor is the tube's own.",
		Example: "torus(12, 3)",
		forms: takes(params{{Name: "major", Type: positive}, {Name: "minor", Type: positive}, sides}, func(c call) value.Value {
			major, minor := c.number("major"), c.number("minor")
			return c.round(solid.Torus(major, minor, c.detail()), c.sidesFor(2*(major+minor))*c.sidesFor(2*minor))
		}),
	},
	{
		Name:    "halfspace",
		Meaning: "All that lies behind a plane. It is unbounded: cut with it or intersect with it.",
		Example: "box(20, 20, 20) & halfspace(X + Z, through: [0, 0, 10])",
		forms: takes(params{{Name: "normal", Type: direction}, {Name: "through", Type: point, Default: origin}},
			func(c call) value.Value {
				return c.Primitive(solid.HalfSpace(c.vec("normal"), c.vec("through")))
			}),
	},
	{
		Name:    "polyhedron",
		Meaning: "The solid within a closed surface. A face lists indices of points, counted from 0, in either winding.",
		Example: "polyhedron([[0, 0, 0], X, Y, Z], [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]])",
		forms:   takes(params{{Name: "points", Type: pointList}, {Name: "faces", Type: faceList}}, polyhedron),
	},
}}

func polyhedron(c call) value.Value {
	var faces [][]int
	for _, face := range c.list("faces") {
		var corners []int
		for _, corner := range face.(value.List) {
			corners = append(corners, toInt(corner))
		}
		c.Spend(stepsPerPoint * len(corners))
		faces = append(faces, corners)
	}
	return c.Primitive(solid.Polyhedron(c.points("points"), faces))
}
