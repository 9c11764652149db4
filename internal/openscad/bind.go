package openscad

import (
	"slices"

	source "csg/internal/openscad/value"
)

// bind replaces the builder's arguments with those of the walker's node.
func (w *walker) bind(module definition) {
	w.strings, w.data, w.arguments = w.strings[:0], w.data[:0], w.arguments[:0]
	unnamed := module.positional
	for _, a := range w.node.Arguments {
		for a.Name == "" && len(unnamed) > 0 {
			if !w.isBound(unnamed[0]) {
				a.Name = unnamed[0]
			}
			unnamed = unnamed[1:]
		}
		w.pushArgument(a.Name, a.Value)
	}
	if len(w.node.Children) == 0 || module.costly {
		w.pushSpecial("$fn", w.node.Fn)
		w.pushSpecial("$fa", w.node.Fa)
		w.pushSpecial("$fs", w.node.Fs)
	}
}

// pushSpecial takes 0 for what is no number, as OpenSCAD does.
func (w *walker) pushSpecial(name string, v source.Value) {
	if !v.IsNumber() {
		v = source.Number(0)
	}
	w.pushArgument(name, v)
}

func (w *walker) isBound(name string) bool {
	return slices.ContainsFunc(w.arguments, func(a argument) bool { return a.name == name })
}

func (w *walker) pushArgument(name string, v source.Value) {
	const deepestList = 2 // a matrix, or a list of points
	from := len(w.data)
	w.pushValue(v, deepestList)
	w.arguments = append(w.arguments, argument{name: name, from: from, to: len(w.data)})
}

// pushValue copies a value to the builder's data, with so many levels of lists.
func (w *walker) pushValue(v source.Value, levels int) {
	d := datum{kind: other}
	switch k := v.Kind(); {
	case k == source.NumberKind:
		d = datum{kind: number, number: v.Number()}
	case k == source.UndefKind:
		d = datum{kind: undefined}
	case k == source.BoolKind && v.IsTrue():
		d = datum{kind: boolean, number: 1}
	case k == source.BoolKind:
		d = datum{kind: boolean}
	case k == source.StringKind:
		d = datum{kind: text, number: float64(len(w.strings))}
		w.strings = append(w.strings, v.Text())
	case k == source.ListKind && levels > 0:
		w.pushList(v.Items(), levels)
		return
	}
	w.data = append(w.data, d)
}

func (w *walker) pushList(items []source.Value, levels int) {
	if len(w.data)+len(items) > maxValues {
		w.failNode(tooManyValues, "")
		items = nil
	}
	head := len(w.data)
	w.data = append(w.data, datum{})
	for _, item := range items {
		w.pushValue(item, levels-1)
	}
	w.data[head] = datum{kind: list, number: float64(len(items)), inside: int32(len(w.data) - head - 1)}
}
