package eval

import (
	"slices"

	"csg/internal/base/diag"
	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// A Node is a call of a built-in module that makes or changes geometry. Loops, conditions and
// the program's own modules leave only a "group" of their children, or the child if there
// is just one. Statements that are marked with % or * leave nothing.
type Node struct {
	Module string
	// Arguments are as they were written, but for those that set special variables.
	Arguments  []Argument
	Fn, Fa, Fs value.Value // $fn, $fa and $fs
	Children   []*Node
	// At is where the module's name stands. It has no file for a group that no call names.
	At syntax.Span

	caller *moduleCall
}

// An Argument has no name if it is positional.
type Argument struct {
	Name  string
	Value value.Value
}

// Calls returns the calls of modules that led to the node, the innermost first.
func (n *Node) Calls() []diag.Call { return traceOf(n.caller.appendSites(nil)) }

// takesChildren lists the modules that leave a node, and whether each looks at its children.
var takesChildren = map[string]bool{
	"cube": false, "sphere": false, "cylinder": false, "polyhedron": false,
	"square": false, "circle": false, "polygon": false, "text": false, "import": false, "surface": false,
	"translate": true, "rotate": true, "scale": true, "mirror": true, "multmatrix": true, "resize": true, "color": true,
	"group": true, "render": true, "union": true, "difference": true, "intersection": true,
	"hull": true, "minkowski": true, "offset": true, "fill": true, "projection": true,
	"linear_extrude": true, "rotate_extrude": true,
}

var emptyGroup = &Node{Module: "group"}

// takeNodes pops the nodes from an index on.
func (m *machine) takeNodes(first int) []*Node {
	nodes := slices.Clone(m.nodes[first:])
	m.nodes = m.nodes[:first]
	return nodes
}

// group pops the nodes from an index on, and returns one that stands for them all.
func (m *machine) group(first int) *Node {
	switch len(m.nodes) - first {
	case 0:
		return emptyGroup
	case 1:
		node := m.nodes[first]
		m.nodes = m.nodes[:first]
		return node
	}
	m.Spend(nodeCost + len(m.nodes) - first)
	return &Node{Module: "group", Children: m.takeNodes(first)}
}

func (m *machine) pushNode(n *Node) {
	if len(m.nodes) == cap(m.nodes) {
		m.nodes = value.Grow(m.Meter, m.nodes)
	}
	m.nodes = append(m.nodes, n)
}

// grouped returns an action that leaves just one node.
func (m *machine) grouped(body action) action {
	return func(f *frame) {
		first := len(m.nodes)
		body(f)
		m.pushNode(m.group(first))
	}
}

// geometry compiles a call of a module that leaves a node.
func (c *compiler) geometry(s *syntax.Stmt) action {
	m, site, children := c.machine, c.callSite(s.Span, s.Name, s.Args), func(*frame) {}
	if takesChildren[s.Name] {
		children = c.block(s.Body).whole(m)
	} else if len(s.Body) > 0 {
		children = func(*frame) {
			m.warn(s.Span, "%s takes no children, so what follows it is ignored: a semicolon may be missing", s.Name)
		}
	}
	specials := c.specialArguments(s.Args)
	c.cost += nodeCost + specialCost*len(s.Args)
	return func(f *frame) {
		n := &Node{Module: s.Name, Arguments: make([]Argument, 0, len(s.Args)), At: s.Span, caller: m.modules}
		mark, first := m.special.mark(), len(m.items)
		m.pushArguments(site, f)
		for i, v := range m.items[first:] {
			if specials[i] != nil {
				m.special.set(specials[i], v)
			} else {
				n.Arguments = append(n.Arguments, Argument{s.Args[i].Name, v})
			}
		}
		m.items = m.items[:first]
		n.Fn, n.Fa, n.Fs = m.special.fn.value, m.special.fa.value, m.special.fs.value
		first = len(m.nodes)
		children(f)
		n.Children = m.takeNodes(first)
		m.special.restore(mark)
		m.pushNode(n)
	}
}

// specialArguments returns the special variable that each argument sets, or nil.
func (c *compiler) specialArguments(args []syntax.Arg) []*special {
	specials := make([]*special, len(args))
	for i, a := range args {
		if isSpecial(a.Name) {
			specials[i] = c.special.named(a.Name)
		}
	}
	return specials
}
