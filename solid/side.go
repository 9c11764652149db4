package solid

import (
	"math"

	"csg/geom"
)

// SectionX is Section in the plane at an x, seen from the right. The profile's X is
// the solid's Y, and its Y is the solid's Z.
func (s Solid) SectionX(x float64) Profile {
	if err := firstError(s.Err(), notNegative("x", math.Abs(x))); err != nil {
		return failedProfile(err)
	}
	return sideToward(geom.V(1, 0, 0)).section(s, x)
}

// SectionY is Section in the plane at a y, seen from the front. The profile's X is
// the solid's X, and its Y is the solid's Z.
func (s Solid) SectionY(y float64) Profile {
	if err := firstError(s.Err(), notNegative("y", math.Abs(y))); err != nil {
		return failedProfile(err)
	}
	return sideToward(geom.V(0, -1, 0)).section(s, -y)
}

// A side is one of the six directions along the axes. A level is a distance from the
// origin in that direction.
type side struct {
	turn geom.Affine // takes the direction to Z, without rounding
}

func sideToward(normal geom.Vec) side {
	axis := normal.MainAxis()
	z, y := geom.Axis(axis).Scale(math.Copysign(1, normal.At(axis))), geom.Axis(2)
	if axis == 2 {
		y = geom.Axis(1)
	}
	return side{geom.Frame(y.Cross(z), y, z, geom.Vec{}).Inverse()}
}

func (v side) levelOf(box geom.Box) float64 { return v.turn.Box(box).Max.Z }

func (v side) section(s Solid, level float64) Profile { return s.Transform(v.turn).Section(level) }

// prism returns a section, extruded between two levels.
func (v side) prism(section Profile, from, to float64) Solid {
	return section.Extrude(to - from).Move(geom.V(0, 0, from)).Transform(v.turn.Inverse())
}
