package value

import (
	"cmp"
	"context"
	"errors"
	"image/color"

	"csg/geom"
	"csg/internal/lang/limit"
	"csg/solid"
)

// A Shape is a solid or a profile. Where one is wanted, a list of them will do too.
type Shape struct {
	Body    solid.Solid   // unless it is a profile
	Profile solid.Profile // unless it is a solid
	Color   color.NRGBA   // the zero value if it has none
	// IsDerived marks the direct result of work on other shapes, which may
	// still fail when it is built.
	IsDerived bool

	space space
	// copies bounds the number of placed primitives in it. A few lines that
	// double a shape again and again make few values but endless work.
	copies int

	measures *solid.Measures // once they are known
}

// A space is where a shape lives. That of several shapes is the bitwise or.
type space uint8

const (
	anywhere space = iota // what is made from [] goes with solids and profiles alike
	inPlane
	inSpace
)

// ExtrudeHint is for a profile where a solid is needed.
const ExtrudeHint = "give the profile a height with .extrude(h)"

// IsProfile reports whether s is flat.
func (s *Shape) IsProfile() bool { return s.space == inPlane }

// Kind returns "profile" or "solid".
func (s *Shape) Kind() string {
	if s.IsProfile() {
		return "profile"
	}
	return "solid"
}

// Bounds returns the smallest box around the shape.
func (s *Shape) Bounds(ctx context.Context) (geom.Box, error) {
	if s.IsProfile() {
		return s.Profile.Bounds(ctx)
	}
	return s.Body.Bounds(ctx)
}

// IsEmpty reports whether the shape holds nothing.
func (s *Shape) IsEmpty(ctx context.Context) (bool, error) {
	if s.IsProfile() {
		return s.Profile.IsEmpty(ctx)
	}
	return s.Body.IsEmpty(ctx)
}

// IsShape reports whether v is a shape or a list of them. Lists within the
// list are checked when they are used.
func IsShape(v Value) bool {
	return Is[*Shape](v) || All(v, func(item Value) bool {
		list, isList := item.(List)
		return Is[*Shape](item) || isList && (len(list) == 0 || !Is[Number](list[0]))
	})
}

// HoldsShape reports whether v is a shape, or a list that starts with one.
func HoldsShape(v Value) bool {
	for range limit.Nesting {
		list, ok := v.(List)
		if !ok || len(list) == 0 {
			break
		}
		v = list[0]
	}
	return Is[*Shape](v)
}

// CheckShapes stops the run unless it may make so many more shapes.
func (r *Run) CheckShapes(count float64) {
	if float64(r.shapes)+count > limit.Shapes {
		panic(&Fault{Message: limit.PastShapes})
	}
}

// newShape completes s with the first colour and all the copies of the shapes
// that it is made from.
func (r *Run) newShape(s Shape, from ...*Shape) *Shape {
	checkMade(cmp.Or(s.Body.Err(), s.Profile.Err()))
	r.CheckShapes(1)
	r.shapes++
	for _, source := range from {
		s.Color, s.copies = cmp.Or(s.Color, source.Color), s.copies+source.copies
	}
	s.copies = min(s.copies, r.copies) // operands that share a sub-model do not multiply it
	if s.copies > limit.Shapes {
		panic(&Fault{Message: limit.PastShapes})
	}
	return &s
}

func checkMade(err error) {
	if errors.Is(err, solid.ErrUnbounded) {
		panic(&Fault{Message: "this needs a bounded shape", Hint: "a halfspace or ~shape has no end; intersect it with a bounded shape", Cause: err})
	}
	Check(err)
}

// Primitive returns the value of a solid that is made of no others.
func (r *Run) Primitive(body solid.Solid) *Shape {
	r.copies++
	return r.newShape(Shape{Body: body, space: inSpace, copies: 1})
}

// PrimitiveProfile returns the value of a profile that is made of no others.
func (r *Run) PrimitiveProfile(p solid.Profile) *Shape {
	r.copies++
	return r.newShape(Shape{Profile: p, space: inPlane, copies: 1})
}

// Derived returns the value of a solid that is made from other shapes.
func (r *Run) Derived(body solid.Solid, from ...*Shape) *Shape {
	return r.newShape(Shape{Body: body, space: inSpace, IsDerived: true}, from...)
}

// DerivedProfile returns the value of a profile that is made from other shapes.
func (r *Run) DerivedProfile(p solid.Profile, from ...*Shape) *Shape {
	return r.newShape(Shape{Profile: p, space: inPlane, IsDerived: true}, from...)
}

// Transform maps a shape, or each one in a list.
func (r *Run) Transform(shape Value, m geom.Affine) Value {
	return r.mapShapes(shape, 0, func(s *Shape) *Shape {
		r.copies += s.copies
		if !s.IsProfile() {
			return r.newShape(Shape{Body: s.Body.Transform(m), Profile: s.Profile, space: s.space}, s)
		}
		checkKeepsPlane(m)
		return r.newShape(Shape{Profile: s.Profile.Transform(m), space: inPlane}, s)
	})
}

func checkKeepsPlane(m geom.Affine) {
	const noise = 1e-12 // of a half turn about a slanted axis
	if geom.V(m[2][0], m[2][1], m[2][3]).MaxAbs() > noise {
		panic(Faultf("a profile cannot leave the XY plane").WithHint(ExtrudeHint + ", then move or turn the solid"))
	}
}

// Paint colours a shape, or each one in a list.
func (r *Run) Paint(shape Value, paint color.NRGBA) Value {
	return r.mapShapes(shape, 0, func(s *Shape) *Shape {
		return r.newShape(Shape{Body: s.Body, Profile: s.Profile, space: s.space, Color: paint}, s)
	})
}

func (r *Run) mapShapes(shape Value, depth int, change func(*Shape) *Shape) Value {
	r.visit(depth)
	switch shape := shape.(type) {
	case *Shape:
		return change(shape)
	case List:
		changed := r.NewList(len(shape))
		for _, item := range shape {
			changed = append(changed, r.mapShapes(item, depth+1, change))
		}
		return changed
	}
	panic(Faultf("a list of shapes cannot hold %s", Describe(shape)).WithHint(SlipHint(shape)))
}

// shapesIn returns all the shapes in a value, however its lists are nested.
func (r *Run) shapesIn(shape Value) (shapes []*Shape) {
	r.mapShapes(shape, 0, func(s *Shape) *Shape {
		shapes = append(shapes, s)
		return s
	})
	return shapes
}

// HoldsProfile reports whether a shape is a profile, or a list with one.
func (r *Run) HoldsProfile(shape Value) bool { return spaceOf(r.shapesIn(shape))&inPlane != 0 }

func spaceOf(shapes []*Shape) (all space) {
	for _, s := range shapes {
		all |= s.space
	}
	return all
}
