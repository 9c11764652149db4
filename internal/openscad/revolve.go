package openscad

import (
	"fmt"
	"math"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/internal/shape/skin"
	"csg/solid"
)

// Distances from the axis, as fractions of the profile's radius.
const (
	// axisSnap is how near the axis a corner is put on it. OpenSCAD rounds profiles
	// about this finely.
	axisSnap = 1e-8
	// maxOvershoot is how far a profile may cross the axis, as an export has six digits.
	maxOvershoot = 1e-5
)

func rotateExtrude(c *call) solid.Solid {
	return revolve(c, c.finite("angle", 360), c.finite("start", 0))
}

// rotateExtrudeInSource starts half a turn later if no angle is given.
func rotateExtrudeInSource(c *call) solid.Solid {
	if angle := c.finite("angle", c.finite("a", math.NaN())); !math.IsNaN(angle) {
		return revolve(c, angle, c.finite("start", 0))
	}
	return revolve(c, 360, c.finite("start", 180))
}

// revolve turns the profile's X axis about Z, so a profile on the negative side
// starts on -X.
func revolve(c *call, angle, start float64) solid.Solid {
	c.useFileAsChildren()
	outlines := c.outlines()
	if angle <= -360 || angle > 360 {
		angle = 360
	}
	if angle == 0 || len(outlines) == 0 {
		return solid.Solid{}
	}
	radius := maxRadius(outlines, geom.V2(1, 0))
	box := outline.Box(outlines...)
	overshoot := min(-box.Min.X, box.Max.X)
	if overshoot > maxOvershoot*radius {
		c.reject(fmt.Sprintf("the profile must stay on one side of the axis, but its X runs from %.6g to %.6g", box.Min.X, box.Max.X))
		return solid.Solid{}
	}
	onAxis := max(axisSnap*radius, overshoot)
	steps := max(math.Ceil(resolutionOf(c).sides(radius)*math.Abs(angle)/360), 1)
	if c.failed() || exceedsLimit(c, (steps+2)*cornerCount(outlines)) {
		return solid.Solid{}
	}
	s := skin.Along(skin.OntoAxis(outlines, onAxis), int(steps), func(ring int) geom.Affine {
		sin, cos := geom.SinCos(start + math.Mod(angle*(float64(ring)/steps), 360))
		return geom.Frame(geom.V(cos, sin, 0), geom.Axis(2), geom.Vec{}, geom.Vec{})
	})
	s.Closed = angle == 360
	return skinned(c, s)
}
