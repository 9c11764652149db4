package eval

import (
	"slices"

	"csg/internal/base/diag"
	"csg/internal/lang/syntax"
)

// File returns the path of the user's script that makes the call in progress.
func (e *evaluator) File() string { return e.userCall().File.Path }

// Place returns the position of that call in the user's script.
func (e *evaluator) Place() diag.Place { return e.userCall().FaultNode(0, false).Where().Place() }

// Site returns a key for the place that makes the current query. It combines the
// position of the query with that of the outermost call that led to it.
func (e *evaluator) Site() any {
	if len(e.calls) == 0 {
		return e.at
	}
	asking := e.at
	if last := e.calls[len(e.calls)-1]; !last.entered {
		asking = last.call
	}
	return [2]syntax.Node{e.calls[0].call, asking}
}

// userCall returns the innermost call outside the standard library.
func (e *evaluator) userCall() *syntax.Call {
	for _, s := range slices.Backward(e.calls) {
		if !s.call.File.Library {
			return s.call
		}
	}
	return e.calls[0].call
}
