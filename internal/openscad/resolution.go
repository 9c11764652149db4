package openscad

import "math"

// A resolution holds $fn, $fa and $fs. The counts that come of it are whole
// numbers, which may be too large for an int.
type resolution struct{ count, angle, length float64 }

func resolutionOf(c *call) resolution {
	const least = 0.01 // OpenSCAD raises $fa and $fs to this
	r := resolution{c.number("$fn", 0), max(c.number("$fa", 12), least), max(c.number("$fs", 2), least)}
	if math.IsInf(r.count, 0) || math.IsNaN(r.count) {
		r.count = 3
	}
	return r
}

// sides returns the number of sides of a circle.
func (r resolution) sides(radius float64) float64 {
	if r.count > 0 {
		return max(math.Floor(r.count), 3)
	}
	if sides := min(360/r.angle, radius*2*math.Pi/r.length); sides > 5 {
		return math.Ceil(sides)
	}
	return 5
}

// spiralSteps returns the number of steps along a path that turns by some degrees.
func (r resolution) spiralSteps(degrees, length float64) float64 {
	steps := min(degrees/r.angle, length/r.length)
	if r.count > 0 {
		steps = degrees / 360 * r.count
	}
	return math.Ceil(max(steps, degrees/120, 1))
}

// lineSteps returns the number of steps along a straight path.
func (r resolution) lineSteps(length float64) float64 {
	if r.count > 0 {
		return max(math.Floor(r.count), 1)
	}
	return max(math.Ceil(length/r.length), 1)
}
