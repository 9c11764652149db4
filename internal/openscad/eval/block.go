package eval

import (
	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// A block is the compiled statements of a scope. All its assignments run first.
type block struct {
	assignments *assignments
	statements  []action
	cost        int // of the assignments
}

// contents are the statements of a scope by their kind, with the included files' in place.
type contents struct {
	assignmentList
	instantiations []*syntax.Stmt
	hasFunctions   bool

	assigned  map[string]int // the index of each name's assignment
	including []string       // the files that are being read
}

// declare sorts statements, and adds their definitions to the current scope.
func (c *compiler) declare(into *contents, statements []*syntax.Stmt) {
	for _, s := range statements {
		c.at = &s.Span
		c.Spend(compileCost)
		switch s.Kind {
		case syntax.Assignment:
			c.addAssignment(into, s)
		case syntax.DefineFunction:
			c.scope.functions, into.hasFunctions = c.define(c.scope.functions, s), true
		case syntax.DefineModule:
			c.scope.modules, into.hasFunctions = c.define(c.scope.modules, s), true
		case syntax.Include:
			c.include(into, s)
		case syntax.Use:
			c.use(s)
		default:
			into.instantiations = append(into.instantiations, s)
		}
	}
}

func (c *compiler) define(table map[string]*definition, s *syntax.Stmt) map[string]*definition {
	if table == nil {
		table = map[string]*definition{}
	}
	table[s.Name] = &definition{scope: c.scope, stmt: s}
	return table
}

// addAssignment lets a name's last value take the place of its first.
func (c *compiler) addAssignment(into *contents, s *syntax.Stmt) {
	into.hasFunctions = into.hasFunctions || s.Value.HasFunction
	i, isAssigned := into.assigned[s.Name]
	if !isAssigned {
		if into.assigned == nil {
			into.assigned = map[string]int{}
		}
		into.assigned[s.Name] = len(into.args)
		into.args = append(into.args, syntax.Arg{Name: s.Name, Value: s.Value})
		return
	}
	// To override what another file sets is the usual way to configure a library.
	if old := into.args[i].Value; old.File == s.File && old != s.Value {
		into.warnLater(s.Span, s.Name+" is assigned before, and only this last value counts")
	}
	into.args[i].Value = s.Value
}

// block compiles statements in a scope of their own.
func (c *compiler) block(statements []*syntax.Stmt) (b *block) {
	c.within(c.scope.inner(), func() {
		var all contents
		c.declare(&all, statements)
		b = c.compileContents(&all)
	})
	return b
}

func (c *compiler) compileContents(all *contents) *block {
	b := &block{}
	b.cost = 1 + c.costOf(func() { b.assignments = c.locatedAssignments(all.assignmentList, all.hasFunctions) })
	for _, s := range all.instantiations {
		b.statements = append(b.statements, c.statement(s))
	}
	return b
}

// locatedAssignments compiles assignments that are statements, and so say where the run is.
func (c *compiler) locatedAssignments(source assignmentList, hasFunctions bool) *assignments {
	defer c.unnest(c.nest(*c.at, 2))
	m, all := c.machine, c.assignments(source, hasFunctions)
	for i, a := range all.list {
		at, compute := &source.args[i].Value.Span, a.value
		all.list[i].value = func(f *frame) value.Value {
			m.at = at
			return compute(f)
		}
	}
	c.cost += len(all.list)
	return all
}

// whole returns the action that runs all of the block.
func (b *block) whole(m *machine) action {
	return func(f *frame) {
		mark := m.enter(b, f)
		for _, run := range b.statements {
			run(f)
		}
		m.special.restore(mark)
	}
}

// enter runs a block's assignments, and returns the mark to restore when it ends.
func (m *machine) enter(b *block, f *frame) int {
	m.Spend(b.cost)
	mark := m.special.mark()
	m.assignAll(f, b.assignments)
	return mark
}
