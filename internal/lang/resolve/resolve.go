// Package resolve prepares a script for evaluation: it loads the files that the script
// uses, ties each name to the slots where it may be found, and gathers the faults that
// show without running anything.
//
// Each scope takes two passes. The first gives a slot to every name that the scope
// assigns, and the second looks up every name that it reads. Checks that depend on
// other files are queued, and run once all files are loaded.
package resolve

import (
	"cmp"
	"slices"

	"csg/internal/base/diag"
	"csg/internal/lang/syntax"
	"csg/internal/lang/value"
)

// maxFaults is how many are reported. More would bury the first.
const maxFaults = 20

// Load reads, parses and resolves the script at path and all that it uses. Its
// error is a diag.List.
func Load(path string, readFile func(string) ([]byte, error)) (*syntax.File, error) {
	p := &program{readFile: readFile, modules: map[string]*module{}, fields: map[string]bool{}}
	main := p.load(path, nil)
	if !p.incomplete {
		for _, check := range p.checks {
			if len(p.faults) < maxFaults {
				check()
			}
		}
	}
	if len(p.faults) > 0 {
		slices.SortStableFunc(p.faults, func(a, b diag.Diagnostic) int {
			return cmp.Or(cmp.Compare(a.Place.File, b.Place.File), a.Place.Line-b.Place.Line, a.Place.Column-b.Place.Column)
		})
		return nil, p.faults
	}
	return main.file, nil
}

// A program is a script and the files that it uses.
type program struct {
	readFile   func(string) ([]byte, error)
	modules    map[string]*module // by clean path
	loading    []string           // the stack of files being loaded, by clean path
	incomplete bool               // a file is missing, so unknown names prove nothing
	faults     diag.List

	// fields are the names that some record has, and whether one may hold a
	// function. What x.name and x.name() can mean depends on them, so the checks
	// of names wait until all files are read.
	fields map[string]bool
	checks []func()
}

func (p *program) report(at syntax.Node, fault *value.Fault) {
	if len(p.faults) < maxFaults {
		p.faults = append(p.faults, diag.Diagnostic{
			Place: at.Where().Place(), Message: fault.Message, Hint: fault.Hint, Cause: fault.Cause,
		})
	}
}

func (p *program) later(check func()) { p.checks = append(p.checks, check) }

func (p *program) noteField(name string, mayBeFunction bool) {
	p.fields[name] = p.fields[name] || mayBeFunction
}
