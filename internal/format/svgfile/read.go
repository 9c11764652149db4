// Package svgfile reads and writes flat drawings as SVG.
//
// The reader parses the XML into a tree of elements, and applies the style sheets to
// it. It then traverses the tree with the inherited style and transform, flattens each
// shape's curves, and turns fills and strokes into outlines. The result is a tree of
// unions and intersections, which the importer evaluates. [OpenSCAD] is a second
// traversal of the same elements, which gives the results of that program.
package svgfile

import (
	"cmp"
	"net/url"
	"strings"

	"csg/geom"
	"csg/internal/format/drawing"
)

// Read returns all that a browser would paint, in any colour. The page's lower
// left corner is the origin. A fault in the file is a diag.Diagnostic.
func Read(path string, data []byte, precision float64) (drawing.Drawing, error) {
	d, err := parse(path, data)
	if err != nil {
		return drawing.Drawing{}, err
	}
	const millimetres = millimetresPerInch / pixelsPerInch
	root := d.elements[0]
	page := d.pageSize(root)
	v := view{document: d, precision: precision, style: initialStyle(), viewport: page}
	v.place = drawing.Matrix(millimetres, 0, 0, -millimetres, 0, page.Y*millimetres)
	shape := v.draw(root)
	return drawing.Drawing{Shape: shape, LeftOut: d.LeftOut}, d.Fault
}

// pageSize returns the size of the page in pixels. A side that is not given follows
// from the viewBox.
func (d *document) pageSize(root *element) geom.Vec2 {
	box, hasBox := d.viewBox(root)
	width, height := d.length(root, "width", 0, 0), d.length(root, "height", 0, 0)
	if !hasBox || width > 0 && height > 0 {
		return geom.V2(width, height)
	}
	return box.size.Scale(cmp.Or(max(width/box.size.X, height/box.size.Y, 0), 1))
}

// A view is the state that an element inherits from its ancestors.
type view struct {
	*document
	style
	precision float64
	place     geom.Affine // from user units to the result
	viewport  geom.Vec2   // what percentages refer to
	clipping  bool        // inside a clip path, where only geometry counts
}

// enter reports whether an element may be drawn. It fails on a circular reference, on
// nesting that is too deep, and when the budget is used up. If it succeeds, leave must
// follow.
func (d *document) enter(e *element) bool {
	switch {
	case e.open:
		d.fail(e, "<%s> refers to itself", e.name)
	case d.Depth > drawing.MaxDepth:
		d.fail(e, "copies are nested more than %d deep", drawing.MaxDepth)
	}
	const bytesPerPoint = 64 // of attributes, which cost as much as one point of the budget
	if !d.Afford(e.at, 1+float64(e.length)/bytesPerPoint) {
		return false
	}
	e.open, d.Depth = true, d.Depth+1
	return true
}

func (d *document) leave(e *element) {
	e.open, d.Depth = false, d.Depth-1
	d.Afford(e.at, 0) // fails if the element's curves used up the budget
}

func (v view) draw(e *element) drawing.Shape {
	if e.name == "symbol" || e.name == "clipPath" {
		return drawing.Shape{} // these show only by reference
	}
	return v.instance(e, e)
}

// instance draws an element. The user is the <use> that refers to it, which may set
// its size, or else the element itself.
func (v view) instance(e, user *element) drawing.Shape {
	if e.keyword("display") == "none" || isZero(e.property("opacity")) || !v.enter(e) {
		return drawing.Shape{}
	}
	defer v.leave(e)
	v.inherit(e)
	if v.place = v.transform(e).Then(v.place); v.place.Det() == 0 {
		return drawing.Shape{}
	}
	return v.clipped(e, v.content(e, user))
}

func (v view) content(e, user *element) drawing.Shape {
	switch e.name {
	case "svg", "symbol":
		return v.inside(e, user).group(e.children)
	case "g", "a", "clipPath":
		return v.group(e.children)
	case "switch":
		return v.firstChoice(e)
	case "use":
		return v.use(e)
	}
	if isShape(e.name) {
		return v.paint(e)
	}
	v.noteUndrawable(e)
	return drawing.Shape{}
}

func (d *document) noteUndrawable(e *element) {
	switch e.name {
	case "text", "flowRoot", "image", "foreignObject":
		d.LeftOut["<"+e.name+">"]++
	}
}

func (v view) group(children []*element) (group drawing.Shape) {
	for _, child := range children {
		if shape := v.draw(child); !shape.IsBlank() {
			group.Parts = append(group.Parts, shape)
		}
	}
	return group
}

// firstChoice draws the first child of a <switch> that needs no extension.
func (v view) firstChoice(e *element) drawing.Shape {
	for _, child := range e.children {
		if _, special := child.attributes["requiredExtensions"]; !special && child.name != "" && child.name != "title" && child.name != "desc" {
			return v.draw(child)
		}
	}
	return drawing.Shape{}
}

// inside returns the view within a new viewport.
func (v view) inside(e, user *element) view {
	side := func(name string, percentBase float64) float64 {
		return v.document.length(user, name, percentBase, v.document.length(e, name, percentBase, percentBase))
	}
	if e.parent != nil {
		v.place = drawing.Move(v.length(e, "x", "x"), v.length(e, "y", "y")).Then(v.place)
		v.viewport = geom.V2(side("width", v.viewport.X), side("height", v.viewport.Y))
	}
	if box, ok := v.viewBox(e); ok {
		v.place = drawing.Move(-box.corner.X, -box.corner.Y).Then(fit(e, box.size, v.viewport)).Then(v.place)
		v.viewport = box.size
	}
	return v
}

func (v view) use(e *element) drawing.Shape {
	target := v.target(e.attributes["href"])
	if target == nil {
		return drawing.Shape{}
	}
	v.place = drawing.Move(v.length(e, "x", "x"), v.length(e, "y", "y")).Then(v.place)
	return v.instance(target, e)
}

// target returns the element that "#id" names, or nil.
func (d *document) target(reference string) *element {
	id, local := strings.CutPrefix(strings.TrimSpace(reference), "#")
	unescaped, _ := url.PathUnescape(id) // "" if it is not escaped properly, which names nothing
	if e := cmp.Or(d.byID[id], d.byID[unescaped]); local && e != nil {
		return e
	}
	d.LeftOut["references to what is not in the file"]++
	return nil
}

func (v view) clipped(e *element, shape drawing.Shape) drawing.Shape {
	if shape.IsBlank() {
		return shape
	}
	if isSet(e.keyword("mask")) {
		v.LeftOut["masks"]++
	}
	if !isSet(e.keyword("clip-path")) {
		return shape
	}
	clip := v.target(strings.Trim(strings.TrimPrefix(e.property("clip-path"), "url"), `()"' `))
	if clip == nil {
		return shape
	} else if clip.keyword("clipPathUnits") == "objectboundingbox" {
		v.LeftOut["clip paths relative to a bounding box"]++
		return shape
	}
	v.style, v.clipping = initialStyle(), true
	return drawing.Shape{Parts: []drawing.Shape{shape, v.instance(clip, clip)}, Combine: drawing.All}
}
