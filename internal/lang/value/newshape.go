package value

import (
	"cmp"
	"errors"
	"image/color"

	"csg/geom"
	"csg/internal/lang/limit"
	"csg/solid"
)

// CheckShapes stops the run unless it may make so many more shapes.
func (r *Run) CheckShapes(count float64) {
	if float64(r.shapes)+count > limit.Shapes {
		panic(&Fault{Message: limit.PastShapes})
	}
}

// newShape completes s with the first colour, all the copies and all the debts
// of the shapes that it is made from.
func (r *Run) newShape(s Shape, from ...*Shape) *Shape {
	CheckMade(cmp.Or(s.Body.Err(), s.Profile.Err()))
	r.CheckShapes(1)
	r.Spend(stepsPerShape)
	r.shapes, r.placed = r.shapes+1, r.placed+s.debt.Faces
	s.debt.corners = s.debt.Faces
	for _, source := range from {
		s.Color, s.copies = cmp.Or(s.Color, source.Color), s.copies+source.copies
		s.debt.Faces, s.debt.corners = s.debt.Faces+source.debt.Faces, s.debt.corners+source.debt.corners
	}
	// Operands that share a sub-model do not multiply it.
	s.copies, s.debt.Faces = min(s.copies, r.copies), min(s.debt.Faces, r.placed)
	if s.debt.parts == nil {
		s.debt.corners = min(s.debt.corners, r.placed, limit.Faces)
	}
	if s.copies > limit.Shapes {
		panic(&Fault{Message: limit.PastShapes})
	}
	return &s
}

// CheckMade is Check for an error in a shape's arguments.
func CheckMade(err error) {
	if errors.Is(err, solid.ErrUnbounded) {
		panic(&Fault{Message: "this needs a bounded shape", Hint: "a halfspace or ~shape has no end; intersect it with a bounded shape", Cause: err})
	}
	Check(err)
}

// Primitive returns the value of a solid that is made of no others.
func (r *Run) Primitive(body solid.Solid, cost Cost) *Shape {
	r.copies++
	return r.newShape(Shape{Body: body, space: inSpace, copies: 1, debt: debt{Cost: cost}})
}

// PrimitiveProfile returns the value of a profile that is made of no others.
func (r *Run) PrimitiveProfile(p solid.Profile, cost Cost) *Shape {
	r.copies++
	return r.newShape(Shape{Profile: p, space: inPlane, copies: 1, debt: debt{Cost: cost}})
}

// Derived returns the value of a solid that is made from other shapes.
func (r *Run) Derived(body solid.Solid, cost Cost, from ...*Shape) *Shape {
	return r.newShape(Shape{Body: body, space: inSpace, IsDerived: true, debt: debt{Cost: cost}}, from...)
}

// DerivedProfile returns the value of a profile that is made from other shapes.
func (r *Run) DerivedProfile(p solid.Profile, cost Cost, from ...*Shape) *Shape {
	return r.newShape(Shape{Profile: p, space: inPlane, IsDerived: true, debt: debt{Cost: cost}}, from...)
}

// Extrude returns the prism over a profile.
func (r *Run) Extrude(p *Shape, h float64) *Shape {
	return r.moved(Shape{Body: p.Profile.Extrude(h), space: inSpace, IsDerived: true}, p, false)
}

// moved is newShape for what has the faces of its source.
func (r *Run) moved(s Shape, source *Shape, turns bool) *Shape {
	if s.debt.turned = turns || source.debt.turned; s.debt.turned {
		source.CheckCorners()
	}
	s.debt.parts = []*Shape{source}
	return r.newShape(s, source)
}

// Transform maps a shape, or each one in a list.
func (r *Run) Transform(shape Value, m geom.Affine) Value {
	turns := leavesAxes(m)
	return r.mapShapes(shape, 0, func(s *Shape) *Shape {
		r.copies, r.placed = r.copies+s.copies, r.placed+s.debt.Faces
		if !s.IsProfile() {
			return r.moved(Shape{Body: s.Body.Transform(m), Profile: s.Profile, space: s.space}, s, turns)
		}
		checkKeepsPlane(m)
		return r.moved(Shape{Profile: s.Profile.Transform(m), space: inPlane}, s, turns)
	})
}

func leavesAxes(m geom.Affine) bool {
	for _, row := range m {
		if row[0]*row[1] != 0 || row[1]*row[2] != 0 || row[2]*row[0] != 0 {
			return true
		}
	}
	return false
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
		return r.moved(Shape{Body: s.Body, Profile: s.Profile, space: s.space, Color: paint}, s, false)
	})
}
