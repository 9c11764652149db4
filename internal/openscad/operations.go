package openscad

import (
	"context"
	"image/color"
	"math"
	"slices"

	"csg/internal/base/appearance"
	"csg/solid"
)

func union(c *call) shape { return c.children.union() }

func intersection(c *call) shape {
	if c.children.areFlat() {
		return shape{profile: c.children[0].profile.Intersect(c.children[1:].profiles()...)}
	}
	return shape{solid: solid.Intersection(c.children.solids()...)}
}

func difference(c *call) shape {
	if len(c.children) == 0 {
		return shape{}
	}
	s, cutters := c.children[0], c.children[1:]
	if s.isFlat() {
		s.profile = s.profile.Subtract(cutters.profiles()...)
	} else {
		s.solid = s.solid.Subtract(cutters.solids()...)
	}
	return s
}

func hull(c *call) shape {
	if c.children.areFlat() {
		return shape{profile: c.children.profile().Hull()}
	}
	return shape{solid: solid.Hull(c.children.solids()...)}
}

// minkowski skips empty children, except that an empty first one leaves nothing in 2D.
func minkowski(c *call) shape {
	if c.children.areFlat() {
		profiles := c.children.profiles()
		sum := profiles[0]
		for _, p := range notEmpty(c, profiles[1:]) {
			sum = sum.Minkowski(p)
		}
		return shape{profile: sum}
	}
	var solids []solid.Solid
	for _, child := range c.children {
		if full := notEmpty(c, []solid.Solid{child.solid}); len(full) > 0 {
			solids = append(solids, full...)
		} else if flat := flatHull(c, child.flattened...); flat != (solid.Solid{}) {
			solids = append(solids, flat)
		}
	}
	if len(solids) == 0 {
		return shape{}
	}
	sum := solids[0]
	for _, s := range solids[1:] {
		sum = solid.Minkowski(sum, s)
	}
	return shape{solid: sum}
}

// A region is a solid or a profile.
type region interface {
	IsEmpty(context.Context) (bool, error)
}

func notEmpty[R region](c *call, regions []R) []R {
	return slices.DeleteFunc(regions, func(r R) bool {
		empty, err := r.IsEmpty(c.ctx)
		return !c.check(err) || empty
	})
}

func projection(c *call) solid.Profile {
	if c.flag("cut") {
		return c.children.solid().Section(0)
	}
	shadow := c.children.solid().Silhouette()
	for _, f := range c.children.flattened() {
		shadow = shadow.Union(f.shadow())
	}
	return shadow
}

// colorNode ignores what is no colour, such as the -1s that OpenSCAD writes for one.
func colorNode(c *call) shape {
	s, rgba := union(c), [4]float64{1, 1, 1, 1}
	level := func(x float64) uint8 { return uint8(math.Round(255 * min(x, 1))) }
	paint, isNamed := appearance.ParseColor(c.text("c"))
	if !isNamed {
		if !c.value("c").numbers(rgba[:], 0) || min(rgba[0], rgba[1], rgba[2], rgba[3]) < 0 {
			return s
		}
		paint = color.NRGBA{level(rgba[0]), level(rgba[1]), level(rgba[2]), level(rgba[3])}
	}
	if alpha := c.value("alpha"); alpha.kind() == number && alpha[0].number >= 0 {
		paint.A = level(alpha[0].number)
	}
	return s.painted(paint)
}
