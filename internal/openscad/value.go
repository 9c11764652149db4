package openscad

import (
	"iter"
	"math"
	"slices"
)

type kind uint8

const (
	undefined kind = iota
	number
	boolean
	text
	list
	other // a range, a function, or a list that is nested more deeply than any node needs
)

// A datum is a plain value, or the head of a list. It is small and holds no
// pointer, because a polyhedron has millions.
type datum struct {
	number float64 // a boolean's is 0 or 1; a list's is its length; a string's indexes the builder's
	inside int32   // how many of the data that follow belong to this list
	kind   kind
}

var constants = map[string]datum{
	"undef": {kind: undefined},
	"false": {kind: boolean},
	"true":  {kind: boolean, number: 1},
	"inf":   {kind: number, number: math.Inf(1)},
	"nan":   {kind: number, number: math.NaN()},
}

// A value is a datum and all that is inside it. The nil value is undef.
type value []datum

func (v value) kind() kind {
	if len(v) == 0 {
		return undefined
	}
	return v[0].kind
}

// len is 0 for what is not a list.
func (v value) len() int {
	if v.kind() != list {
		return 0
	}
	return int(v[0].number)
}

func (v value) items() iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		for i, at := 0, 1; at < len(v); i++ {
			end := at + 1 + int(v[at].inside)
			if !yield(i, v[at:end]) {
				return
			}
			at = end
		}
	}
}

// numbers copies a list into the start of dst, and reports whether it held
// only numbers, at least atLeast of them and no more than fit. It stops at the
// first item that is no number, as OpenSCAD does.
func (v value) numbers(dst []float64, atLeast int) bool {
	if v.kind() != list || v.len() < atLeast || v.len() > len(dst) {
		return false
	}
	for i, d := range v[1:] {
		if d.kind != number {
			return false
		}
		dst[i] = d.number
	}
	return true
}

// someNumbers is numbers for a list whose other items, and those that do not fit, are
// skipped.
func (v value) someNumbers(dst []float64) (valid bool) {
	valid = v.kind() == list
	for i, item := range v.items() {
		if i < len(dst) && item.kind() == number {
			dst[i] = item[0].number
		} else {
			valid = false
		}
	}
	return valid
}

func (v value) holdsList() bool {
	return len(v) > 1 && slices.ContainsFunc(v[1:], func(d datum) bool { return d.kind == list })
}
