package openscad

import (
	"fmt"
	"image/color"
	"slices"

	"csg/geom"
)

// A call is a node that has been read, with its children built.
type call struct {
	*builder
	name      string
	mode      mode
	arguments []argument
	children  shapes // valid only during the call

	hasBadItem bool // a list has been refused for one of its items
}

type argument struct {
	name     string
	at       int // where its value is in an export's text
	from, to int // where its value is in the builder's data
}

func (c *call) build(d definition) shape {
	s := d.build(c)
	c.check(s.err())
	if c.name != "difference" && s.color() == (color.NRGBA{}) { // what cuts gives no colour
		s = s.painted(c.children.color())
	}
	return s
}

// check fails if there is an error, and reports whether all is well.
func (c *call) check(err error) bool {
	if err != nil {
		c.fail(err.Error())
	}
	return err == nil
}

func (c *call) failed() bool { return c.reader.failed() }

// outlines works out the union of the flat children. The result is read-only.
func (c *call) outlines() [][]geom.Vec2 {
	outlines, err := c.children.profile().Outlines(c.ctx)
	c.check(err)
	return outlines
}

func (c *call) fail(problem string) { c.reader.failNode(c.name+": "+problem, "") }

// reject reports a problem that OpenSCAD only warns of.
func (c *call) reject(problem string) { c.reader.rejectNode(c.name+": "+problem, "") }

func (c *call) warn(messages ...string) {
	for _, message := range messages {
		c.reader.warnOfNode(message)
	}
}

// refuse rejects an argument, and says what it must be.
func (c *call) refuse(name, wanted string) {
	if !c.reader.isStrict() && c.isUnchecked(name) {
		return
	}
	c.reader.rejectArgument(c.argument(name), fmt.Sprintf("%s: %s must be %s", c.name, name, wanted))
}

// isUnchecked reports whether OpenSCAD passes over a wrong type in an argument without a
// warning. Libraries rely on that, as with r = false for a radius that is left out.
func (c *call) isUnchecked(name string) bool {
	switch name {
	case "center", "cut", "chamfer", "invert", "auto", "newsize", "m", "dpi",
		"r", "r1", "r2", "d", "d1", "d2", "delta", "twist", "angle", "start":
		return true
	}
	return name == "h" && c.name == "cylinder"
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
	return c.data[a.from:a.to]
}

// plain returns a number or Boolean argument as a number, or otherwise if it is
// left out. An argument of another kind is refused, and wanted describes the
// right one.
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

// finite takes a number that is not finite as left out, as OpenSCAD does.
func (c *call) finite(name string, otherwise float64) float64 {
	if x := c.number(name, otherwise); isFinite(x) {
		return x
	}
	return otherwise
}

// pair returns an argument of two numbers. One number stands for both, and the
// default is 1.
func (c *call) pair(name string) geom.Vec2 {
	var xy [2]float64
	if c.value(name).numbers(xy[:], 2) {
		return geom.V2(xy[0], xy[1])
	}
	both := c.plain(name, number, "a number or a list of two numbers", 1)
	return geom.V2(both, both)
}

// text returns "" for what is not a string.
func (c *call) text(name string) string {
	if v := c.value(name); v.kind() == text {
		return c.strings[int(v[0].number)]
	}
	return ""
}
