package outline

import (
	"math"

	"csg/internal/base/tolerance"
)

// minSides keeps a circle round that is hardly larger than the error allowed.
const minSides = 8

// CircleSides returns how many sides an inscribed polygon needs to stay within
// maxError of a circle. The count is a multiple of four, so that the polygon has
// the circle's bounds. It may be too large for an int.
func CircleSides(radius, maxError float64) float64 {
	if radius <= maxError {
		return minSides
	}
	// A chord that spans the angle a lies 2r sin²(a/4) inside the circle at its middle.
	angle := 4 * math.Asin(math.Sqrt(maxError/radius/2))
	perQuarter := math.Ceil(math.Pi / 2 / angle)
	return max(minSides, 4*perQuarter)
}

// ArcSteps returns how many sides an arc gets, if a full circle gets so many.
func ArcSteps(degrees, sides float64) float64 {
	return math.Ceil(math.Abs(degrees)/360*sides - tolerance.StepSlack)
}
