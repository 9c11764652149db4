package builtin

import (
	"math"

	"csg/geom"
	"csg/internal/lang/limit"
	"csg/internal/lang/value"
	"csg/solid"
)

var (
	pitch = value.Param{Name: "pitch", Type: positive}
	turns = value.Param{Name: "turns", Type: positive}

	topScale   = oneOrList("zero or a positive number, or [x, y] of such numbers", notNegative, 2, 2)
	partOfTurn = numberThat("a number from -360 to 360 other than zero", func(n value.Number) bool { return n != 0 && -360 <= n && n <= 360 })
	path       = value.Type{Name: "a list of two or more points [x, y, z]", Accepts: listOf(point, 2, limit.ListSize)}
	levels     = value.Type{Name: "a list of two or more profiles", Accepts: listOf(shape, 2, limit.ListSize)}
)

var sweeps = Group{"From profiles to solids", []*Builtin{
	{
		Name: "extrude",
		Meaning: "The solid that a profile fills as it rises from z = 0. Its top is scaled, by a number or by [x, y], " +
			"and turned counterclockwise by the twist. A scale of 0 gives a point.",
		Example: "rect(20, 10).extrude(30, twist: 90, scale: 0.5)",
		forms: takes(params{
			receiver, height, {Name: "twist", Type: number, Default: zero}, {Name: "scale", Type: topScale, Default: one},
		}, extrude),
	},
	{
		Name: "revolve",
		Meaning: "Turns a profile about Z, from +X toward +Y, with its x as the radius and its y as the height. " +
			"It may touch the axis but not cross it. Sides are counted on the full circle.",
		Example: "polygon([[0, 0], [10, 0], [3, 4], [3, 12], [0, 12]]).revolve(angle: 270)",
		forms: takes(params{receiver, {Name: "angle", Type: partOfTurn, Default: value.Number(360)}, sides}, func(c call) value.Value {
			p, angle := c.Profile(c.shape()), c.number("angle")
			return c.swept(p.Profile.Revolve(angle, c.detail()), c.turning(math.Abs(angle)/360), p)
		}),
	},
	{
		Name: "screw",
		Meaning: "Like revolve, but the profile rises by the pitch in each right-handed turn. " +
			"Turns that touch fuse. Mirror the result for a left-handed thread.",
		Example: "polygon([[4, -1], [5, -1], [6, 0], [5, 1], [4, 1]]).screw(pitch: 2, turns: 4)",
		forms: takes(params{receiver, pitch, turns, sides}, func(c call) value.Value {
			p := c.Profile(c.shape())
			return c.swept(p.Profile.Screw(c.number("pitch"), c.number("turns"), c.detail()), c.turning(c.number("turns")), p)
		}),
	},
	{
		Name: "sweep",
		Meaning: "Leads a profile along a path of points, mitred at the corners. It starts with the least turn that " +
			"takes Z onto the path, and twists only as much as a closed path needs to end as it began.",
		Example: "circle(2).sweep([[0, 0, 0], [0, 0, 20], [15, 0, 20], [15, 10, 20]])",
		forms: takes(params{receiver, {Name: "path", Type: path}, {Name: "closed", Type: truth, Default: value.Bool(false)}},
			func(c call) value.Value {
				p, points := c.Profile(c.shape()), c.points("path")
				body := p.Profile.Sweep(points, c.truth("closed"), c.precision())
				return c.swept(body, inRings(len(points)), p)
			}),
	},
	{
		Name:    "helix",
		Meaning: "A path for sweep: points that start at [r, 0, 0] and rise about Z by the pitch in each right-handed turn.",
		Example: "circle(1).sweep(helix(8, pitch: 4, turns: 2.5))",
		forms:   takes(params{radius, pitch, turns, sides}, helix),
	},
	{
		Name: "loft",
		Meaning: "Joins profiles at rising heights with straight sides, pairing their corners so that it twists least. " +
			"Each needs as many pieces and holes as the next.",
		Example: "loft([rect(20, 20), circle(6), circle(6)], heights: [0, 15, 20])",
		forms:   takes(params{{Name: "profiles", Type: levels}, {Name: "heights", Type: vector}}, loft),
	},
}}

// A faceEstimate tells about how many faces a swept solid has, from its box and the
// corners of its profiles.
type faceEstimate func(box geom.Box, corners float64) float64

// swept returns a solid that is swept from the profiles, and charges its estimated
// faces. Computing its box reveals its faults without building its tree.
func (c call) swept(body solid.Solid, facesOf faceEstimate, from ...*value.Shape) value.Value {
	const stepsPerFace = 4
	value.CheckMade(body.Err())
	corners, faces := 0.0, 0.0
	for _, p := range from {
		for _, points := range measured(p.Profile.Outlines(c.Context)) {
			corners += float64(len(points))
		}
	}
	if box := measured(body.Bounds(c.Context)); corners > 0 {
		faces = min(facesOf(box, corners), solid.MaxFaces)
	}
	c.SpendFaces(faces)
	c.Spend(stepsPerFace * int(faces))
	return c.Derived(body, from...)
}

func inRings(rings int) faceEstimate {
	return func(_ geom.Box, corners float64) float64 { return float64(rings) * corners }
}

// turning estimates the faces of a profile that is swept through some turns about Z.
func (c call) turning(turns float64) faceEstimate {
	return func(box geom.Box, corners float64) float64 {
		return turns * c.sidesFor(max(-box.Min.X, box.Max.X)) * corners
	}
}

// twisting estimates the faces of a twisted extrusion. It allows for long edges, which
// are divided until their faces are nearly flat.
func (c call) twisting(degrees float64) faceEstimate {
	return func(box geom.Box, corners float64) float64 {
		sides := sidesAt(box.Size().X, c.Precision)
		return corners + math.Abs(degrees)/360*sides*(corners+sides)
	}
}

func extrude(c call) value.Value {
	p, twist, scale := c.Profile(c.shape()), c.number("twist"), c.get("scale")
	if value.Is[value.Number](scale) {
		scale = value.List{scale, scale}
	}
	factors := flatPoint("scale", scale.(value.List))
	if twist == 0 && factors == geom.V2(1, 1) {
		return c.Derived(p.Profile.Extrude(c.number("h")), p)
	}
	body := p.Profile.ExtrudeTwisted(c.number("h"), twist, factors, c.precision())
	return c.swept(body, c.twisting(twist), p)
}

func helix(c call) value.Value {
	points, err := solid.Helix(c.number("r"), c.number("pitch"), c.number("turns"), c.detail())
	value.Check(err)
	list := c.NewList(len(points))
	for _, p := range points {
		list = append(list, c.Append(nil, value.Number(p.X), value.Number(p.Y), value.Number(p.Z)))
	}
	return list
}

func loft(c call) value.Value {
	var from []*value.Shape
	var stack []solid.Profile
	var heights []float64
	for i, item := range c.list("profiles") {
		from = append(from, c.Profile(item))
		stack = append(stack, from[i].Profile)
	}
	for _, h := range c.list("heights") {
		heights = append(heights, float64(h.(value.Number)))
	}
	return c.swept(solid.Loft(stack, heights, c.precision()), inRings(2), from...)
}
