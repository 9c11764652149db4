package bsp

import "csg/geom"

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

// Around returns a box a little larger than b, for a walk to start from. The
// odd factor keeps its faces clear of any plane that a model is likely to have.
func Around(b geom.Box) geom.Box {
	return b.Grow(float64(0.00137035999*b.Size().MaxAbs()) + float64(1e4*geom.Tolerance(b)))
}
