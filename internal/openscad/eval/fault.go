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
	if m.Spend(warningCost); m.isFirstWarning(at) {
		sites := m.running()
		m.Spend(len(sites) + costOfPlace(at))
		for _, r := range shortened(sites) {
			m.Spend(costOfPlace(r.site.Span))
		}
		m.Warn(diag.Diagnostic{Place: at.Place(), Message: fmt.Sprintf(format, values...), Calls: traceOf(sites)})
	}
	return value.Undef()
}

// costOfPlace returns the steps that it takes to count the lines up to a span.
func costOfPlace(at syntax.Span) int { return len(at.File.Text) / 16 }

// A moduleCall is a call of a module that a program defines. Nodes keep them for their errors.
type moduleCall struct {
	site   *callSite
	parent *moduleCall
	depth  int
}

func (m *machine) trace() []diag.Call { return traceOf(m.running()) }

// running returns the calls that are running, the innermost first.
func (m *machine) running() []*callSite {
	sites := slices.Clone(m.calls)
	slices.Reverse(sites)
	return m.modules.appendSites(sites)
}

func (c *moduleCall) appendSites(sites []*callSite) []*callSite {
	for ; c != nil; c = c.parent {
		sites = append(sites, c.site)
	}
	return sites
}

// A repeated is a call that was made some more times in a row.
type repeated struct {
	site    *callSite
	repeats int
}

// shortened joins repeated calls. Of a very long chain it keeps both ends, since finding a
// place takes time.
func shortened(sites []*callSite) (runs []repeated) {
	const keptAtEachEnd = 20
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
	return runs
}

func traceOf(sites []*callSite) (calls []diag.Call) {
	for _, r := range shortened(sites) {
		calls = append(calls, diag.Call{Function: r.site.name, Place: r.site.Place(), Repeats: r.repeats})
	}
	return calls
}
