package eval

import (
	"slices"
	"strings"

	"csg/internal/lang/syntax"
)

const assertionFailed = "assertion failed: "

// moveToUserCall moves a fault within the standard library to the user's call, which
// is the code that they can fix. It names the called function in the message.
func moveToUserCall(at syntax.Node, calls []site, message string) (syntax.Node, []site, string) {
	if at == nil || !at.Where().File.Library {
		return at, calls, message
	}
	for i, s := range slices.Backward(calls) {
		if !s.call.File.Library {
			called := s.call.FaultNode(0, false)
			return called, calls[:i], called.Where().Source() + ": " + strings.TrimPrefix(message, assertionFailed)
		}
	}
	return at, calls, message
}
