package openscad

import (
	"fmt"
	"slices"

	"csg/geom"
	"csg/solid"
)

// A definition says how one kind of node is built.
type definition struct {
	build      func(*call) solid.Solid
	positional []string // the names of the arguments that may come without one
}

// childMode returns the mode of the children of a node that has mode m.
func childMode(name string, m mode) mode {
	if m >= dropped {
		return m
	}
	switch name {
	case "hull":
		return hulled
	case "multmatrix", "group", "color", "render", "union":
		return m
	}
	return built
}

var nodes = map[string]definition{
	"cube":         {cube, []string{"size", "center"}},
	"sphere":       {sphere, []string{"r"}},
	"cylinder":     {cylinder, []string{"h", "r1", "r2", "center"}},
	"polyhedron":   {polyhedron, []string{"points", "faces"}},
	"multmatrix":   {multmatrix, []string{"m"}},
	"group":        {build: union},
	"color":        {build: union},
	"render":       {build: union},
	"union":        {build: union},
	"difference":   {build: difference},
	"intersection": {build: intersection},
	"hull":         {build: hull},
	"minkowski":    {build: minkowski},
}

// unsupported lists the other nodes that OpenSCAD exports.
var unsupported = []string{
	"circle", "fill", "import", "linear_extrude", "offset", "polygon",
	"projection", "resize", "roof", "rotate_extrude", "square", "surface", "text",
}

func unknownNode(name string, at int) fault {
	if slices.Contains(unsupported, name) {
		return fault{at, at + len(name), name + " nodes are not supported", ""}
	}
	return fault{at, at + len(name), fmt.Sprintf("unknown node %.40q", name), flatHint}
}

func union(c *call) solid.Solid { return solid.Union(c.children...) }

func intersection(c *call) solid.Solid { return solid.Intersection(c.children...) }

func difference(c *call) solid.Solid {
	if len(c.children) == 0 {
		return solid.Solid{}
	}
	return solid.Difference(c.children[0], c.children[1:]...)
}

func hull(c *call) solid.Solid { return solid.Hull(c.children...) }

func minkowski(c *call) solid.Solid {
	var sum solid.Solid
	for _, child := range c.children {
		if empty, _ := child.IsEmpty(c.parser.ctx); empty {
			continue
		} else if sum == (solid.Solid{}) {
			sum = child
		} else {
			sum = solid.Minkowski(sum, child)
		}
	}
	return sum
}

func multmatrix(c *call) solid.Solid {
	m := matrix(c)
	if !m.IsFinite() || m.Det() == 0 {
		return solid.Solid{} // OpenSCAD removes the first, and the second has no volume
	}
	return union(c).Transform(m)
}

// matrix fills in missing entries from the identity. Of the last row only the
// last entry counts, which divides the others.
func matrix(c *call) geom.Affine {
	rows, given := [4][4]float64{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, c.value("m")
	valid := given.kind() == list || given.kind() == undefined
	for i, row := range given.items() {
		valid = valid && i < len(rows) && row.numbers(rows[i][:], 0)
	}
	if !valid {
		c.refuse("m", "a matrix of up to 4×4 numbers")
	}
	var m geom.Affine
	for i := range m {
		for j := range m[i] {
			m[i][j] = rows[i][j] / rows[3][3]
		}
	}
	return m
}
