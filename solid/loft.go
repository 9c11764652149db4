package solid

import (
	"context"
	"errors"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/skin"
)

// Loft joins profiles at rising heights with straight sides, pairing their
// corners so that it twists least. Each must have as many pieces and holes as
// the next. Only the detail's precision counts.
func Loft(profiles []Profile, heights []float64, d Detail) Solid {
	budget, err := d.budget(1)
	if err = firstError(err, oneRisingHeightEach(heights, len(profiles))); err != nil {
		return failed(err)
	}
	l := loft{slices.Clone(profiles), slices.Clone(heights), budget}
	k, box := newKey("loft").numbers(budget.Warp).numbers(heights...), geom.EmptyBox()
	for i, p := range profiles {
		own, err := p.finiteBox()
		if err != nil {
			return failed(err)
		} else if own.IsEmpty() {
			return failed(emptyInLoft(heights[i]))
		}
		k, box = k.key(p.key()), box.Union(own)
	}
	box.Min.Z, box.Max.Z = heights[0], heights[len(heights)-1]
	return skinned(k, box, "profiles", l.stacks)
}

func oneRisingHeightEach(heights []float64, profiles int) error {
	if profiles < 2 {
		return badArgument("profiles", "must be two or more, not %d", profiles)
	} else if len(heights) != profiles {
		return badArgument("heights", "must have a number for each of the %d profiles, not %d", profiles, len(heights))
	}
	for i, h := range heights {
		if err := notNegative("heights", math.Abs(h)); err != nil {
			return err
		} else if i > 0 && h <= heights[i-1] {
			return badArgument("heights", "must rise, but %g follows %g", h, heights[i-1])
		}
	}
	return nil
}

func emptyInLoft(height float64) error {
	return badArgument("profiles", "must not be empty, as the one at height %g is", height)
}

type loft struct {
	profiles []Profile
	heights  []float64
	budget   skin.Budget
}

func (l loft) stacks(ctx context.Context) (stacks []skin.Stack, err error) {
	levels := make([][][]geom.Vec2, len(l.profiles))
	for i, p := range l.profiles {
		if levels[i], err = p.Outlines(ctx); err != nil {
			return nil, err
		} else if len(levels[i]) == 0 {
			return nil, emptyInLoft(l.heights[i])
		}
	}
	for i, top := range l.heights[1:] {
		s, err := skin.Loft(levels[i], levels[i+1], l.heights[i], top, l.budget)
		if err != nil && !errors.Is(err, skin.ErrTooFine) {
			err = badArgument("profiles", "at heights %g and %g cannot be joined: %v", l.heights[i], top, err)
		}
		if err = firstError(err, ctx.Err()); err != nil {
			return nil, err
		}
		stacks, l.budget.Faces = append(stacks, s), l.budget.Faces-s.Quads()
	}
	return stacks, nil
}
