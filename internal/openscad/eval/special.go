package eval

import (
	"csg/internal/openscad/value"
)

// A special is a variable whose name starts with $. Its scope is dynamic: it has the value
// that the innermost running call or block gave it.
type special struct {
	value value.Value // or Unset
	level int         // the length of the undo log once it was set
}

// A specialValue is a value that a special variable had.
type specialValue struct {
	of  *special
	was special
}

// specials are all the special variables of a run.
type specials struct {
	byName map[string]*special
	undo   []specialValue
	// watch, while the top of a used file is evaluated, takes what that reads from outside.
	watch *watch

	fn, fa, fs, parentModules *special
}

// A watch lists the special variables that were read and had been set before a level.
type watch struct {
	level  int
	reads  []specialValue
	isRead map[*special]bool
}

func isSpecial(name string) bool { return name != "" && name[0] == '$' && name != childCount }

// childCount looks special, but its scope is the module's body.
const childCount = "$children"

func (s *specials) setDefaults(preview bool) {
	s.byName = map[string]*special{}
	vector := func(x, y, z float64) value.Value {
		return value.List([]value.Value{value.Number(x), value.Number(y), value.Number(z)})
	}
	for name, v := range map[string]value.Value{
		"$fn": value.Number(0), "$fa": value.Number(12), "$fs": value.Number(2),
		"$preview": value.Bool(preview),
		"$vpr":     vector(55, 0, 25), "$vpt": vector(0, 0, 0), "$vpd": value.Number(140), "$vpf": value.Number(22.5),
	} {
		s.named(name).value = v
	}
	s.fn, s.fa, s.fs, s.parentModules = s.named("$fn"), s.named("$fa"), s.named("$fs"), s.named("$parent_modules")
}

func (s *specials) named(name string) *special {
	if s.byName[name] == nil {
		s.byName[name] = &special{value: value.Unset()}
	}
	return s.byName[name]
}

func (s *specials) get(variable *special) value.Value {
	if s.watch != nil {
		s.watch.note(variable)
	}
	return variable.value
}

func (w *watch) note(variable *special) {
	if variable.level <= w.level && !w.isRead[variable] {
		w.isRead[variable] = true
		w.reads = append(w.reads, specialValue{variable, *variable})
	}
}

// stillHold reports whether some variables have the values that they had.
func (s *specials) stillHold(reads []specialValue) bool {
	for _, r := range reads {
		if !s.get(r.of).IsIdentical(r.was.value) {
			return false
		}
	}
	return true
}

// set gives a variable a value until restore is called with an earlier mark.
func (s *specials) set(variable *special, v value.Value) {
	s.undo = append(s.undo, specialValue{variable, *variable})
	*variable = special{v, len(s.undo)}
}

// compact keeps, of the undo log from a mark on, only each variable's oldest entry. So tail
// calls that set special variables do not make the log grow.
func (s *specials) compact(mark int) {
	const longTail = 1000
	if len(s.undo)-mark < longTail+2*len(s.byName) {
		return
	}
	kept := s.undo[:mark]
	for _, entry := range s.undo[mark:] {
		if entry.was.level <= mark {
			kept = append(kept, entry)
			entry.of.level = len(kept)
		}
	}
	s.undo = kept
}

func (s *specials) mark() int { return len(s.undo) }

func (s *specials) restore(mark int) {
	for i := len(s.undo) - 1; i >= mark; i-- {
		*s.undo[i].of = s.undo[i].was
	}
	s.undo = s.undo[:mark]
}
