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

func (l *layout) newFrame(parent *frame) *frame {
	return &frame{slots: make([]value.Value, l.size), parent: parent}
}

// A scope is the names that one construct declares.
type scope struct {
	parent *scope
	layout *layout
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
func (s *scope) inner() *scope { return &scope{parent: s, layout: s.layout} }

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
func (s *scope) locations(name string) (found []location, isSure bool) {
	for l := (lookup{scope: s}); l.scope != nil; l.next() {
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
	found, isSure := c.scope.locations(e.Text)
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
	found, isSure := c.scope.locations(name)
	if isSure {
		unknown, found = read(found[len(found)-1]), found[:len(found)-1]
	}
	for i := len(found) - 1; i >= 0; i-- {
		unknown = readIfSet(found[i], unknown)
	}
	return unknown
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
	if isSpecial(name) {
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

// assignments are those of one scope, in their order.
type assignments struct {
	list        []assignment
	unset       []int // the slots that a function might read too early
	hasSpecials bool
}

// assignments compiles some into the current scope. If functions are defined there, they
// can see all the names.
func (c *compiler) assignments(args []syntax.Arg, hasFunctions bool) *assignments {
	compiled := &assignments{}
	for _, a := range args {
		if isSpecial(a.Name) {
			compiled.hasSpecials = true
		} else if hasFunctions {
			compiled.unset = append(compiled.unset, c.scope.declare(a.Name).slot)
		}
	}
	for _, a := range args {
		v := c.expr(a.Value)
		compiled.list = append(compiled.list, assignment{c.assignable(a.Name), v})
	}
	return compiled
}

func (m *machine) assignAll(f *frame, all *assignments) {
	for _, slot := range all.unset {
		f.slots[slot] = value.Unset()
	}
	for i := range all.list {
		a := &all.list[i]
		m.assign(f, a.target, a.value(f))
	}
}
