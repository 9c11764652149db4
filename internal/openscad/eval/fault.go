package eval

import (
	"fmt"
	"slices"

	"csg/internal/base/diag"
	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// maxWarnings is the most places that are reported in a run.
const maxWarnings = 1000

// fail ends the run.
func (m *machine) fail(at syntax.Span, message, hint string) {
	panic(diag.Diagnostic{Place: at.Place(), Message: message, Hint: hint, Calls: m.trace()})
}

// diagnose turns what a run has panicked with into its error.
func (m *machine) diagnose(cause any) error {
	switch cause := cause.(type) {
	case diag.Diagnostic:
		return cause
	case value.LimitError:
		at := m.at
		if n := len(m.calls); n > 0 {
			at = &m.calls[n-1].Span
		}
		return diag.Diagnostic{Place: at.Place(), Message: cause.Message, Hint: cause.Hint, Cause: cause.Cause, Calls: m.trace()}
	}
	panic(cause)
}

// isFirstWarning reports whether a warning at this place is yet to be given.
func (m *machine) isFirstWarning(at syntax.Span) bool {
	if at.File == nil || m.warned[at] || len(m.warned) >= maxWarnings {
		return false
	}
	m.warned[at] = true
	return m.Warn != nil
}

// warn gives a warning, and returns undef for the expression that calls for it.
func (m *machine) warn(at syntax.Span, format string, values ...any) value.Value {
	const steps = 20 // for looking the place up
	if m.Spend(steps); m.isFirstWarning(at) {
		m.Warn(diag.Diagnostic{Place: at.Place(), Message: fmt.Sprintf(format, values...), Calls: m.trace()})
	}
	return value.Undef()
}

// A moduleCall is a call of a module that a program defines. Nodes keep them for their errors.
type moduleCall struct {
	site   *callSite
	parent *moduleCall
	depth  int
}

// trace returns the calls that are running, the innermost first.
func (m *machine) trace() []diag.Call {
	sites := slices.Clone(m.calls)
	slices.Reverse(sites)
	return traceOf(m.modules.appendSites(sites))
}

func (c *moduleCall) appendSites(sites []*callSite) []*callSite {
	for ; c != nil; c = c.parent {
		sites = append(sites, c.site)
	}
	return sites
}

// traceOf joins repeated calls. Of a very long chain it keeps both ends, since finding a
// place takes time.
func traceOf(sites []*callSite) []diag.Call {
	const keptAtEachEnd = 50
	type repeated struct {
		site    *callSite
		repeats int
	}
	var runs []repeated
	for i, site := range sites {
		if i > 0 && site == sites[i-1] {
			runs[len(runs)-1].repeats++
		} else {
			runs = append(runs, repeated{site: site})
		}
	}
	if len(runs) > 2*keptAtEachEnd {
		runs = slices.Delete(runs, keptAtEachEnd, len(runs)-keptAtEachEnd)
	}
	var calls []diag.Call
	for _, r := range runs {
		calls = append(calls, diag.Call{Function: r.site.name, Place: r.site.Place(), Repeats: r.repeats})
	}
	return calls
}
