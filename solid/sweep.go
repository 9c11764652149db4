package solid

import (
	"errors"
	"fmt"
	"math"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/shape/skin"
)

// Sweep leads p along a path, square to it and mitred at its corners. It starts
// with the least turn that takes Z onto the path, and does not twist, except as
// much as a closed path needs to end as it began. Only the detail's precision counts.
func (p Profile) Sweep(path []geom.Vec, closed bool, d Detail) Solid {
	box, errBox := p.finiteBox()
	budget, errDetail := d.budget(0.5)
	if err := firstError(errBox, finite("path", path...), errDetail); err != nil {
		return failed(err)
	}
	way, err := skin.NewPath(path, closed)
	if err != nil || box.IsEmpty() {
		return failedOrEmpty(blamePath(err))
	}
	k := newKey(fmt.Sprint("sweep ", closed)).numbers(budget.Warp)
	for _, point := range path {
		k = k.vec(point)
	}
	return p.swept(k, way.Box(radiusOf(box)), "path", func(outlines [][]geom.Vec2) (skin.Stack, error) {
		s, err := way.Sweep(outlines, budget)
		return s, blamePath(err)
	})
}

func blamePath(err error) error {
	if err == nil || errors.Is(err, skin.ErrTooFine) {
		return err
	}
	return badArgument("path", "%v", err)
}

// Helix returns a path for Sweep that starts at [r, 0, 0] and rises about Z by
// the pitch in each right-handed turn. It leaves half the precision to the profile.
func Helix(r, pitch, turns float64, d Detail) ([]geom.Vec, error) {
	if err := firstError(positive("r", r), positive("pitch", pitch), positive("turns", turns)); err != nil {
		return nil, err
	}
	sides, err := d.sides(r, 2)
	steps := math.Ceil(turns * float64(sides) * (1 - tolerance.Relative)) // rounding must not add a step
	if err = firstError(err, fewEnoughFaces("turns", steps), notNegative("pitch", pitch*turns)); err != nil {
		return nil, err
	}
	path := make([]geom.Vec, int(steps)+1)
	for i := range path {
		turn := turns * float64(i) / steps
		sin, cos := geom.SinCos(360 * turn)
		path[i] = geom.V(r*cos, r*sin, pitch*turn)
	}
	return path, nil
}
