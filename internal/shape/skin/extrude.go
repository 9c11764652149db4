package skin

import (
	"math"

	"csg/geom"
)

const radiansPerDegree = math.Pi / 180

// Extrude raises outlines to the height h, while they are evenly scaled and then
// turned. The budget's Warp also bounds how far a rail strays from the curve that
// its corner follows.
func Extrude(outlines [][]geom.Vec2, h, twist float64, scale geom.Vec2, b Budget) (Stack, error) {
	radius, corners := radiusAndCorners(outlines)
	turn, growth := math.Abs(twist)*radiansPerDegree, max(math.Abs(scale.X-1), math.Abs(scale.Y-1))
	steps := chordCount(radius*turn*(turn*max(1, scale.X, scale.Y)+2*growth), turn, b.Warp)
	return b.fit(corners, steps, func(steps int) Stack {
		return Along(outlines, steps, func(ring int) geom.Affine {
			t := float64(ring) / float64(steps)
			return geom.Scaling(geom.V(1-t+t*scale.X, 1-t+t*scale.Y, 1)).
				Then(geom.Rotation(geom.Axis(2), t*twist)).Then(geom.Translation(geom.V(0, 0, t*h)))
		})
	})
}

// chordCount returns how many chords keep within sag of a curve over [0, 1], whose
// second derivative is at most bend and which turns by so many radians in all. No
// chord spans more than an eighth of a circle.
func chordCount(bend, radians, sag float64) float64 {
	return max(1, roundUpToEven(max(math.Sqrt(bend/8/sag), radians*4/math.Pi)))
}
