package eval

import (
	"slices"

	"csg/internal/base/diag"
	"csg/internal/lang/syntax"
)

// File returns the path of the user's script that makes the call in progress.
func (e *evaluator) File() string { return e.userCall().File.Path }

// Place returns where in it.
func (e *evaluator) Place() diag.Place { return e.userCall().Blame(0, false).Where().Place() }

// Site tells what is being asked from the other questions in the script: by its
// own place, and by the outermost call that led there.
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
