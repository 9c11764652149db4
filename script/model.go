package script

import (
	"image/color"
	"io"

	"csg/internal/base/diag"
	"csg/solid"
)

// Options adjust one run. The zero value is ready to use.
type Options struct {
	// Params override the script's params, by name. A value is a float64, an
	// int, a bool or a string; text such as "80" or "true" is read as the kind
	// of value that the param holds. OpenSCAD source takes slices too, and
	// values for any of its top-level variables.
	Params map[string]any
	// Precision is how far a curve may stray from the true one, in
	// millimetres. Zero means solid.DefaultPrecision.
	Precision float64
	// Output takes what the script prints. Nil discards it.
	Output io.Writer
	// ReadFile reads the script and each file that it uses or imports. Nil
	// reads from disk, up to 512 MB. It can serve text from memory, or note the files to watch.
	ReadFile func(path string) ([]byte, error)
	// Warn is told of what does not stop the run, such as an imported mesh
	// that had to be repaired. Nil discards it.
	Warn func(Diagnostic)
}

// A Model is what a script makes.
type Model struct {
	Parts  []Part  // at least one, in the order of their exports
	Params []Param // in the order of their declarations
}

// A Part is one exported solid or profile. It is neither empty nor unbounded.
type Part struct {
	Name    string
	Solid   solid.Solid   // empty if the part is a profile
	Profile solid.Profile // the zero value if the part is a solid
	Color   color.NRGBA   // its first one, or the zero value if the script gave none
	Place   Place         // of its export
}

// IsProfile reports whether the part is flat.
func (p Part) IsProfile() bool { return p.Profile != solid.Profile{} }

// A Param is a value that the script lets its user set.
type Param struct {
	Name        string
	Description string
	Value       any    // in this run: a float64, bool or string
	Default     any    // of the same type
	Range       *Range // the numbers allowed, or nil
	Choices     []any  // the values allowed, or nil

	// Only OpenSCAD source has the rest. There a Default may also be a []any of
	// numbers, Range and Choices only suggest, and Value is nil if it is of no
	// type that a Default can have.

	Group     string   // the heading above it
	Labels    []string // a name for each of the Choices, or nil
	Step      float64  // between the numbers to offer, if there is no Range
	MaxLength int      // of a string, in characters; zero for any
}

// A Range is the numbers that a Param may take.
type Range struct {
	Min, Max    float64
	Step        float64 // zero allows any number between
	ExcludesMax bool
}

type (
	// Errors is the error that Run returns for faults in a script or its
	// params. Find it with errors.As.
	Errors = diag.List
	// A Diagnostic is one fault, with its Place, Message, Hint, Calls and Cause.
	Diagnostic = diag.Diagnostic
	// A Place is a File, Line and Column, with the Span meant and the line's Source.
	Place = diag.Place
	// A Call is a Function, the Place where it was called, and its Repeats in a row.
	Call = diag.Call
)
