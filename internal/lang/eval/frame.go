package eval

import (
	"csg/internal/lang/builtin"
	"csg/internal/lang/syntax"
	"csg/internal/lang/value"
)

// A frame holds the values of a scope's variables. One that has none yet is nil.
type frame struct {
	scope  *syntax.Scope
	parent *frame
	values []value.Value
}

func (e *evaluator) newFrame(scope *syntax.Scope, parent *frame) *frame {
	const stepsPerFrame = 3
	e.Spend(stepsPerFrame + scope.Size)
	return &frame{scope, parent, make([]value.Value, scope.Size)}
}

func (f *frame) set(name *syntax.Name, v value.Value) { f.values[name.Slots[0].Index] = v }

func isSet(v value.Value) bool { return v != nil }

// findOwn returns the value of the script's nearest variable of that name that passes
// accept, or nil.
func (e *evaluator) findOwn(f *frame, name *syntax.Name, accept func(value.Value) bool) value.Value {
	for _, slot := range name.Slots {
		for f != nil && f.scope != slot.Scope {
			f = f.parent
		}
		holder := f
		if holder == nil {
			holder = e.files[slot.Scope]
		}
		if v := holder.values[slot.Index]; accept(v) {
			return v
		}
	}
	return nil
}

// find is like findOwn, but falls back on the built-ins.
func (e *evaluator) find(f *frame, name *syntax.Name, accept func(value.Value) bool) value.Value {
	if v := e.findOwn(f, name, accept); v != nil {
		return v
	}
	if v := builtin.Global(name.Text); accept(v) {
		return v
	}
	return nil
}

func (e *evaluator) read(f *frame, name *syntax.Name) value.Value {
	v := e.find(f, name, isSet)
	switch {
	case v != nil:
	case len(name.Slots) == 0:
		e.fail(name, builtin.UnknownName(name.Text, nil))
	default:
		e.fail(name, value.Faultf("%s has no value yet", name.Text).WithHint("assign it before this line runs; [] is the empty shape"))
	}
	return v
}
