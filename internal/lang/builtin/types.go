package builtin

import (
	"slices"

	"csg/internal/lang/value"
)

// The types of parameter that several groups share.
var (
	number      = value.Type{Name: "a number", Accepts: value.Is[value.Number]}
	positive    = numberThat("a number greater than zero", func(n value.Number) bool { return n > 0 })
	notNegative = numberThat("zero or a positive number", func(n value.Number) bool { return n >= 0 })
	notZero     = numberThat("a number other than zero", func(n value.Number) bool { return n != 0 })
	count       = numberThat("a whole number, zero or more", func(n value.Number) bool { return n.IsWhole() && n >= 0 })
	text        = value.Type{Name: "a string", Accepts: value.Is[value.String]}
	truth       = value.Type{Name: "true or false", Accepts: value.Is[value.Bool]}
	record      = value.Type{Name: "a record such as {width: 30}", Accepts: value.Is[*value.Record]}
	shape       = value.Type{Name: "a shape or a list of shapes", Accepts: value.IsShape}
	vector      = value.Type{Name: "a list of numbers", Accepts: value.IsVector}
	point       = value.Type{Name: "a vector such as [1, 2, 3]", Accepts: listOf(number, 2, 3)}
	direction   = value.Type{Name: "a direction such as Z or [1, 0, 1]", Accepts: isDirection}
)

// receiver is the first parameter of whatever works on a shape.
var receiver = value.Param{Name: value.Receiver, Type: shape}

var (
	zero   = value.Number(0)
	one    = value.Number(1)
	origin = value.List{zero, zero, zero}
	unitZ  = value.List{zero, zero, one}
)

func numberThat(name string, pass func(value.Number) bool) value.Type {
	return value.Type{Name: name, Accepts: func(v value.Value) bool {
		n, ok := v.(value.Number)
		return ok && pass(n)
	}}
}

// keyOf returns the type of the strings that are keys of a table.
func keyOf[T any](name string, table map[string]T) value.Type {
	return value.Type{Name: name, Accepts: func(v value.Value) bool {
		key, _ := v.(value.String)
		_, known := table[string(key)]
		return known
	}}
}

// listOf tests for a list of least to most items.
func listOf(item value.Type, least, most int) func(value.Value) bool {
	return func(v value.Value) bool {
		list, ok := v.(value.List)
		return ok && least <= len(list) && len(list) <= most && value.All(v, item.Accepts)
	}
}

// oneOrList takes one item, or a list of least to most.
func oneOrList(name string, item value.Type, least, most int) value.Type {
	isList := listOf(item, least, most)
	return value.Type{Name: name, Accepts: func(v value.Value) bool { return item.Accepts(v) || isList(v) }}
}

func isDirection(v value.Value) bool {
	return point.Accepts(v) && slices.ContainsFunc(v.(value.List), notZero.Accepts)
}
