package builtin

import (
	"slices"

	"csg/geom"
	"csg/internal/lang/limit"
	"csg/internal/lang/value"
	"csg/internal/shape/outline"
	"csg/solid"
)

var (
	flatPoints = value.Type{Accepts: listOf(point, 3, limit.ListSize)}
	outlines   = oneOrList("a list of three or more points [x, y], or a list of such lists", flatPoints, 1, limit.ListSize)
)

var profiles = Group{"Profiles", []*Builtin{
	{
		Name:    "rect",
		Meaning: "A rectangle, centred on the origin. Round (a radius) or chamfer (a setback) treats its corners and keeps its size.",
		Example: "rect(40, 24, round: 5).extrude(2)",
		forms:   takes(params{{Name: "x", Type: positive}, {Name: "y", Type: positive}, round, chamfer, sides}, rect),
	},
	{
		Name:    "circle",
		Meaning: "A circle about the origin. With sides, a regular polygon whose first corner is on +X.",
		Example: "(circle(d: 20) - circle(4, sides: 6)).extrude(2)",
		forms: takes(params{radius, sides}, func(c call) value.Value {
			return c.roundProfile(solid.Circle(c.number("r"), c.detail()), c.number("r"))
		}),
	},
	{
		Name:    "polygon",
		Meaning: "The profile within an outline of either winding, or a list of outlines. What they enclose twice is a hole.",
		Example: "polygon([[0, 0], [20, 0], [20, 4], [4, 4], [0, 16]]).extrude(2)",
		forms:   takes(params{{Name: "points", Type: outlines}}, polygon),
	},
	textBuiltin,
	sectionBuiltin,
	{
		Name:    "silhouette",
		Meaning: "The profile that a solid covers, seen from above.",
		Example: "box(10, 10, 10).rotate(x: 30, y: 20).silhouette().extrude(2)",
		forms: takes(params{receiver}, func(c call) value.Value {
			s := c.Solid(c.shape())
			return c.DerivedProfile(s.Body.Silhouette(), s)
		}),
	},
}}

func polygon(c call) value.Value {
	lists := c.list("points")
	if flatPoints.Accepts(lists) {
		lists = value.List{lists}
	}
	loops := make([][]geom.Vec2, len(lists))
	for i, list := range lists {
		for _, p := range list.(value.List) {
			loops[i] = append(loops[i], flatPoint("points", p.(value.List)))
		}
	}
	if slices.ContainsFunc(loops, outline.IsStraight) {
		panic(value.Faultf("points of polygon lie on one line, and enclose nothing"))
	}
	c.spendOutlines(loops)
	return c.PrimitiveProfile(solid.Polygon(loops...))
}

// spendOutlines charges for the points of outlines.
func (c call) spendOutlines(loops [][]geom.Vec2) {
	for _, loop := range loops {
		c.Spend(stepsPerPoint * len(loop))
	}
}

// inPlane reads a point or direction that goes with a profile.
func (c call) inPlane(name string) geom.Vec2 { return flatPoint(name, c.list(name)) }

func flatPoint(name string, list value.List) geom.Vec2 {
	p := list.Vec(0)
	if p.Z != 0 {
		panic(value.Faultf("%s must lie in the XY plane as a profile does, unlike %s", name, value.Brief(list)))
	}
	return outline.Drop(p)
}
