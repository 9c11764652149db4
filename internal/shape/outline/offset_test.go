package outline

import (
	"math"
	"testing"

	"csg/geom"
)

func TestCircleSides(t *testing.T) {
	// On a radius of 10, 68 sides stray by 0.0107 and 72 by 0.0095.
	for radius, want := range map[float64]float64{0: 8, 0.02: 8, 1: 24, 10: 72} {
		if got := CircleSides(radius, 0.01); got != want {
			t.Errorf("radius %v: got %v sides, want %v", radius, got, want)
		}
	}
}

func TestRoundOffsetOfASquare(t *testing.T) {
	square := [][]geom.Vec2{{geom.V2(0, 0), geom.V2(2, 0), geom.V2(2, 2), geom.V2(0, 2)}}
	// With six sides, a right angle is 45° + 45° in even steps and 60° + 30° in fixed ones.
	for fixed, cornerArea := range map[bool]float64{false: math.Sqrt2 / 2, true: (math.Sqrt(3) + 1) / 4} {
		o := Offset{Distance: 1, Sides: 6, FixedStep: fixed}
		curve := o.Curves(square)[0]
		if want := 4 + 8 + 4*cornerArea; math.Abs(Area(curve)-want) > 1e-12 || len(curve) != 12 || o.MaxCorners(square) != 12 {
			t.Errorf("fixed %v: area %v with %d corners, want %v with 12", fixed, Area(curve), len(curve), want)
		}
	}
}
