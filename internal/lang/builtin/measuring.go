package builtin

import (
	"errors"

	"csg/geom"
	"csg/internal/lang/value"
	"csg/solid"
)

var measuring = Group{"Measuring", []*Builtin{
	measure("volume", "The volume in mm³.", "assert round(box(2, 3, 4).volume) == 24", volume),
	measure("area", "The area of a profile, or of a solid's surface, in mm².", "assert round(box(2, 3, 4).area) == 52",
		func(c call) value.Value { return value.Finite(c.measures().Area) }),
	measure("min", "The lowest corner of the shape's box.", "assert box(2, 4, 6).min == [-1, -2, 0]",
		ofBox(func(b geom.Box) geom.Vec { return b.Min })),
	measure("max", "The highest corner of the shape's box.", "assert box(2, 4, 6).max.z == 6",
		ofBox(func(b geom.Box) geom.Vec { return b.Max })),
	measure("size", "The lengths of the shape's box.", "assert box(2, 4, 6).size == [2, 4, 6]", ofBox(geom.Box.Size)),
	measure("center", "The middle of the shape's box.", "assert box(2, 4, 6).center == [0, 0, 3]", ofBox(geom.Box.Center)),
	measure("centroid", "The centre of mass.", "assert round(cone(5, 8).centroid.z) == 2", centroid),
	measure("empty", "Whether the shape holds nothing.", "assert (box(1, 1, 1) - box(2, 2, 2)).empty",
		func(c call) value.Value { return value.Bool(measured(c.united(value.Receiver).IsEmpty(c.Context))) }),
	{
		Name:    "contains",
		Meaning: "Whether the point is in the shape.",
		Example: "assert box(4, 4, 4).contains([1, 1, 1])",
		forms:   takes(params{receiver, {Name: "point", Type: point}}, contains),
	},
	{
		Name:    "intersects",
		Meaning: "Whether the shapes share some volume, or profiles some area. Touching is not intersecting.",
		Example: "assert not box(4, 4, 4).intersects(box(4, 4, 4).move(x: 4))",
		forms: takes(params{receiver, other}, func(c call) value.Value {
			shared := c.Intersection(value.List{c.built(value.Receiver), c.built("other")})
			return value.Bool(!measured(shared.IsEmpty(c.Context)))
		}),
	},
	{
		Name:    "raycast",
		Meaning: "The distance from a point to the surface in that direction, or none.",
		Example: "assert round(box(4, 4, 4).raycast([0, 0, 10], -Z)) == 6",
		forms:   takes(params{receiver, {Name: "from", Type: point}, {Name: "direction", Type: direction}}, raycast),
	},
}}

// stepsPerQuery is the least that a query to the kernel costs.
const stepsPerQuery = 20

func measure(name, meaning, example string, run func(call) value.Value) *Builtin {
	return &Builtin{Name: name, Meaning: meaning, Example: example, property: true, forms: takes(params{receiver}, run)}
}

func ofBox(pick func(geom.Box) geom.Vec) func(call) value.Value {
	return func(c call) value.Value { return c.position(pick(c.nonEmptyBox(value.Receiver))) }
}

// measured returns the kernel's answer, or stops the run.
func measured[T any](answer T, err error) T {
	if errors.Is(err, solid.ErrUnbounded) {
		panic(&value.Fault{
			Message: "an unbounded shape cannot be measured or placed",
			Hint:    "intersect it with a bounded shape first",
			Cause:   err,
		})
	}
	value.CheckBuilt(err)
	return answer
}

// united returns the union of a shape argument, and charges for one query.
func (c call) united(name string) *value.Shape {
	c.Spend(stepsPerQuery)
	return c.Union(c.get(name))
}

// built is like united, but also builds the shape's tree, so that later queries reuse it.
func (c call) built(name string) *value.Shape {
	s := c.united(name)
	return measured(s, s.Build(c.Context))
}

func (c call) measures() solid.Measures { return measured(c.united(value.Receiver).Measure(c.Context)) }

// position returns a point as a list, without Z if the shape is a profile.
func (c call) position(p geom.Vec) value.List {
	if c.HoldsProfile(c.shape()) {
		return value.OfVec(p)[:2:2]
	}
	return value.OfVec(p)
}

func (c call) box(name string) geom.Box { return measured(c.united(name).Bounds(c.Context)) }

func (c call) nonEmptyBox(name string) geom.Box {
	box := c.box(name)
	if box.IsEmpty() {
		panic(value.Faultf("an empty shape has no size or position").WithHint("test for that with shape.empty"))
	}
	return box
}

func centroid(c call) value.Value {
	c.nonEmptyBox(value.Receiver)
	return c.position(c.measures().Centroid)
}

func volume(c call) value.Value {
	if c.HoldsProfile(c.shape()) {
		panic(value.Faultf("a profile has no volume").WithHint("write shape.area, or extrude it first"))
	}
	return value.Finite(c.measures().Volume)
}

func contains(c call) value.Value {
	s := c.united(value.Receiver)
	if s.IsProfile() {
		return value.Bool(measured(s.Profile.Contains(c.Context, c.inPlane("point"))))
	}
	return value.Bool(measured(s.Body.Contains(c.Context, c.vec("point"))))
}

func (c call) cast(s *value.Shape) (distance float64, hit bool, err error) {
	if s.IsProfile() {
		return s.Profile.Raycast(c.Context, c.inPlane("from"), c.inPlane("direction"))
	}
	return s.Body.Raycast(c.Context, c.vec("from"), c.vec("direction").Unit())
}

func raycast(c call) value.Value {
	distance, hit, err := c.cast(c.united(value.Receiver))
	if !measured(hit, err) {
		return value.None{}
	}
	return value.Finite(distance)
}
