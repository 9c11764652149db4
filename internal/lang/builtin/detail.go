package builtin

import (
	"cmp"
	"fmt"
	"math"

	"csg/internal/lang/value"
	"csg/internal/shape/outline"
	"csg/solid"
)

// precision returns the Detail for a built-in that has no sides parameter.
func (c call) precision() solid.Detail { return solid.Detail{Precision: c.Precision} }

func (c call) detail() solid.Detail {
	sides, _ := c.get("sides").(value.Number)
	return solid.Detail{Sides: toInt(sides), Precision: c.Precision}
}

// toInt converts a count to an int. A huge count is clamped, so that it fails the
// later range check and does not overflow.
func toInt(n value.Value) int { return int(min(n.(value.Number), math.MaxInt32)) }

// sidesFor returns about how many sides a circle gets.
func (c call) sidesFor(r float64) float64 {
	return cmp.Or(float64(c.detail().Sides), sidesAt(r, c.Precision))
}

// sidesAt estimates the sides of a circle of radius r that stays within the precision.
// It serves only to charge the limits.
func sidesAt(r, precision float64) float64 {
	return outline.CircleSides(r, cmp.Or(precision, solid.DefaultPrecision))
}

// sphereFaces returns about how many faces a sphere gets.
func (c call) sphereFaces(r float64) float64 {
	sides := c.sidesFor(2 * r) // the errors of two directions add up, so each gets half the precision
	return sides * sides / 2
}

// round returns a curved primitive, and charges its estimated faces to the limit.
func (c call) round(body solid.Solid, faces float64) value.Value {
	const stepsPerKey = 40
	shape := c.Primitive(body)
	c.Spend(stepsPerKey)
	c.SpendFacesOnce(fmt.Sprint(faces, c.values), faces)
	return shape
}

// roundProfile returns a primitive whose arcs add up to a circle of this radius.
func (c call) roundProfile(p solid.Profile, r float64) value.Value {
	shape := c.PrimitiveProfile(p)
	c.SpendFaces(c.sidesFor(r))
	return shape
}
