// Package value holds what scripts compute with: the kinds of value, the
// operators on them, and the rules that bind arguments to parameters.
//
// An operation that cannot be done panics with a *Fault. The evaluator, which
// knows the place, recovers it and makes a diagnostic.
package value

import (
	"fmt"

	"csg/internal/base/diag"
)

// A Value is immutable, and never nil.
type Value interface {
	// Kind names the kind for messages, such as "number".
	Kind() string
}

// The values other than shapes.
type (
	// A Number is always finite.
	Number float64
	// A Bool is true or false.
	Bool bool
	// A String is text.
	String string
	// None is the lack of a value.
	None struct{}
	// A List holds values in order. A list of numbers is a vector.
	List []Value
	// A Record holds values by name.
	Record struct {
		Names  []string // in the order written
		Fields map[string]Value
	}
	// Unknown stands for an argument that is checked before it is computed.
	Unknown struct{}
)

// A Function is a value that can be called: a built-in, or the script's own.
type Function interface {
	Value
	Call(run *Run, arguments []Argument) Value
}

// Kind returns "number".
func (Number) Kind() string { return "number" }

// Kind returns "bool".
func (Bool) Kind() string { return "bool" }

// Kind returns "string".
func (String) Kind() string { return "string" }

// Kind returns "none".
func (None) Kind() string { return "none" }

// Kind returns "list".
func (List) Kind() string { return "list" }

// Kind returns "record".
func (*Record) Kind() string { return "record" }

// Kind returns "value".
func (Unknown) Kind() string { return "value" }

// Is reports whether v is a T.
func Is[T Value](v Value) bool {
	_, ok := v.(T)
	return ok
}

// Of returns the value of a float64, bool or string, and None for anything else.
func Of(plain any) Value {
	switch plain := plain.(type) {
	case float64:
		return Number(plain)
	case bool:
		return Bool(plain)
	case string:
		return String(plain)
	}
	return None{}
}

// A Fault is an error that does not know its place yet.
type Fault struct {
	Message, Hint string
	Argument      int // of the call in progress, from 1; 0 for none in particular
	Cause         error
	InSource      *diag.Diagnostic // its place and calls, if it lies in imported OpenSCAD source
	FromBuilding  bool             // it arose in building, so its cause may be an earlier call
}

// Faultf returns a fault with a formatted message.
func Faultf(format string, args ...any) *Fault {
	return &Fault{Message: fmt.Sprintf(format, args...)}
}

// WithHint sets the hint and returns f.
func (f *Fault) WithHint(hint string) *Fault {
	f.Hint = hint
	return f
}

// Check stops the run if err is not nil.
func Check(err error) {
	if err != nil {
		panic(&Fault{Message: err.Error(), Cause: err})
	}
}

// CheckBuilt is Check for an error from building a shape.
func CheckBuilt(err error) {
	if err != nil {
		panic(&Fault{Message: err.Error(), Cause: err, FromBuilding: true})
	}
}

// Plain undoes Of.
func Plain(v Value) any {
	switch v := v.(type) {
	case Number:
		return float64(v)
	case Bool:
		return bool(v)
	case String:
		return string(v)
	}
	return nil
}
