package openscad

import (
	"fmt"
	"math"

	"csg/geom"
	"csg/internal/skin"
	"csg/solid"
)

// rotateExtrude turns the profile's X axis about Z, so a profile on the
// negative side starts on -X.
func rotateExtrude(c *call) solid.Solid {
	c.adoptFile()
	angle, start, outlines := c.finite("angle", 360), c.finite("start", 0), c.outlines()
	if angle <= -360 || angle > 360 {
		angle = 360
	}
	if angle == 0 || len(outlines) == 0 {
		return solid.Solid{}
	}
	radius := reach(outlines, geom.V2(1, 0))
	onAxis := 1e-8 * radius // OpenSCAD rounds profiles about this finely
	steps := max(math.Ceil(fineness(c).sides(radius)*math.Abs(angle)/360), 1)
	if crossesAxis(c, outlines, onAxis) || exceedsLimit(c, (steps+2)*cornerCount(outlines)) {
		return solid.Solid{}
	}
	s := skin.Along(skin.OntoAxis(outlines, onAxis), int(steps), func(ring int) geom.Affine {
		sin, cos := geom.SinCos(start + math.Mod(angle*(float64(ring)/steps), 360))
		return geom.Frame(geom.V(cos, sin, 0), geom.Axis(2), geom.Vec{}, geom.Vec{})
	})
	s.Closed = angle == 360
	return skinned(c, s)
}

func crossesAxis(c *call, outlines [][]geom.Vec2, tolerance float64) bool {
	var low, high float64
	for _, outline := range outlines {
		for _, p := range outline {
			low, high = min(low, p.X), max(high, p.X)
		}
	}
	crosses := low < -tolerance && high > tolerance
	if crosses {
		c.fail(fmt.Sprintf("the profile must stay on one side of the axis, but its X runs from %.6g to %.6g", low, high))
	}
	return crosses
}
