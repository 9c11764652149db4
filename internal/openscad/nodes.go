package openscad

import (
	"fmt"

	"csg/solid"
)

// A definition says how one kind of node is built.
type definition struct {
	build      func(*call) shape
	positional []string // the names of the arguments that may come without one
	// costly marks a node that has to work its children out as it is read.
	// Its shape is kept for the next node with the same text.
	costly bool
}

var nodes = map[string]definition{
	"cube":           {build: solidNode(cube), positional: []string{"size", "center"}},
	"sphere":         {build: solidNode(sphere), positional: []string{"r", "d"}},
	"cylinder":       {build: solidNode(cylinder), positional: []string{"h", "r1", "r2", "center", "r", "d", "d1", "d2"}},
	"polyhedron":     {build: solidNode(polyhedron), positional: []string{"points", "faces"}},
	"square":         {build: profileNode(square), positional: []string{"size", "center"}},
	"circle":         {build: profileNode(circle), positional: []string{"r", "d"}},
	"polygon":        {build: profileNode(polygon), positional: []string{"points", "paths"}},
	"import":         {build: importFile, positional: []string{"file", "layer", "convexity", "origin", "scale"}},
	"text":           {build: profileNode(textProfile), positional: []string{"text", "size", "font", "direction", "language", "script", "halign", "valign", "spacing"}, costly: true},
	"surface":        {build: solidNode(surface), positional: []string{"file", "center", "convexity", "invert"}, costly: true},
	"multmatrix":     {build: transformNode(matrix), positional: []string{"m"}},
	"resize":         {build: resize, positional: []string{"newsize", "auto"}, costly: true},
	"color":          {build: colorNode, positional: []string{"c", "alpha"}},
	"group":          {build: union},
	"render":         {build: union},
	"union":          {build: union},
	"difference":     {build: difference},
	"intersection":   {build: intersection},
	"hull":           {build: hull},
	"minkowski":      {build: minkowski, costly: true},
	"offset":         {build: profileNode(offset), positional: []string{"r", "delta", "chamfer"}, costly: true},
	"fill":           {build: profileNode(fill), costly: true},
	"projection":     {build: profileNode(projection), positional: []string{"cut"}},
	"linear_extrude": {build: solidNode(linearExtrude), positional: []string{"height", "v", "scale", "center", "twist", "slices", "segments"}, costly: true},
	"rotate_extrude": {build: solidNode(rotateExtrude), costly: true},
}

func solidNode(build func(*call) solid.Solid) func(*call) shape {
	return func(c *call) shape { return shape{solid: build(c)} }
}

func profileNode(build func(*call) solid.Profile) func(*call) shape {
	return func(c *call) shape { return shape{profile: build(c)} }
}

// childMode returns the mode of the children of a node that has mode m.
func childMode(name string, m mode) mode {
	if m >= dropped {
		return m
	}
	switch name {
	case "hull":
		return hulled
	case "minkowski", "projection":
		return keepsFlat
	case "multmatrix", "translate", "rotate", "scale", "mirror", "group", "color", "render", "union":
		return m
	}
	return built
}

func unknownNode(name string, at int) fault {
	if name == "roof" {
		return fault{at, at + len(name), name + " nodes are not supported", ""}
	}
	return fault{at, at + len(name), fmt.Sprintf("unknown node %.40q", name), flatHint}
}

// sourceOnly holds the modules that an export writes as other nodes, or with other defaults.
var sourceOnly = map[string]definition{
	"translate": {build: transformNode(translation), positional: []string{"v"}},
	"rotate":    {build: transformNode(rotation), positional: []string{"a", "v"}},
	"scale":     {build: transformNode(scaling), positional: []string{"v"}},
	"mirror":    {build: transformNode(reflection), positional: []string{"v"}},

	"rotate_extrude": {build: solidNode(rotateExtrudeInSource), positional: []string{"angle", "start"}, costly: true},
}

func moduleNamed(name string) definition {
	if d, ok := sourceOnly[name]; ok {
		return d
	}
	return nodes[name]
}
