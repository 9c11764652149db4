package solid

import (
	"image/color"
	"math"

	"csg/geom"
	"csg/internal/tree/bsp"
)

// A placement is a node under a map, or the complement of that.
type placement struct {
	of           *node
	by           geom.Affine
	complemented bool

	color       color.NRGBA // if it is set, of all of it
	isUnpainted bool        // whether it has no colour, whatever the node has
}

// within returns p as seen from outside the placement that holds it.
func (p placement) within(outer placement) placement {
	if outer.by != geom.Identity() {
		p.by = p.by.Then(outer.by)
	}
	p.complemented = p.complemented != outer.complemented
	if outer.color != noColor || outer.isUnpainted {
		p.color, p.isUnpainted = outer.color, outer.isUnpainted
	}
	return p
}

func (p placement) extent() bsp.Extent {
	extent := p.of.extent.Transform(p.by)
	if p.complemented {
		return extent.Complement()
	}
	return extent
}

// keyOver returns the key of something under this placement.
func (p placement) keyOver(of key) key {
	k := newKey("placement").key(of).affine(p.by)
	if p.complemented {
		k = k.count(1)
	}
	return k.sum()
}

// isOnlyPaint reports whether the placement leaves the shape as it is.
func (p placement) isOnlyPaint() bool { return p.by == geom.Identity() && !p.complemented }

// place drops the colours of a complement.
func (s Solid) place(by geom.Affine, complemented bool) Solid {
	return s.placed(placement{by: by, complemented: complemented, isUnpainted: complemented})
}

// placed returns s under a placement that has no node yet.
func (s Solid) placed(p placement) Solid {
	if s.node == nil || s.node.err != nil {
		return s
	}
	p.of = s.node
	if inner := s.node.recipe.Load().placement; inner != nil {
		p = inner.within(p)
	}
	if p.isOnlyPaint() && p.colors() == p.of.colors {
		return Solid{p.of}
	} else if p.isOnlyPaint() {
		return newSolid(p.of.key, p.of.extent, p.of.magnitude, recipe{placement: &p})
	}
	extent, magnitude := p.extent(), 0.0
	if p.of.extent.Box.IsInfinite() {
		magnitude = p.by.Box(cube(p.of.magnitude)).Magnitude()
	} else if extent.Box.IsInfinite() {
		extent.Box = cube(math.MaxFloat64) // an overflow, which newSolid refuses
	}
	return newSolid(p.keyOver(p.of.key), extent, magnitude, recipe{placement: &p})
}

// cube returns the box that reaches this far from the origin.
func cube(halfSize float64) geom.Box { return geom.Box{}.Grow(halfSize) }

// Transform returns the image of s under an affine map, which may mirror it but
// not flatten it.
func (s Solid) Transform(m geom.Affine) Solid {
	if s.Err() == nil && !m.IsFinite() {
		return refuse("matrix", "must hold finite numbers")
	}
	if s.Err() == nil && !m.Inverse().IsFinite() {
		return refuse("matrix", "flattens the solid, which leaves no volume")
	}
	return s.place(m, false)
}

func (s Solid) transformUnless(err error, m geom.Affine) Solid {
	if err = firstError(s.Err(), err); err != nil {
		return failed(err)
	}
	return s.Transform(m)
}

// Move returns s moved by a vector.
func (s Solid) Move(by geom.Vec) Solid {
	return s.transformUnless(finite("by", by), geom.Translation(by))
}

// Rotate returns s turned about an axis through the origin, right-handed.
func (s Solid) Rotate(axis geom.Vec, degrees float64) Solid {
	return s.transformUnless(firstError(direction("axis", axis), notNegative("angle", math.Abs(degrees))), geom.Rotation(axis, degrees))
}

// Scale returns s with each coordinate multiplied by its factor.
func (s Solid) Scale(factors geom.Vec) Solid {
	return s.transformUnless(scaleFactors(factors), geom.Scaling(factors))
}

func scaleFactors(factors geom.Vec) error {
	if factors.X == 0 || factors.Y == 0 || factors.Z == 0 {
		return badArgument("factor", "must not be zero")
	}
	return finite("factor", factors)
}

// Mirror returns s reflected in the plane through the origin with this normal.
func (s Solid) Mirror(normal geom.Vec) Solid {
	return s.transformUnless(direction("normal", normal), geom.Reflection(normal))
}

// shapeOnly returns s without a placement that only paints it. What is built of the one then
// serves the other too.
func (s Solid) shapeOnly() Solid {
	if s.node != nil && s.node.err == nil {
		if p := s.node.recipe.Load().placement; p != nil && p.isOnlyPaint() {
			return Solid{p.of}
		}
	}
	return s
}
