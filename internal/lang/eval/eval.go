// Package eval runs a resolved script by walking its tree.
//
// Each file, function call and iteration of a comprehension has a frame, which holds
// its variables in the slots that package resolve assigned. Shapes are lazy: they are
// built only when they are measured or exported. A fault unwinds as a panic to [Run],
// which adds its position and the call stack.
package eval

import (
	"slices"

	"csg/internal/base/diag"
	"csg/internal/lang/syntax"
	"csg/internal/lang/value"
)

// A Result is what a script exports and declares.
type Result struct {
	Parts  []Part
	Params []Param
}

// Run evaluates a file from resolve.Load, with overrides for its params. Its
// error is a diag.List.
func Run(run *value.Run, file *syntax.File, overrides map[string]any) (result *Result, err error) {
	e := &evaluator{
		Run: run, main: file, overrides: overrides,
		files: map[*syntax.Scope]*frame{}, exported: map[string]syntax.Node{},
	}
	run.Caller = e
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *value.Fault:
			result, err = nil, diag.List{e.diagnose(fault)}
		default:
			panic(fault)
		}
	}()
	e.checkOverrides()
	e.file(file)
	e.finish()
	return &e.result, nil
}

// An evaluator is the state of one run. A fault unwinds to Run as a panic, and
// leaves at and calls as they were when it arose.
type evaluator struct {
	*value.Run
	main      *syntax.File
	overrides map[string]any
	files     map[*syntax.Scope]*frame // the variables of each file that has begun

	at    syntax.Node // what is being done; nil for the file as a whole
	calls []site      // the calls in progress, the outermost first
	depth int         // of the expressions and blocks in progress

	origins []origin // the oldest first

	result       Result
	exported     map[string]syntax.Node // where each part's name was first given
	lastExprStmt *syntax.ExprStmt       // the result of a script without exports
	lastShape    value.Value            // its value
}

func (e *evaluator) fail(at syntax.Node, fault *value.Fault) {
	e.at = at
	panic(fault)
}

func (e *evaluator) diagnose(fault *value.Fault) diag.Diagnostic {
	d := diag.Diagnostic{Place: diag.Place{File: e.main.Path}, Message: fault.Message, Hint: fault.Hint, Cause: fault.Cause}
	at, calls := e.at, e.callsLeadingTo(fault)
	if last := len(calls) - 1; last >= 0 && !calls[last].entered {
		at, calls = calls[last].call.FaultNode(fault.Argument, calls[last].chained), calls[:last]
	}
	at, calls, d.Message = moveToUserCall(at, calls, d.Message)
	if at != nil {
		d.Place = at.Where().Place()
	}
	d.Calls = trace(calls)
	if inner := fault.InSource; inner != nil {
		d.Place, d.Calls = inner.Place, slices.Concat(inner.Calls, []diag.Call{{Function: "import", Place: d.Place}}, d.Calls)
	}
	return d
}

// file runs a file's statements, once however often it is used.
func (e *evaluator) file(file *syntax.File) *frame {
	if f := e.files[file.Scope]; f != nil {
		return f
	}
	f := e.newFrame(file.Scope, nil)
	e.files[file.Scope] = f
	for _, s := range file.Body {
		if use, ok := s.(*syntax.Use); ok {
			e.use(f, use)
		}
	}
	e.statements(f, file.Body)
	return f
}

// use runs a used file. If the use has an alias, that becomes a record of the file's names.
func (e *evaluator) use(f *frame, use *syntax.Use) {
	used := e.file(use.Used)
	if use.Alias == nil {
		return
	}
	members := e.NewRecord(len(use.Used.Members))
	for _, name := range use.Used.Members {
		if v := e.findOwn(used, name, isSet); v != nil {
			members.Add(name.Text, v)
		}
	}
	f.set(use.Alias, members)
}
