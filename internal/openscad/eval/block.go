package eval

import (
	"csg/internal/openscad/syntax"
)

// A block is the compiled statements of a scope. All its assignments run first.
type block struct {
	assignments *assignments
	statements  []action
	cost        int
}

// contents are the statements of a scope by their kind, with the included files' in place.
type contents struct {
	assignments    []syntax.Arg
	instantiations []*syntax.Stmt
	hasFunctions   bool

	assigned  map[string]int // the index of each name's assignment
	including []string       // the files that are being read
}

// declare sorts statements, and adds their definitions to the current scope.
func (c *compiler) declare(into *contents, statements []*syntax.Stmt) {
	c.Spend(len(statements))
	for _, s := range statements {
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
	const steps = 20
	if c.Spend(steps); table == nil {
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
		into.assigned[s.Name] = len(into.assignments)
		into.assignments = append(into.assignments, syntax.Arg{Name: s.Name, Value: s.Value})
		return
	}
	// To override what another file sets is the usual way to configure a library.
	if old := into.assignments[i].Value; old.File == s.File && old != s.Value {
		c.warn(s.Span, "%s is assigned before, and only this last value counts", s.Name)
	}
	into.assignments[i].Value = s.Value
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

// maxBlockNesting is more than the statements of a few files can reach by themselves.
const maxBlockNesting = 10 * syntax.MaxNesting

func (c *compiler) compileContents(all *contents) *block {
	if c.nesting += 2; c.nesting > maxBlockNesting {
		c.fail(*c.at, "a file includes itself within a statement, in a recursion that does not end", "")
	}
	defer func() { c.nesting -= 2 }()
	b := &block{}
	b.cost = 1 + c.costOf(func() {
		b.assignments = c.assignments(all.assignments, all.hasFunctions)
		for _, s := range all.instantiations {
			b.statements = append(b.statements, c.statement(s))
		}
	})
	return b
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
