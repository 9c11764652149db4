package resolve

import (
	"maps"
	"slices"

	"csg/internal/base/diag"
	"csg/internal/lang/builtin"
	"csg/internal/lang/limit"
	"csg/internal/lang/syntax"
	"csg/internal/lang/value"
)

// expressions passes over those that are nil.
func (w *walker) expressions(all ...syntax.Expr) {
	w.depth++
	defer func() { w.depth-- }()
	if w.depth > limit.Chain && len(all) > 0 && all[0] != nil {
		w.report(all[0], &value.Fault{Message: limit.PastChain, Hint: "put the operands in a list"})
		return
	}
	for _, x := range all {
		w.expression(x)
	}
}

func (w *walker) values(pairs []syntax.Pair) {
	for _, pair := range pairs {
		w.expressions(pair.Value)
	}
}

func (w *walker) expression(x syntax.Expr) {
	switch x := x.(type) {
	case *syntax.Name:
		w.name(x)
	case *syntax.Template:
		w.expressions(x.Parts...)
	case *syntax.List:
		w.expressions(x.Items...)
	case *syntax.Comprehension:
		w.comprehension(x)
	case *syntax.Record:
		w.record(x)
	case *syntax.Paren:
		w.expressions(x.X)
	case *syntax.Unary:
		w.expressions(x.X)
	case *syntax.Binary:
		w.expressions(x.X, x.Y)
	case *syntax.Choice:
		w.expressions(x.Then, x.Condition, x.Else)
	case *syntax.Dot:
		w.dot(x)
	case *syntax.Index:
		w.expressions(x.X, x.Index)
	case *syntax.Call:
		w.call(x)
	case *syntax.Function:
		w.function(x)
	}
}

func (w *walker) name(name *syntax.Name) {
	scope := w.scope
	name.Slots = slotsOf(scope.lookup(name.Text))
	if isUnknown(name) {
		w.later(func() { w.report(name, builtin.UnknownName(name.Text, scope.visibleNames())) })
	}
}

// isUnknown reports whether x, once resolved, is a name that means nothing.
func isUnknown(x syntax.Expr) bool {
	name, ok := x.(*syntax.Name)
	return ok && len(name.Slots) == 0 && builtin.Global(name.Text) == nil
}

func (w *walker) comprehension(x *syntax.Comprehension) {
	inner := *w
	for _, clause := range x.Clauses {
		inner.expressions(clause.X)
		if clause.Name != nil {
			inner.scope = newScope(inner.scope)
			inner.scope.assign(clause.Name, true)
		}
	}
	inner.expressions(x.Item)
}

func (w *walker) record(x *syntax.Record) {
	w.checkDistinct("field", namesOf(x.Fields))
	for _, field := range x.Fields {
		w.noteField(field.Name.Text, mayBeFunction(field.Value))
	}
	w.values(x.Fields)
}

func (w *walker) dot(x *syntax.Dot) {
	w.expressions(x.X)
	name := x.Name.Text
	if m := w.moduleOf(x.X); m != nil {
		w.member(m, x.Name)
		return
	}
	if builtin.Property(name) != nil {
		return
	}
	isFunction := value.Is[value.Function](builtin.Global(name)) ||
		slices.ContainsFunc(w.scope.lookup(name), func(v *variable) bool { return v.function != nil })
	w.later(func() {
		if _, isField := w.fields[name]; !isField {
			w.report(x.Name, builtin.UnknownProperty(name, isFunction, slices.Sorted(maps.Keys(w.fields))))
		}
	})
}

// moduleOf returns the used file that x is sure to stand for, or nil.
func (w *walker) moduleOf(x syntax.Expr) *module {
	if name, ok := x.(*syntax.Name); ok {
		if found := w.scope.lookup(name.Text); len(found) > 0 && found[0].assignments == 1 {
			return found[0].module
		}
	}
	return nil
}

// member returns what alias.name may refer to, and reports if that is nothing.
func (w *walker) member(m *module, name *syntax.Name) []*variable {
	found := m.scope.own(name.Text)
	if len(found) == 0 {
		w.later(func() {
			w.report(name, value.Faultf("%s has no %s", m.file.Path, name.Text).WithHint(diag.DidYouMean(name.Text, m.scope.names)))
		})
	}
	return found
}

// mayBeFunction is false only if x cannot be one.
func mayBeFunction(x syntax.Expr) bool {
	switch x.(type) {
	case *syntax.Literal, *syntax.Template, *syntax.List, *syntax.Comprehension, *syntax.Record, *syntax.Unary, *syntax.Binary:
		return false
	}
	return true
}
