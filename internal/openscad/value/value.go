// Package value holds the values of the OpenSCAD language, and its operators.
//
// Libraries spend their time on numbers and small lists, so a Value is two words and
// neither needs more. One word is a pointer, which is nil for a number. The other is
// that number or else a kind and a length, as in a slice. This takes package unsafe,
// which only this file and grow.go use.
package value

import (
	"math"
	"unicode/utf8"
	"unsafe"
)

// A Value is immutable. The zero value is the number 0.
type Value struct {
	word    float64
	pointer unsafe.Pointer
}

// A Kind is the type of a value.
type Kind uint8

// The kinds.
const (
	NumberKind Kind = iota
	UndefKind
	BoolKind
	StringKind
	ListKind
	RangeKind
	FunctionKind
	unsetKind
	spareKind // marks free room beside a list
)

// String returns the name that messages use.
func (k Kind) String() string {
	return [...]string{"a number", "undef", "a Boolean", "a string", "a list", "a range", "a function"}[k]
}

// The word of a value that is no number holds, from the lowest bit up, a kind, a flag and
// a length. The flag marks true, a string that is all ASCII, and a list that may grow.
const (
	kindMask    = 0xf
	flag        = 0x10
	lengthShift = 8
)

// nothing is what the values point to that need no memory.
var nothing Value

func tagged(kind Kind, flags uint64, length int, pointer unsafe.Pointer) Value {
	return Value{math.Float64frombits(uint64(length)<<lengthShift | flags | uint64(kind)), pointer}
}

func (v Value) bits() uint64  { return math.Float64bits(v.word) }
func (v Value) length() int   { return int(v.bits() >> lengthShift) }
func (v Value) hasFlag() bool { return v.bits()&flag != 0 }

// Kind returns the value's type.
func (v Value) Kind() Kind {
	if v.pointer == nil {
		return NumberKind
	}
	return Kind(v.bits() & kindMask)
}

// Is reports whether the value is of a kind other than NumberKind.
func (v Value) Is(kind Kind) bool { return v.pointer != nil && Kind(v.bits()&kindMask) == kind }

// IsNumber reports whether the value is a number, which may be NaN.
func (v Value) IsNumber() bool { return v.pointer == nil }

// Number returns x as a value.
func Number(x float64) Value { return Value{word: x} }

// Number returns the number that v must be.
func (v Value) Number() float64 { return v.word }

// Undef returns the undefined value.
func Undef() Value { return tagged(UndefKind, 0, 0, unsafe.Pointer(&nothing)) }

// Unset returns what a variable holds before it is assigned. No program sees it.
func Unset() Value { return tagged(unsetKind, 0, 0, unsafe.Pointer(&nothing)) }

// IsUnset reports whether v is Unset.
func (v Value) IsUnset() bool { return v.Is(unsetKind) }

// Bool returns true or false.
func Bool(b bool) Value {
	var flags uint64
	if b {
		flags = flag
	}
	return tagged(BoolKind, flags, 0, unsafe.Pointer(&nothing))
}

// IsTrue reports whether a condition takes the value as true.
func (v Value) IsTrue() bool {
	if v.pointer == nil {
		return v.word != 0
	} else if v.bits()&kindMask == uint64(BoolKind) {
		return v.hasFlag()
	}
	return v.length() > 0 // which undef lacks, and ranges and functions have
}

// String returns a string as a value.
func String(s string) Value {
	if s == "" {
		return tagged(StringKind, flag, 0, unsafe.Pointer(&nothing))
	}
	flags := uint64(flag)
	if utf8.RuneCountInString(s) != len(s) {
		flags = 0
	}
	return tagged(StringKind, flags, len(s), unsafe.Pointer(unsafe.StringData(s)))
}

// Text returns a string's text, and "" for any other value.
func (v Value) Text() string {
	if !v.Is(StringKind) {
		return ""
	}
	return unsafe.String((*byte)(v.pointer), v.length())
}

// List returns a list as a value. The items must not be changed afterwards.
func List(items []Value) Value {
	if len(items) == 0 {
		return tagged(ListKind, 0, 0, unsafe.Pointer(&nothing))
	}
	return tagged(ListKind, 0, len(items), unsafe.Pointer(&items[0]))
}

// Items returns a list's items, and nil for any other value.
func (v Value) Items() []Value {
	if !v.Is(ListKind) {
		return nil
	}
	return unsafe.Slice((*Value)(v.pointer), v.length())
}

// Item returns an item of a list. It reports false for another value, or an index out of
// range, which Index then decides.
func (v Value) Item(i int) (Value, bool) {
	if !v.Is(ListKind) || uint(i) >= uint(v.length()) {
		return v, false
	}
	return *(*Value)(unsafe.Add(v.pointer, uintptr(i)*unsafe.Sizeof(v))), true
}

// Value returns the range as a value.
func (r Range) Value() Value { return tagged(RangeKind, 0, 1, unsafe.Pointer(&r)) }

// Range returns the range that v must be.
func (v Value) Range() Range { return *(*Range)(v.pointer) }

// A Function is a function literal with the scope in which it was made. Only the
// evaluator looks into it.
type Function struct {
	Source func() string // returns how it is printed
	Code   any
	Scope  any
}

// Value returns the function as a value, which equals no other function's.
func (f *Function) Value() Value { return tagged(FunctionKind, 0, 1, unsafe.Pointer(f)) }

// Function returns the function that v must be.
func (v Value) Function() *Function { return (*Function)(v.pointer) }

// IsIdentical reports whether two values are one and the same. Equal lists need not be.
func (v Value) IsIdentical(w Value) bool { return v.pointer == w.pointer && v.bits() == w.bits() }
