package builtin

import (
	"csg/internal/lang/value"
	"csg/solid"
)

var (
	round   = value.Param{Name: "round", Type: notNegative, Optional: true, ByName: true}
	chamfer = value.Param{Name: "chamfer", Type: notNegative, Optional: true, ByName: true}
)

// edges returns the radius and the setback, of which at most one is not zero.
func (c call) edges() (radius, setback float64) {
	r, _ := c.get("round").(value.Number)
	s, _ := c.get("chamfer").(value.Number)
	if r > 0 && s > 0 {
		panic(value.Faultf("edges can have round or chamfer, but not both"))
	}
	return float64(r), float64(s)
}

func box(c call) value.Value {
	r, setback := c.edges()
	size := c.xyz()
	if r == 0 {
		return c.Primitive(solid.ChamferedBox(size.X, size.Y, size.Z, setback))
	}
	return c.round(solid.RoundedBox(size.X, size.Y, size.Z, r, c.detail()), c.sphereFaces(r))
}

func cylinder(c call) value.Value {
	rim, setback := c.edges()
	r, h := c.number("r"), c.number("h")
	if rim == 0 {
		return c.round(solid.ChamferedCylinder(r, h, setback, c.detail()), c.sidesFor(r))
	}
	return c.round(solid.RoundedCylinder(r, h, rim, c.detail()), c.sidesFor(2*r)*sidesAt(2*rim, c.Precision)/2)
}

func rect(c call) value.Value {
	r, setback := c.edges()
	if r == 0 {
		return c.PrimitiveProfile(solid.ChamferedRect(c.number("x"), c.number("y"), setback))
	}
	return c.roundProfile(solid.RoundedRect(c.number("x"), c.number("y"), r, c.detail()), r)
}
