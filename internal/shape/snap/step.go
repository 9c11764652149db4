package snap

import (
	"math"

	"csg/geom"
)

// The significant digits that text files are printed with. Numbers that all have
// fewer than fewestDigits were not rounded, and more than mostDigits hold a float32.
const fewestDigits, usualDigits, mostDigits = 5, 6, 7

// Step returns the spacing of the numbers that a file held, at the largest coordinate
// of its points. It is that of six or seven digits if no number has more, and else
// that of float32, which most programs pass their points through.
func Step(points []geom.Vec) float64 {
	largest := geom.BoxOf(points...).Magnitude()
	if !(largest > 0) {
		return 0
	}
	_, exponent := math.Frexp(largest)
	step := math.Ldexp(1, exponent-24)
	if all(points, isFloat32) || haveDigits(points, fewestDigits-1) {
		return step
	}
	for digits := usualDigits; digits <= mostDigits; digits++ {
		if haveDigits(points, digits) {
			return max(step, lastPlace(largest, digits))
		}
	}
	return step
}

func all(points []geom.Vec, holds func(float64) bool) bool {
	for _, p := range points {
		if !holds(p.X) || !holds(p.Y) || !holds(p.Z) {
			return false
		}
	}
	return true
}

func isFloat32(x float64) bool { return float64(float32(x)) == x }

// haveDigits reports whether so many significant digits hold every coordinate.
func haveDigits(points []geom.Vec, digits int) bool {
	const parsingError = 1e-6 // in units of the last place
	return all(points, func(x float64) bool {
		if x == 0 {
			return true
		}
		units := x / lastPlace(x, digits)
		return math.Abs(units-math.Round(units)) < parsingError
	})
}

// lastPlace returns the value of the last of x's significant digits.
func lastPlace(x float64, digits int) float64 {
	return math.Pow10(int(math.Floor(math.Log10(math.Abs(x)))) + 1 - digits)
}
