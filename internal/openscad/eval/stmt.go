package eval

import (
	"math"

	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// statement compiles an instantiation or an if, with its modifiers. It leaves one node or none.
func (c *compiler) statement(s *syntax.Stmt) action {
	defer c.unnest(c.nest(s.Span, 4))
	var run action
	m, cost := c.machine, statementCost+c.costOf(func() { run = c.unmarked(s) })
	return func(f *frame) {
		m.at = &s.Span
		m.Spend(cost)
		if s.Modifiers&(syntax.Root|syntax.Background) == 0 {
			run(f)
			return
		}
		first, isRoot := len(m.nodes), s.Modifiers&syntax.Root != 0 && !m.rootTaken
		m.rootTaken = m.rootTaken || isRoot
		run(f)
		if isRoot && len(m.nodes) > first {
			m.root = m.nodes[first]
		} else if isRoot {
			m.rootTaken = false
		}
		if s.Modifiers&syntax.Background != 0 {
			m.nodes = m.nodes[:first]
		}
	}
}

func (c *compiler) unmarked(s *syntax.Stmt) action {
	m := c.machine
	if s.Kind == syntax.IfElse {
		return c.ifElse(s)
	}
	if to, _ := c.findCallee(s.Name, modulesOf); to.definition != nil {
		return c.callModule(s, &to)
	} else if _, isGeometry := takesChildren[s.Name]; isGeometry {
		return c.geometry(s)
	}
	body := func() action { return c.block(s.Body).whole(m) }
	switch s.Name {
	case "for":
		return m.grouped(c.statementLoops(s, body))
	case "intersection_for":
		return c.intersectionFor(s, c.statementLoops(s, body))
	case "let":
		return m.grouped(c.letAction(s.Args, false, true, body))
	case "assign":
		return m.grouped(c.assignStatement(s, body))
	case "echo":
		return c.effectThen(c.echo(s.Span, s.Args), s)
	case "assert":
		return c.effectThen(c.assertion(s.Span, s.Args), s)
	case "children", "child":
		return c.children(s)
	}
	return func(*frame) { m.warn(s.Span, "the module %s is not defined, so this is left out", s.Name) }
}

// statementLoops differs from a list's loops in that without a variable it does nothing.
func (c *compiler) statementLoops(s *syntax.Stmt, compileBody func() action) action {
	if len(s.Args) == 0 {
		return func(*frame) {}
	}
	return c.loops(s.Args, false, compileBody)
}

// assignStatement compiles the forerunner of let, whose values do not see each other.
func (c *compiler) assignStatement(s *syntax.Stmt, compileBody func() action) action {
	m, site := c.machine, c.callSite(s.Span, s.Name, s.Args)
	var targets []target
	var body action
	c.within(c.scope.inner(), func() {
		for _, a := range s.Args {
			targets = append(targets, c.assignable(a.Name))
		}
		body = compileBody()
	})
	return func(f *frame) {
		mark, first := m.special.mark(), len(m.items)
		m.pushArguments(site, f)
		for i, v := range m.items[first:] {
			m.assign(f, targets[i], v)
		}
		m.items = m.items[:first]
		body(f)
		m.special.restore(mark)
	}
}

func (c *compiler) ifElse(s *syntax.Stmt) action {
	m, otherwise := c.machine, func(*frame) {}
	holds, then := c.test(s.Value), m.grouped(c.block(s.Body).whole(m))
	if s.HasElse {
		otherwise = m.grouped(c.block(s.Else).whole(m))
	}
	return func(f *frame) {
		if holds(f) {
			then(f)
		} else {
			otherwise(f)
		}
	}
}

func (c *compiler) intersectionFor(s *syntax.Stmt, loop action) action {
	m := c.machine
	c.cost += nodeCost
	return func(f *frame) {
		first := len(m.nodes)
		loop(f)
		m.pushNode(&Node{Module: "intersection", Children: m.takeNodes(first), At: s.Span, caller: m.modules})
	}
}

// effectThen compiles echo or assert, which leave a node only if their children do.
func (c *compiler) effectThen(effect func(*frame), s *syntax.Stmt) action {
	if len(s.Body) == 0 {
		return effect
	}
	m := c.machine
	body := c.block(s.Body).whole(m)
	return func(f *frame) {
		first := len(m.nodes)
		effect(f)
		if body(f); len(m.nodes) > first {
			m.pushNode(m.group(first))
		}
	}
}

func (c *compiler) callModule(s *syntax.Stmt, to *callee) action {
	m, site := c.machine, c.callSite(s.Span, s.Name, s.Args)
	children := c.block(s.Body)
	return func(caller *frame) {
		m.descend(site)
		mark, first, outer := m.special.mark(), len(m.nodes), m.modules
		parent := m.parentFor(to, caller)
		b := m.bindingOf(site, to.definition)
		f := m.fill(site, b, caller, parent)
		f.children, f.caller = children, caller
		f.slots[b.childCount] = value.Number(float64(len(f.children.statements)))
		m.modules = &moduleCall{site: site, parent: outer, depth: outer.count() + 1}
		m.special.set(m.special.parentModules, value.Number(float64(m.modules.depth)))
		m.Spend(b.cost + allocationCost)
		b.body(f)
		b.release(f)
		m.special.restore(mark)
		m.modules, m.depth = outer, m.depth-site.nesting
		m.pushNode(m.group(first))
	}
}

// count returns how many modules are running, of which c is the innermost.
func (c *moduleCall) count() int {
	if c == nil {
		return 0
	}
	return c.depth
}

// children compiles a call of the children of the module in whose body it stands. Its
// forerunner, child, takes the first if it is given no index.
func (c *compiler) children(s *syntax.Stmt) action {
	l := lookup{scope: c.scope}
	for l.scope != nil && !l.layout.isModule {
		l.next()
	}
	if l.scope == nil {
		return func(*frame) {}
	}
	c.cost += callCost + l.up/2
	m, site, specials := c.machine, c.callSite(s.Span, s.Name, s.Args), c.specialArguments(s.Args)
	return func(f *frame) {
		m.descend(site)
		module, mark, first := f.up(l.up), m.special.mark(), len(m.items)
		m.pushArguments(site, f)
		chosen := value.Unset()
		for i, v := range m.items[first:] {
			if specials[i] != nil {
				m.special.set(specials[i], v)
			} else if chosen.IsUnset() {
				chosen = v
			}
		}
		m.items = m.items[:first]
		if chosen.IsUnset() && s.Name == "child" {
			chosen = value.Number(0)
		}
		m.runChildren(s.Span, module, chosen)
		m.special.restore(mark)
		m.depth -= site.nesting
	}
}

// runChildren runs those with the chosen indexes, or all if that is unset.
func (m *machine) runChildren(at syntax.Span, module *frame, chosen value.Value) {
	all, first := module.children.statements, len(m.nodes)
	indexes := sequence{numbers: value.Range{Step: 1}, length: len(all)}
	isValid := func(v value.Value) bool {
		return v.IsNumber() && v.Number() > -1 && math.Trunc(v.Number()) < float64(len(all))
	}
	switch {
	case chosen.IsUnset():
	case chosen.Is(value.ListKind) || chosen.Is(value.RangeKind) || isValid(chosen):
		indexes = m.sequenceOf(at, chosen)
	default:
		m.warnOfChild(at, chosen, len(all))
		return
	}
	m.enter(module.children, module.caller)
	for i := range indexes.length {
		if index := indexes.at(i); isValid(index) {
			all[int(index.Number())](module.caller)
		} else {
			m.warnOfChild(at, index, len(all))
		}
	}
	m.pushNode(m.group(first))
}

func (m *machine) warnOfChild(at syntax.Span, index value.Value, count int) {
	m.warn(at, "there is no child %.40s: the module has %d", m.Append(nil, index), count)
}
