package eval

import (
	"slices"
	"strings"

	"csg/internal/lang/syntax"
)

const assertionFailed = "assertion failed: "

// leaveLibrary moves a fault within the standard library to the user's call,
// which is what they can mend, and names the function in its message.
func leaveLibrary(at syntax.Node, calls []site, message string) (syntax.Node, []site, string) {
	if at == nil || !at.Where().File.Library {
		return at, calls, message
	}
	for i, s := range slices.Backward(calls) {
		if !s.call.File.Library {
			called := s.call.Blame(0, false)
			return called, calls[:i], called.Where().Source() + ": " + strings.TrimPrefix(message, assertionFailed)
		}
	}
	return at, calls, message
}
