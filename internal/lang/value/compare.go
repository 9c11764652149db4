package value

import (
	"cmp"
	"maps"
	"slices"
)

// Equal compares lists and records by value. A shape or function equals only itself.
func (r *Run) Equal(a, b Value) bool { return r.equal(a, b, 0) }

func (r *Run) equal(a, b Value, depth int) bool {
	r.visit(depth)
	same := func(a, b Value) bool { return r.equal(a, b, depth+1) }
	switch a := a.(type) {
	case List:
		b, ok := b.(List)
		return ok && slices.EqualFunc(a, b, same)
	case *Record:
		b, ok := b.(*Record)
		return ok && maps.EqualFunc(a.Fields, b.Fields, same)
	case String:
		r.Spend(len(a) / bytesPerStep)
	}
	return a == b
}

// order compares two numbers or two strings.
func (r *Run) order(op string, a, b Value) int {
	switch {
	case Is[Number](a) && Is[Number](b):
		return cmp.Compare(a.(Number), b.(Number))
	case Is[String](a) && Is[String](b):
		r.Spend(len(a.(String)) / bytesPerStep)
		return cmp.Compare(a.(String), b.(String))
	}
	panic(mismatch(op, a, b))
}
