// This file resolves names.
//
// Each call has a frame, whose parent is the frame in which the function or module was
// defined. The scopes within a body take further slots of the same frame. Only a let or a
// loop with a function literal inside gets frames of its own, since the literal may keep one.
//
// An assignment cannot see itself or later ones, and the compiler knows that from their
// order. A function can, if it is called late enough. So a function that reads a variable
// from outside checks that it is set, and otherwise looks further out.

package eval

import (
	"math"

	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// A frame holds the variables of one call.
type frame struct {
	slots  []value.Value
	parent *frame

	// For a module: its children, and the frame in which they were written.
	children *block
	caller   *frame

	nextFree *frame
}

// up returns an ancestor.
func (f *frame) up(levels int) *frame {
	for range levels {
		f = f.parent
	}
	return f
}

// A layout counts the slots of a kind of frame.
type layout struct {
	size     int
	isModule bool
}

func (m *machine) newFrame(l *layout, parent *frame) *frame {
	m.Spend(2*allocationCost + l.size)
	return &frame{slots: make([]value.Value, l.size), parent: parent}
}

// A scope is the names that one construct declares.
type scope struct {
	parent *scope
	layout *layout
	depth  int // how many scopes lie around it
	// isBody marks the outermost scope of a function or module, which runs later than
	// the code around it.
	isBody bool

	variables map[string]*variable
	functions map[string]*definition
	modules   map[string]*definition
	uses      []*unit // in the scope of a file, the last one first
}

type variable struct {
	slot       int
	isAssigned bool // at the point that the compiler has reached
}

// inner returns a scope within s that shares its frame.
func (s *scope) inner() *scope { return s.innerWith(s.layout) }

func (s *scope) innerWith(l *layout) *scope { return &scope{parent: s, layout: l, depth: s.depth + 1} }

// declare returns the scope's variable of a name, which it adds if there is none.
func (s *scope) declare(name string) *variable {
	if s.variables == nil {
		s.variables = map[string]*variable{}
	}
	if s.variables[name] == nil {
		s.variables[name] = &variable{slot: s.layout.size}
		s.layout.size++
	}
	return s.variables[name]
}

// A location is where a variable is, as seen from some frame.
type location struct{ up, slot int }

// A lookup goes outward through the scopes around some code.
type lookup struct {
	*scope
	up     int  // the frames between that code and the scope
	isLate bool // whether a function or module lies between them
}

func (l *lookup) next() {
	l.isLate = l.isLate || l.isBody
	if l.parent != nil && l.parent.layout != l.layout {
		l.up++
	}
	l.scope = l.parent
}

// locate returns where the current scope has a variable that the code may see.
func (l *lookup) locate(name string) (location, bool) {
	if v := l.variables[name]; v != nil && (v.isAssigned || l.isLate) {
		return location{l.up, v.slot}, true
	}
	return location{}, false
}

// locations returns the variables that a name may stand for, the innermost first. It also
// reports whether the last of them is sure to be set.
func (c *compiler) locations(name string) (found []location, isSure bool) {
	c.Spend(scopeCost * c.scope.depth)
	for l := (lookup{scope: c.scope}); l.scope != nil; l.next() {
		if at, ok := l.locate(name); ok {
			if found = append(found, at); !l.isLate {
				return found, true
			}
		}
	}
	return found, false
}

// localSlot returns the slot of an expression that is just a variable of the current frame.
func (c *compiler) localSlot(e *syntax.Expr) (int, bool) {
	if e.Kind != syntax.Variable {
		return 0, false
	}
	found, isSure := c.locations(e.Text)
	if !isSure || len(found) > 1 || found[0].up > 0 {
		return 0, false
	}
	return found[0].slot, true
}

// variable compiles a name. Unknown gives its value where it has none.
func (c *compiler) variable(name string, unknown code) code {
	if isSpecial(name) {
		specials, variable := &c.special, c.special.named(name)
		return func(f *frame) value.Value {
			if v := specials.get(variable); !v.IsUnset() {
				return v
			}
			return unknown(f)
		}
	}
	if name == "PI" {
		unknown = constant(value.Number(math.Pi))
	}
	found, isSure := c.locations(name)
	c.cost += costOfReading(found)
	if isSure {
		unknown, found = read(found[len(found)-1]), found[:len(found)-1]
	}
	for i := len(found) - 1; i >= 0; i-- {
		unknown = readIfSet(found[i], unknown)
	}
	return unknown
}

func costOfReading(variables []location) (cost int) {
	for _, at := range variables {
		cost += 1 + at.up/2
	}
	return cost
}

func read(at location) code {
	if slot := at.slot; at.up == 0 {
		return func(f *frame) value.Value { return f.slots[slot] }
	}
	return func(f *frame) value.Value { return f.up(at.up).slots[at.slot] }
}

func readIfSet(at location, otherwise code) code {
	return func(f *frame) value.Value {
		if v := f.up(at.up).slots[at.slot]; !v.IsUnset() {
			return v
		}
		return otherwise(f)
	}
}

// A target is where an assignment puts its value: in a special variable, or else a slot.
type target struct {
	special *special
	slot    int
}

// assignable declares a name in the current scope, and lets later code see it.
func (c *compiler) assignable(name string) target {
	c.Spend(compileCost)
	if isSpecial(name) {
		c.cost += specialCost
		return target{special: c.special.named(name)}
	}
	v := c.scope.declare(name)
	v.isAssigned = true
	return target{slot: v.slot}
}

func (m *machine) assign(f *frame, to target, v value.Value) {
	if to.special == nil {
		f.slots[to.slot] = v
	} else {
		m.special.set(to.special, v)
	}
}

// An assignment is a compiled name = value.
type assignment struct {
	target
	value code
}

// An assignmentList is the assignments of one scope before they are compiled. What is wrong
// with them is told only if they run.
type assignmentList struct {
	args     []syntax.Arg
	warnings []warning
}

type warning struct {
	at      syntax.Span
	message string
}

func (l *assignmentList) warnLater(at syntax.Span, message string) {
	if len(l.warnings) < maxWarnings {
		l.warnings = append(l.warnings, warning{at, message})
	}
}

// assignments are those of one scope, in their order.
type assignments struct {
	list        []assignment
	unset       []int // the slots that a function might read too early
	hasSpecials bool
	warnings    []warning // that are yet to be given
}

// assignments compiles some into the current scope. If functions are defined there, they
// can see all the names.
func (c *compiler) assignments(source assignmentList, hasFunctions bool) *assignments {
	compiled := &assignments{warnings: source.warnings}
	for _, a := range source.args {
		if isSpecial(a.Name) {
			compiled.hasSpecials = true
		} else if hasFunctions {
			compiled.unset = append(compiled.unset, c.scope.declare(a.Name).slot)
		}
	}
	for _, a := range source.args {
		v := c.expr(a.Value)
		c.cost++
		compiled.list = append(compiled.list, assignment{c.assignable(a.Name), v})
	}
	return compiled
}

func (m *machine) warnOf(all *assignments) {
	for _, w := range all.warnings {
		m.warn(w.at, "%s", w.message)
	}
	all.warnings = nil
}

func (m *machine) assignAll(f *frame, all *assignments) {
	if all.warnings != nil {
		m.warnOf(all)
	}
	for _, slot := range all.unset {
		f.slots[slot] = value.Unset()
	}
	for i := range all.list {
		a := &all.list[i]
		m.assign(f, a.target, a.value(f))
	}
}
