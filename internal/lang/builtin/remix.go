package builtin

import (
	"csg/geom"
	"csg/internal/lang/value"
	"csg/solid"
)

var splitBuiltin = &Builtin{
	Name:    "split",
	Meaning: "A list of two solids: what lies behind the plane through a point, and what lies in front, where the normal points.",
	Example: "sphere(10).split(Z, through: [0, 0, 4])[0]",
	forms: takes(params{receiver, {Name: "normal", Type: direction}, {Name: "through", Type: point, Default: origin}}, func(c call) value.Value {
		s := c.Solid(c.shape())
		behind, inFront := s.Body.Split(c.vec("normal"), c.vec("through"))
		return c.derivedList(s, behind, inFront)
	}),
}

var piecesBuiltin = measure("pieces",
	"A list of a solid's separate bodies, each with its cavities, the largest first. Bodies that touch only at edges or corners are separate.",
	"(box(20, 5, 5) - box(1, 5, 5).move(x: 4)).pieces[0]",
	func(c call) value.Value {
		s := c.Solid(c.united(value.Receiver))
		return c.derivedList(s, measured(s.Body.Pieces(c.Context))...)
	})

var simplifyBuiltin = &Builtin{
	Name:    "simplify",
	Meaning: "The solid with fewer faces, no further than within from its surface. Flat faces and sharp edges stay where they are.",
	Example: "sphere(10, sides: 100).simplify(0.2)",
	forms: takes(params{receiver, {Name: "within", Type: positive}}, func(c call) value.Value {
		s := c.Solid(c.united(value.Receiver))
		return c.derivedUnlessEmptyList(measured(s.Body.Simplify(c.Context, c.number("within"))), s)
	}),
}

var sectionBuiltin = &Builtin{
	Name: "section",
	Meaning: "The profile in which a plane cuts a solid. A face that lies in the plane is part of it. " +
		"With x it is seen from the right, and with y from the front: the profile's Y is then the solid's Z.",
	Example: "cone(10, 10).section(z: 5).extrude(2)",
	forms: []form{
		sectionAt(value.Param{Name: "z", Type: number, Default: zero}, solid.Solid.Section),
		sectionAt(value.Param{Name: "x", Type: number, ByName: true}, solid.Solid.SectionX),
		sectionAt(value.Param{Name: "y", Type: number, ByName: true}, solid.Solid.SectionY),
	},
}

func sectionAt(coordinate value.Param, section func(solid.Solid, float64) solid.Profile) form {
	return form{params{receiver, coordinate}, func(c call) value.Value {
		s := c.Solid(c.shape())
		return c.DerivedProfile(section(s.Body, c.number(coordinate.Name)), s)
	}}
}

func (c call) derivedList(from *value.Shape, bodies ...solid.Solid) value.List {
	list := c.NewList(len(bodies))
	for _, body := range bodies {
		list = append(list, c.Derived(body, from))
	}
	return list
}

var boxSide = value.Type{Accepts: func(v value.Value) bool {
	if !isDirection(v) {
		return false
	}
	normal := v.(value.List).Vec(0)
	return normal.With(normal.MainAxis(), 0) == geom.Vec{}
}}

var openSides = value.Param{Name: "open", Optional: true, ByName: true, Type: oneOrList("a side such as Z or -X, or a list of sides", boxSide, 0, 6)}

func shell(c call) value.Value {
	open := c.sideList("open")
	if len(open) == 0 {
		return offsetting("thickness", solid.Solid.Shell, solid.Profile.Shell)(c)
	} else if c.HoldsProfile(c.shape()) {
		panic(value.Faultf("only the shell of a solid can be open").WithHint(value.ExtrudeHint))
	}
	openShell := func(s solid.Solid, thickness float64, d solid.Detail) solid.Solid {
		return measured(s.OpenShell(c.Context, thickness, d, open...))
	}
	return offsetting("thickness", openShell, nil)(c)
}

// sideList returns an argument that is one side, a list of them, or left out.
func (c call) sideList(name string) []geom.Vec {
	switch given := c.get(name); {
	case given == nil:
		return nil
	case isDirection(given):
		return []geom.Vec{c.vec(name)}
	}
	return c.points(name)
}
