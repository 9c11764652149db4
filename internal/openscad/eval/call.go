// This file calls functions.
//
// A tail call fills the callee's frame, leaves it in machine.tailCall and returns. The loop
// in callFunction then goes on with it, so the Go stack does not grow.

package eval

import (
	"fmt"
	"sync"

	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

const (
	// maxDepth bounds the Go stack, in closures, to 128 MB. That allows about 60,000
	// calls of a simple function within each other.
	maxDepth = 450_000
	// callNesting is how many closures' worth of stack a call itself takes.
	callNesting = 4
)

// A tailCall is one that is ready to run.
type tailCall struct {
	site    *callSite // or nil
	routine *routine
	frame   *frame
}

// A callee is what a name in a call stands for.
type callee struct {
	*definition
	up   int   // the frames out to the one in which it was defined
	unit *unit // or the used file that defines it
}

// parentFor returns the frame in which the callee was defined.
func (m *machine) parentFor(c *callee, f *frame) *frame {
	if c.unit != nil {
		return m.frameOf(c.unit)
	}
	return f.up(c.up)
}

// findCallee looks for a function or a module. Variables returns the variables on the way,
// any of which may hold a function.
func (c *compiler) findCallee(name string, table func(*scope) map[string]*definition) (found callee, variables []location) {
	for l := (lookup{scope: c.scope}); l.scope != nil; l.next() {
		c.Spend(scopeCost * (1 + len(l.uses)))
		if d := table(l.scope)[name]; d != nil {
			c.cost += l.up / 2
			return callee{definition: d, up: l.up}, variables
		}
		if at, ok := l.locate(name); ok {
			variables = append(variables, at)
		}
		for _, u := range l.uses {
			if d := table(u.scope)[name]; d != nil {
				return callee{definition: d, unit: u}, variables
			}
		}
	}
	return callee{}, variables
}

func functionsOf(s *scope) map[string]*definition { return s.functions }
func modulesOf(s *scope) map[string]*definition   { return s.modules }

func (c *compiler) call(e *syntax.Expr, isTail bool) code {
	if holds := c.typeTest(e); holds != nil {
		return truthOf(holds)
	}
	m := c.machine
	if e.A.Kind != syntax.Variable || isSpecial(e.A.Text) {
		function, site := c.expr(e.A), c.callSite(e.Span, "a function literal", e.Args)
		return func(f *frame) value.Value {
			v := function(f)
			if !v.Is(value.FunctionKind) {
				return m.warn(e.A.Span, "this is %v, and cannot be called", v.Kind())
			}
			return m.callValue(site, v, f, isTail)
		}
	}
	site := c.callSite(e.A.Span, e.A.Text, e.Args)
	to, variables := c.findCallee(site.name, functionsOf)
	c.cost += costOfReading(variables)
	byName := c.callNamed(site, &to, isTail)
	if len(variables) == 0 {
		return byName
	}
	return func(f *frame) value.Value {
		for _, at := range variables {
			if v := f.up(at.up).slots[at.slot]; v.Is(value.FunctionKind) {
				return m.callValue(site, v, f, isTail)
			}
		}
		return byName(f)
	}
}

func (c *compiler) callNamed(site *callSite, to *callee, isTail bool) code {
	m := c.machine
	switch {
	case to.definition == nil:
		return c.callBuiltin(site)
	case isTail:
		return func(f *frame) value.Value { return m.prepareTailCall(site, to.definition, f, m.parentFor(to, f)) }
	}
	return func(f *frame) value.Value { return m.callFunction(site, to.definition, f, m.parentFor(to, f)) }
}

func (m *machine) callValue(site *callSite, v value.Value, f *frame, isTail bool) value.Value {
	d, _ := v.Function().Code.(*definition)
	parent, _ := v.Function().Scope.(*frame)
	if isTail {
		return m.prepareTailCall(site, d, f, parent)
	}
	return m.callFunction(site, d, f, parent)
}

func (m *machine) prepareTailCall(site *callSite, d *definition, caller, parent *frame) value.Value {
	m.descend(site) // a default value may recurse
	b := m.bindingOf(site, d)
	m.tailCall = tailCall{site, b.routine, m.fill(site, b, caller, parent)}
	m.depth -= site.nesting
	return value.Value{}
}

func (m *machine) descend(site *callSite) {
	if m.depth += site.nesting; m.depth > maxDepth {
		m.failRecursion(site, "it goes deeper than the recursion limit")
	}
}

func (m *machine) failRecursion(site *callSite, reason string) {
	m.fail(site.Span, fmt.Sprintf("the recursion in %s does not end: %s", site.name, reason), "check the condition that should stop it")
}

func (m *machine) callFunction(site *callSite, d *definition, caller, parent *frame) value.Value {
	m.descend(site)
	mark, calls, b := m.special.mark(), len(m.calls), m.bindingOf(site, d)
	r, f := b.routine, m.fill(site, b, caller, parent)
	m.calls = append(m.calls, site)
	for turn := 0; ; turn++ {
		m.Spend(r.cost)
		v := r.result(f)
		r.release(f)
		next := m.tailCall.site
		if next == nil {
			m.special.restore(mark)
			m.calls, m.depth = m.calls[:calls], m.depth-site.nesting
			return v
		}
		// The trace keeps the first call and the latest.
		r, f, m.tailCall.site, m.calls = m.tailCall.routine, m.tailCall.frame, nil, append(m.calls[:calls+1], next)
		if turn >= MaxTurns {
			m.failRecursion(next, fmt.Sprintf("the limit is %d tail calls", MaxTurns))
		} else if m.special.mark() != mark {
			m.special.compact(mark)
		}
	}
}

func (c *compiler) function(e *syntax.Expr) code {
	d := &definition{scope: c.scope, literal: e}
	source := sync.OnceValue(func() string { return syntax.Print(e, value.AppendNumber) })
	c.cost += allocationCost
	return func(f *frame) value.Value { return (&value.Function{Source: source, Code: d, Scope: f}).Value() }
}
