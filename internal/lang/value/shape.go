package value

import (
	"cmp"
	"image/color"

	"csg/internal/lang/limit"
	"csg/solid"
)

// A Shape is a solid or a profile. Where one is wanted, a list of them will do too.
type Shape struct {
	Body    solid.Solid   // unless it is a profile
	Profile solid.Profile // unless it is a solid
	// IsDerived marks the direct result of work on other shapes, which may
	// still fail when it is built.
	IsDerived bool

	space space
	// copies bounds the number of placed primitives in it. A loop that keeps
	// doubling a shape makes few values, but exponential work.
	copies int

	measures *solid.Measures // once they are known
}

// A space says whether a shape is 2D or 3D. That of several shapes is the bitwise or.
type space uint8

const (
	anywhere space = iota // made from [], so it combines with both solids and profiles
	inPlane
	inSpace
)

// ExtrudeHint is for a profile where a solid is needed.
const ExtrudeHint = "give the profile a height with .extrude(h)"

// IsProfile reports whether s is flat.
func (s *Shape) IsProfile() bool { return s.space == inPlane }

// Color returns the shape's first colour, or the zero value.
func (s *Shape) Color() color.NRGBA { return cmp.Or(s.Body.Color(), s.Profile.Color()) }

// Kind returns "profile" or "solid".
func (s *Shape) Kind() string {
	if s.IsProfile() {
		return "profile"
	}
	return "solid"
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
	panic(Faultf("a list of shapes cannot hold %s", Describe(shape)).WithHint(MistakeHint(shape)))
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
