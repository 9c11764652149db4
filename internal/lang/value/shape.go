package value

import (
	"cmp"
	"image/color"

	"csg/geom"
	"csg/internal/lang/limit"
	"csg/solid"
)

// A Solid is a 3D shape. Where a shape is wanted, a list of shapes will do too.
type Solid struct {
	Body  solid.Solid
	Color color.NRGBA // the zero value if it has none

	// copies bounds the number of placed primitives in it. A few lines that
	// double a shape again and again make few values but endless work.
	copies int

	measures *solid.Measures // once they are known
}

// Kind returns "solid".
func (*Solid) Kind() string { return "solid" }

// IsShape reports whether v is a shape or a list of them. Lists within the
// list are checked when they are used.
func IsShape(v Value) bool {
	return Is[*Solid](v) || All(v, func(item Value) bool {
		list, isList := item.(List)
		return Is[*Solid](item) || isList && (len(list) == 0 || !Is[Number](list[0]))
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
	return Is[*Solid](v)
}

// CheckShapes stops the run unless it may make so many more shapes.
func (r *Run) CheckShapes(count float64) {
	if float64(r.shapes)+count > limit.Shapes {
		panic(&Fault{Message: limit.PastShapes})
	}
}

func (r *Run) newSolid(body solid.Solid, paint color.NRGBA, copies int) *Solid {
	Check(body.Err())
	r.CheckShapes(1)
	r.shapes++
	copies = min(copies, r.copies) // operands that share a sub-model do not multiply it
	if copies > limit.Shapes {
		panic(&Fault{Message: limit.PastShapes})
	}
	return &Solid{Body: body, Color: paint, copies: copies}
}

// Primitive returns the value of a solid that is made of no others.
func (r *Run) Primitive(body solid.Solid) *Solid {
	r.copies++
	return r.newSolid(body, color.NRGBA{}, 1)
}

// Transform maps a shape, or each one in a list.
func (r *Run) Transform(shape Value, m geom.Affine) Value {
	return r.mapSolids(shape, 0, func(s *Solid) *Solid {
		r.copies += s.copies
		return r.newSolid(s.Body.Transform(m), s.Color, s.copies)
	})
}

// Paint colours a shape, or each one in a list.
func (r *Run) Paint(shape Value, paint color.NRGBA) Value {
	return r.mapSolids(shape, 0, func(s *Solid) *Solid { return r.newSolid(s.Body, paint, s.copies) })
}

func (r *Run) mapSolids(shape Value, depth int, change func(*Solid) *Solid) Value {
	r.visit(depth)
	switch shape := shape.(type) {
	case *Solid:
		return change(shape)
	case List:
		changed := r.NewList(len(shape))
		for _, item := range shape {
			changed = append(changed, r.mapSolids(item, depth+1, change))
		}
		return changed
	}
	panic(Faultf("a list of shapes cannot hold %s", Describe(shape)).WithHint(SlipHint(shape)))
}

// Solids returns all the solids in a shape, however its lists are nested.
func (r *Run) Solids(shape Value) (solids []*Solid) {
	r.mapSolids(shape, 0, func(s *Solid) *Solid {
		solids = append(solids, s)
		return s
	})
	return solids
}

// Solid returns a shape as one solid: for a list, the union.
func (r *Run) Solid(shape Value) *Solid {
	if s, ok := shape.(*Solid); ok {
		return s
	}
	return r.gather(solid.Union, r.Solids(shape)...)
}

// Intersection returns what all the shapes in a list have in common.
func (r *Run) Intersection(shapes List) *Solid {
	operands := make([]*Solid, len(shapes))
	for i, shape := range shapes {
		operands[i] = r.Solid(shape)
	}
	r.Spend(len(shapes))
	return r.gather(solid.Intersection, operands...)
}

// gather gives the result the first colour among the operands.
func (r *Run) gather(operation func(...solid.Solid) solid.Solid, operands ...*Solid) *Solid {
	bodies := make([]solid.Solid, len(operands))
	paint, copies := color.NRGBA{}, 0
	for i, s := range operands {
		bodies[i], paint, copies = s.Body, cmp.Or(paint, s.Color), copies+s.copies
	}
	return r.newSolid(operation(bodies...), paint, copies)
}

func (r *Run) complement(s *Solid) *Solid {
	return r.newSolid(s.Body.Complement(), s.Color, s.copies)
}

func (r *Run) sets(op string, a, b Value) Value {
	switch op {
	case "+":
		return r.Solid(List{a, b})
	case "&":
		return r.Intersection(List{a, b})
	case "-":
		whole, cutter := r.Solid(a), r.Solid(b)
		return r.newSolid(whole.Body.Subtract(cutter.Body), whole.Color, whole.copies+cutter.copies)
	}
	return nil
}
