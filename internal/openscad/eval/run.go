// Package eval runs OpenSCAD source, and gives a tree of built-in modules with their
// arguments. It builds no geometry.
//
// Source is compiled to Go closures, a definition at a time, when it is first called.
// The compiler resolves each ordinary name to a slot in a frame, and each special
// variable, whose name starts with $, to an entry in one table. That entry holds the
// innermost value, and an undo log restores the outer ones.
//
// The language has hardly any errors. What makes no sense gives undef and a warning, and
// the run goes on. The few real faults travel as a panic, which Run recovers.
package eval

import (
	"cmp"
	"context"
	"io"

	"csg/internal/base/diag"
	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// Options adjust one run.
type Options struct {
	// ReadFile reads the main file and all that it names.
	ReadFile func(path string) ([]byte, error)
	// Libraries are the folders in which to look for a file that is not beside the one
	// that names it.
	Libraries []string
	// Overrides are assignments that count as if they stood at the end of the main file.
	Overrides []*syntax.Stmt
	// Preview is the value of $preview.
	Preview bool
	// Time is the value of $t.
	Time float64
	// OnlyVariables ends the run once the main file's variables have their values.
	OnlyVariables bool
	// Echo takes a line for each echo.
	Echo io.Writer
	// Warn is told of the first warning at each place.
	Warn func(diag.Diagnostic)
	// MaxSteps is value.MaxSteps if it is zero.
	MaxSteps int64
}

// A Result is what a run makes.
type Result struct {
	Root *Node
	// Main is the main file.
	Main *syntax.File
	// Variables holds the values of the assignments at its top, with its includes'.
	Variables map[string]value.Value
	// Fonts are the paths of the font files that use statements name.
	Fonts []string
	Steps int64
}

// A machine is the state of one run.
type machine struct {
	*value.Meter
	Options
	cache *Cache // or nil

	files      map[string]*sourceFile // by path
	bytesAhead int                    // of source that other threads have been given
	units      map[string]*unit       // the files that are used, by path
	fonts      []string
	fileDepth  int // how many are being read within each other
	special    specials

	items []value.Value // a stack of the items of lists that are being made, and of arguments
	nodes []*Node       // a stack of the children of nodes that are being made
	root  *Node         // the first that is marked with !
	// rootTaken is set from the moment that a statement marked with ! is reached.
	rootTaken bool

	calls    []*callSite // the functions that are running
	modules  *moduleCall // the innermost module that is running
	depth    int         // an estimate of the Go stack, in closures
	tailCall tailCall
	at       *syntax.Span // the last statement that began, for a fault with no place of its own

	text    []byte // room for str
	effects int    // counts echoes and unseeded random numbers
	random  *twister
	warned  map[syntax.Span]bool
}

// Run evaluates the file at path. Its error is a diag.Diagnostic.
func Run(ctx context.Context, path string, options Options) (result *Result, err error) {
	m := &machine{
		Meter: value.NewMeter(ctx, cmp.Or(options.MaxSteps, value.MaxSteps)), Options: options, cache: cacheOf(ctx),
		files: map[string]*sourceFile{}, units: map[string]*unit{}, warned: map[syntax.Span]bool{},
	}
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, m.diagnose(cause)
		}
	}()
	m.at = &syntax.Span{File: &syntax.File{Path: path}}
	main, err := m.read(path)
	if err != nil {
		return nil, diag.Unreadable(path, err)
	}
	m.at = &syntax.Span{File: main}
	m.special.setDefaults(options.Preview)
	m.special.named("$t").value = value.Number(options.Time)
	variables := m.runMain(main)
	return &Result{cmp.Or(m.root, m.group(0)), main, variables, m.fonts, m.Steps()}, nil
}
