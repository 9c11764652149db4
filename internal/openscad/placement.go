package openscad

import (
	"math"

	"csg/geom"
	"csg/internal/openscad/eval"
)

// This file has the transforms that only source has: an export writes them as multmatrix.

func transformNode(matrix func(*call) geom.Affine) func(*call) shape {
	return func(c *call) shape { return transform(c, union(c), matrix(c)) }
}

// vector reads the argument v over a default, as OpenSCAD does. A list of three counts up
// to its first item that is no number. A list of two is always valid, and has the given Z,
// but counts only if both are numbers.
func (c *call) vector(otherwise geom.Vec, z float64) (_ geom.Vec, valid bool) {
	given, v := c.value("v"), [3]float64{otherwise.X, otherwise.Y, otherwise.Z}
	valid = given.numbers(v[:], 2)
	switch {
	case given.len() != 2:
		return geom.V(v[0], v[1], v[2]), valid
	case valid:
		return geom.V(v[0], v[1], z), true
	}
	return otherwise.With(2, z), true
}

func translation(c *call) geom.Affine {
	v, valid := c.vector(geom.Vec{}, 0)
	if !valid || !v.IsFinite() {
		c.refuse("v", "a list of two or three finite numbers")
		return geom.Identity()
	}
	return geom.Translation(v)
}

func scaling(c *call) geom.Affine {
	v, valid := c.vector(geom.V(1, 1, 1), 1)
	if given := c.value("v"); given.kind() == number {
		v = v.Scale(given[0].number)
	} else if !valid {
		c.refuse("v", "a number or a list of two or three numbers")
	}
	return geom.Scaling(v)
}

func reflection(c *call) geom.Affine {
	normal, valid := c.vector(geom.Axis(0), 0)
	if !valid {
		c.refuse("v", "a list of two or three numbers")
	}
	if normal == (geom.Vec{}) {
		return geom.Identity()
	}
	return geom.Reflection(normal)
}

// rotation turns about X, Y and Z in turn if a is a list, and otherwise about v.
func rotation(c *call) geom.Affine {
	if c.value("a").kind() == list {
		m := geom.Identity()
		for axis, angle := range eulerAngles(c) {
			m = m.Then(rotationAbout(geom.Axis(axis), angle))
		}
		return m
	}
	axis, valid := c.vector(geom.Axis(2), 0)
	if !valid && c.value("v").kind() != undefined {
		c.refuse("v", "a list of two or three numbers")
	}
	return rotationAbout(axis, c.finite("a", 0))
}

// eulerAngles takes the next angle for one that is no number, as OpenSCAD does.
func eulerAngles(c *call) (angles [3]float64) {
	given := c.value("a")
	if !given.someNumbers(angles[:]) {
		c.refuse("a", "a list of up to three numbers")
		for axis := 1; axis >= 0; axis-- {
			for i, item := range given.items() {
				if i == axis && item.kind() != number {
					angles[axis] = angles[axis+1]
				}
			}
		}
	}
	return angles
}

func rotationAbout(axis geom.Vec, degrees float64) geom.Affine {
	if !(axis.Len() > 0) {
		return geom.Identity()
	}
	sin, cos, unit := eval.Sin(degrees), eval.Cos(degrees), axis.Scale(1/axis.Len())
	turned := func(v geom.Vec) geom.Vec {
		along := unit.Scale(unit.Dot(v))
		return along.Add(v.Sub(along).Scale(cos)).Add(unit.Cross(v).Scale(sin))
	}
	return geom.Frame(turned(geom.Axis(0)), turned(geom.Axis(1)), turned(geom.Axis(2)), geom.Vec{})
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
