package solid

import (
	"math"

	"csg/geom"
	"csg/internal/shape/outline"
)

// Transform returns the image of p under what a map does to X and Y. That may
// mirror it but not flatten it.
func (p Profile) Transform(m geom.Affine) Profile {
	stretch := heightFor(math.Sqrt2 * max(math.Hypot(m[0][0], m[1][0]), math.Hypot(m[0][1], m[1][1])))
	m[0][2], m[1][2], m[2] = 0, 0, [4]float64{0, 0, stretch, 0}
	if p.Err() == nil && m.IsFinite() && !m.Inverse().IsFinite() {
		return failedProfile(badArgument("matrix", "flattens the profile, which leaves no area"))
	}
	return newProfile(p.prism.Transform(m), p.height*stretch)
}

func (p Profile) transformUnless(err error, m geom.Affine) Profile {
	if err = firstError(p.Err(), err); err != nil {
		return failedProfile(err)
	}
	return p.Transform(m)
}

// Move returns p moved by a vector.
func (p Profile) Move(by geom.Vec2) Profile {
	v := outline.Lift(by, 0)
	return p.transformUnless(finite("by", v), geom.Translation(v))
}

// Rotate returns p turned counterclockwise about the origin.
func (p Profile) Rotate(degrees float64) Profile {
	return p.transformUnless(notNegative("angle", math.Abs(degrees)), geom.Rotation(geom.Axis(2), degrees))
}

// Scale returns p with each coordinate multiplied by its factor.
func (p Profile) Scale(factors geom.Vec2) Profile {
	v := outline.Lift(factors, 1)
	return p.transformUnless(scaleFactors(v), geom.Scaling(v))
}

// Mirror returns p reflected in the line through the origin with this normal.
func (p Profile) Mirror(normal geom.Vec2) Profile {
	v := outline.Lift(normal, 0)
	return p.transformUnless(direction("normal", v), geom.Reflection(v))
}
