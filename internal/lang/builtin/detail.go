package builtin

import (
	"cmp"
	"fmt"
	"math"

	"csg/internal/lang/value"
	"csg/internal/shape/outline"
	"csg/solid"
)

// precision is detail for a built-in that takes no sides.
func (c call) precision() solid.Detail { return solid.Detail{Precision: c.Precision} }

func (c call) detail() solid.Detail {
	sides, _ := c.get("sides").(value.Number)
	return solid.Detail{Sides: toInt(sides), Precision: c.Precision}
}

// toInt keeps a count that is too large for an int too large to be accepted.
func toInt(n value.Value) int { return int(min(n.(value.Number), math.MaxInt32)) }

// sidesFor returns about how many sides a circle gets.
func (c call) sidesFor(r float64) float64 {
	return cmp.Or(float64(c.detail().Sides), sidesAt(r, c.Precision))
}

func sidesAt(r, precision float64) float64 {
	return outline.CircleSides(r, cmp.Or(precision, solid.DefaultPrecision))
}

// ballFaces returns about how many faces a sphere gets.
func (c call) ballFaces(r float64) float64 {
	sides := c.sidesFor(2 * r) // it strays in two directions
	return sides * sides / 2
}

// round returns a primitive that has about so many faces.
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
