package bsp

import (
	"csg/geom"
	"csg/internal/base/tolerance"
)

// An Extent is what is known of a solid without looking at its tree: a box that
// holds all its surface, and the leaf that fills space beyond the box.
type Extent struct {
	Box    geom.Box
	Beyond Ref // means nothing if the box is infinite
}

// IsBounded reports whether the solid surely lies within a finite box.
func (e Extent) IsBounded() bool { return e.Beyond == Out && !e.Box.IsInfinite() }

// Complement returns the extent of the solid's complement.
func (e Extent) Complement() Extent { return Extent{e.Box, e.Beyond.Complement()} }

// Transform returns the extent of the solid's image.
func (e Extent) Transform(m geom.Affine) Extent { return Extent{m.Box(e.Box), e.Beyond} }

// Intersect returns the extent of what two solids share.
func (e Extent) Intersect(f Extent) Extent {
	switch {
	case e.IsBounded() && f.IsBounded():
		return Extent{e.Box.Intersect(f.Box), Out}
	case e.IsBounded():
		return e
	case f.IsBounded():
		return f
	}
	return Extent{e.Box.Union(f.Box), In}
}

// Union returns the extent of two solids together.
func (e Extent) Union(f Extent) Extent { return e.Complement().Intersect(f.Complement()).Complement() }

// padding is the room that Around leaves, as a fraction of the box's size. Any small
// number that is far from round would serve: it keeps the new faces clear of the
// planes that a model is likely to have.
const padding = 0.00137035999

// Around returns a box a little larger than b, for a walk to start from. The margin
// matters for a box that is tiny beside its distance from the origin.
func Around(b geom.Box) geom.Box {
	return b.Grow(float64(padding*b.Size().MaxAbs()) + float64(tolerance.Margin*geom.Tolerance(b)))
}
