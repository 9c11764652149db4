package openscad

import (
	"fmt"
	"slices"

	"csg/solid"
)

// A call is a node that has been read, with its children built.
type call struct {
	parser    *parser
	name      string
	at        int
	mode      mode
	arguments []argument
	children  []solid.Solid // valid only during the call
}

type argument struct {
	name     string
	at       int // where its value is in the text
	from, to int // where its value is in the parser's data
}

func (c *call) build(d definition) solid.Solid {
	shape := d.build(c)
	if err := shape.Err(); err != nil {
		c.fail(err.Error())
	}
	return shape
}

func (c *call) fail(problem string) {
	c.parser.fail(fault{c.at, c.at + len(c.name), c.name + ": " + problem, ""})
}

// refuse fails at an argument that was given.
func (c *call) refuse(name, wanted string) {
	at := c.argument(name).at
	c.parser.fail(fault{at, at + 1, fmt.Sprintf("%s: %s must be %s", c.name, name, wanted), ""})
}

// argument returns the last one of this name, or one without a value.
func (c *call) argument(name string) argument {
	for _, a := range slices.Backward(c.arguments) {
		if a.name == name {
			return a
		}
	}
	return argument{}
}

func (c *call) value(name string) value {
	a := c.argument(name)
	return c.parser.data[a.from:a.to]
}

// plain returns the number that stands for an argument of the wanted kind.
func (c *call) plain(name string, k kind, wanted string, otherwise float64) float64 {
	v := c.value(name)
	if v.kind() == k {
		return v[0].number
	}
	if v.kind() != undefined {
		c.refuse(name, wanted)
	}
	return otherwise
}

func (c *call) number(name string, otherwise float64) float64 {
	return c.plain(name, number, "a number", otherwise)
}

func (c *call) flag(name string) bool { return c.plain(name, boolean, "true or false", 0) == 1 }

// radius lets the diameter win where both are given.
func (c *call) radius(radius, diameter string, otherwise float64) float64 {
	return c.number(diameter, 2*c.number(radius, otherwise)) / 2
}
