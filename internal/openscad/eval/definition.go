// This file compiles functions and modules, and matches arguments to their parameters.
// That match is made once for each place of a call, and not each time that it runs.

package eval

import (
	"slices"
	"strings"

	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// A definition is a function, a function literal or a module that is not yet compiled.
type definition struct {
	scope   *scope
	stmt    *syntax.Stmt // or nil for a literal
	literal *syntax.Expr
	// A call may name an argument that is no parameter, and the body then sees it. So there
	// is a routine for each set of such names, which is nearly always empty.
	routines map[string]*routine
}

// A routine is a compiled definition.
type routine struct {
	layout
	names    []string // of the parameters, and then of the further arguments
	targets  []target
	defaults []code // nil for a parameter without one
	cost     int

	result     code   // of a function
	body       action // of a module
	childCount int    // the slot of $children

	keepsFrames bool // whether a function literal may keep a frame after the call
	free        *frame
}

// parts returns a definition's parameters, and its result or its statements.
func (d *definition) parts() (parameters []syntax.Arg, result *syntax.Expr, body []*syntax.Stmt) {
	if d.stmt == nil {
		return d.literal.Args, d.literal.A, nil
	}
	d.stmt = d.stmt.Whole()
	return d.stmt.Args, d.stmt.Value, d.stmt.Body
}

func (m *machine) routineOf(d *definition, further []string) *routine {
	key := strings.Join(further, ",")
	if d.routines[key] == nil {
		if d.routines == nil {
			d.routines = map[string]*routine{}
		}
		d.routines[key] = m.compileRoutine(d, further)
	}
	return d.routines[key]
}

func (m *machine) compileRoutine(d *definition, further []string) *routine {
	parameters, result, body := d.parts()
	r := &routine{layout: layout{isModule: result == nil}, keepsFrames: result != nil && result.HasFunction}
	c := &compiler{machine: m, scope: d.scope.innerWith(&r.layout)}
	c.scope.isBody = true
	for _, p := range parameters { // a default sees no parameter
		var compiled code
		if p.Value != nil {
			compiled, r.keepsFrames = c.expr(p.Value), r.keepsFrames || p.Value.HasFunction
		}
		r.names, r.defaults = append(r.names, p.Name), append(r.defaults, compiled)
	}
	r.names = append(r.names, further...)
	c.scope = c.scope.inner()
	for _, name := range r.names {
		r.targets = append(r.targets, c.assignable(name))
	}
	if r.isModule {
		r.childCount = c.assignable(childCount).slot
		r.body = c.block(body).whole(m)
	} else {
		r.result = c.compile(result, true)
	}
	r.cost = callCost + len(r.names) + c.cost
	return r
}

func (m *machine) takeFrame(r *routine, parent *frame) *frame {
	f := r.free
	if f == nil {
		return m.newFrame(&r.layout, parent)
	}
	r.free, f.parent = f.nextFree, parent
	return f
}

func (r *routine) release(f *frame) {
	if !r.keepsFrames {
		f.nextFree, r.free = r.free, f
	}
}

// A callSite is a place that calls a function or a module.
type callSite struct {
	syntax.Span
	name    string
	args    []syntax.Arg
	values  []operand
	nesting int // of the compiler there

	// The last definition that was called, and all of them.
	last     *binding
	bindings map[*definition]*binding
}

func (c *compiler) callSite(at syntax.Span, name string, args []syntax.Arg) *callSite {
	defer c.unnest(c.nest(at, 1)) // for the function that evaluates the arguments
	site := &callSite{Span: at, name: name, args: args, nesting: c.nesting + callNesting}
	for _, a := range args {
		site.values = append(site.values, c.operand(a.Value))
	}
	return site
}

// A binding says how one call site fills the frame of one routine.
type binding struct {
	*routine
	of          *definition
	targets     []target     // for each argument; its slot is ignored if it has no parameter
	missing     []assignment // the parameters that get their default
	undefined   []int        // the slots of those that have none
	hasSpecials bool
}

const ignored = -1

func (m *machine) bindingOf(site *callSite, d *definition) *binding {
	if site.last != nil && site.last.of == d {
		return site.last
	}
	m.Spend(callCost)
	if site.bindings == nil && site.last != nil {
		site.bindings = map[*definition]*binding{site.last.of: site.last}
	}
	if site.last = site.bindings[d]; site.last == nil {
		if site.last = m.bind(site, d); site.bindings != nil {
			site.bindings[d] = site.last
		}
	}
	return site.last
}

func (m *machine) bind(site *callSite, d *definition) *binding {
	parameters, _, _ := d.parts()
	var names, further []string
	for _, p := range parameters {
		names = append(names, p.Name)
	}
	given := m.parameterNames(site, names)
	for i, name := range given {
		if name != "" && !isSpecial(name) && !slices.Contains(names, name) && !slices.Contains(further, name) {
			m.warn(site.args[i].Value.Span, "%s has no parameter %s", site.name, name)
			further = append(further, name)
		}
	}
	b := &binding{routine: m.routineOf(d, further), of: d}
	for _, name := range given {
		to := target{slot: ignored}
		if isSpecial(name) {
			to.special, b.hasSpecials = m.special.named(name), true
		} else if name != "" {
			to = b.routine.targets[slices.Index(b.names, name)]
		}
		b.targets = append(b.targets, to)
	}
	for i, name := range names {
		switch to := b.routine.targets[i]; {
		case slices.Contains(given, name):
		case b.defaults[i] == nil && to.special == nil:
			b.undefined = append(b.undefined, to.slot)
		case b.defaults[i] == nil:
			b.missing, b.hasSpecials = append(b.missing, assignment{to, constant(value.Undef())}), true
		default:
			b.missing, b.hasSpecials = append(b.missing, assignment{to, b.defaults[i]}), b.hasSpecials || to.special != nil
		}
	}
	return b
}

// parameterNames returns the name that each argument goes to, or "" if there is none. One
// without a name takes the next parameter that no earlier argument has named.
func (m *machine) parameterNames(site *callSite, parameters []string) []string {
	m.Spend((compileCost + len(site.args)) * (len(site.args) + len(parameters)))
	given, next := make([]string, len(site.args)), 0
	for i, a := range site.args {
		if a.Name != "" {
			if slices.Contains(given, a.Name) {
				m.warn(a.Value.Span, "%s is given twice, and the last value counts", a.Name)
			}
			given[i] = a.Name
			continue
		}
		for next < len(parameters) && slices.ContainsFunc(site.args[:i], func(a syntax.Arg) bool { return a.Name == parameters[next] }) {
			next++
		}
		if next == len(parameters) {
			m.warn(site.Span, "%s is given more arguments than it has parameters", site.name)
		} else {
			given[i] = parameters[next]
			next++
		}
	}
	return given
}

// fill evaluates a call's arguments and defaults into a new frame. Special variables among
// them are set once all are known, and the caller must restore them.
func (m *machine) fill(site *callSite, b *binding, caller, parent *frame) *frame {
	f := m.takeFrame(b.routine, parent)
	for _, slot := range b.undefined {
		f.slots[slot] = value.Undef()
	}
	if b.hasSpecials {
		m.fillWithSpecials(site, b, caller, f)
		return f
	}
	for i := range site.values {
		if v, slot := site.values[i].get(caller), b.targets[i].slot; slot != ignored {
			f.slots[slot] = v
		}
	}
	for i := range b.missing {
		f.slots[b.missing[i].slot] = b.missing[i].value(f)
	}
	return f
}

func (m *machine) fillWithSpecials(site *callSite, b *binding, caller, f *frame) {
	first := len(m.items)
	m.Spend(specialCost * (len(b.targets) + len(b.missing)))
	m.pushArguments(site, caller)
	for _, a := range b.missing {
		m.push(a.value(f))
	}
	values := m.items[first:]
	for i, to := range b.targets {
		if to.special != nil || to.slot != ignored {
			m.assign(f, to, values[i])
		}
	}
	for i, a := range b.missing {
		m.assign(f, a.target, values[len(b.targets)+i])
	}
	m.items = m.items[:first]
}

func (m *machine) pushArguments(site *callSite, f *frame) {
	for i := range site.values {
		m.push(site.values[i].get(f))
	}
}
