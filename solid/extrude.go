package solid

import (
	"math"

	"csg/geom"
	"csg/internal/shape/skin"
)

// ExtrudeTwisted is Extrude for a profile that changes evenly as it rises: the
// top is p scaled by the factors, then turned counterclockwise by the twist.
// Factors of zero give a point or a ridge. Only the detail's precision counts.
func (p Profile) ExtrudeTwisted(h, twist float64, scale geom.Vec2, d Detail) Solid {
	if twist == 0 && scale == geom.V2(1, 1) {
		return p.Extrude(h)
	}
	box, errBox := p.finiteBox()
	budget, errDetail := d.budget(0.5)
	err := firstError(errBox, positive("h", h), notNegative("twist", math.Abs(twist)),
		notNegative("scale", scale.X), notNegative("scale", scale.Y), errDetail)
	if err != nil || box.IsEmpty() {
		return failedOrEmpty(err)
	}
	box = box.Union(geom.Frame(geom.V(scale.X, 0, 0), geom.V(0, scale.Y, 0), geom.Axis(2), geom.V(0, 0, h)).Box(box))
	argument := "scale"
	if twist != 0 {
		box, argument = aroundZ(radiusOf(box), 0, h), "twist"
	}
	k := newKey("extrude").numbers(h, twist, scale.X, scale.Y, budget.Warp)
	return p.swept(k, box, argument, func(outlines [][]geom.Vec2) (skin.Stack, error) {
		return skin.Extrude(outlines, h, twist, scale, budget)
	})
}
