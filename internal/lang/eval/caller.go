package eval

import (
	"slices"

	"csg/internal/diag"
	"csg/internal/lang/syntax"
)

// File returns the path of the user's script that makes the call in progress.
func (e *evaluator) File() string { return e.userCall().File.Path }

// Place returns where in it.
func (e *evaluator) Place() diag.Place { return e.userCall().Blame(0, false).Where().Place() }

// userCall returns the innermost call outside the standard library.
func (e *evaluator) userCall() *syntax.Call {
	for _, s := range slices.Backward(e.calls) {
		if !s.call.File.Library {
			return s.call
		}
	}
	return e.calls[0].call
}
