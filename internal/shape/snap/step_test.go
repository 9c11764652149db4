package snap

import (
	"testing"

	"csg/geom"
)

func TestStepFollowsTheDigitsOfAFile(t *testing.T) {
	for _, c := range []struct{ x, want float64 }{
		{float64(float32(26.089111)), 0x1p-19}, {26.0891, 1e-4}, {26.08911, 1e-5}, {26.089111, 0x1p-19}, {26.1, 0x1p-19}, {260.891, 1e-3},
	} {
		if got := Step([]geom.Vec{geom.V(c.x, 1, 0)}); got != c.want {
			t.Errorf("the step at %v is %g, want %g", c.x, got, c.want)
		}
	}
}
