package svgfile

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/format/drawing"
	"csg/partition"
)

// OpenSCAD reads a file as that program does: whatever their paint, closed
// lines are filled by the even-odd rule and open ones are stroked.
type OpenSCAD struct {
	Sides      func(radius float64) float64
	CurveSteps float64 // $fn
	DPI        float64
	ID, Layer  string // each, unless it is "", picks what is drawn
}

// Read returns the drawing in a file. A fault in it is a diag.Diagnostic.
func (o OpenSCAD) Read(path string, data []byte) (drawing.Drawing, error) {
	d, err := parse(path, data)
	if err != nil {
		return drawing.Drawing{}, err
	}
	if !slices.ContainsFunc(d.elements, o.picks) {
		d.LeftOut["all elements, as none has that id or layer"] = len(d.elements)
	}
	root := d.elements[0]
	v := plainView{OpenSCAD: o, document: d}
	v.place = v.page(root)
	shape := v.draw(root)
	return drawing.Drawing{Shape: shape, LeftOut: d.LeftOut}, d.Fault
}

func (o OpenSCAD) picks(e *element) bool {
	if o.ID == "" {
		return o.Layer == "" && e.parent == nil || o.isLayer(e)
	} else if e.attributes["id"] != o.ID {
		return false
	}
	for o.Layer != "" && e != nil && !o.isLayer(e) {
		e = e.parent
	}
	return e != nil
}

func (o OpenSCAD) isLayer(e *element) bool {
	return o.Layer != "" && e.attributes["inkscape:groupmode"] == "layer" && e.attributes["inkscape:label"] == o.Layer
}

// A plainView is what an element inherits in OpenSCAD, which is no style.
type plainView struct {
	OpenSCAD
	*document
	place geom.Affine
	shown bool
}

// page keeps two habits of OpenSCAD's: without a viewBox a user unit is a
// millimetre, and the y of a viewBox moves the drawing down, not up.
func (v plainView) page(root *element) geom.Affine {
	box, hasBox := v.viewBox(root)
	width, shareX := v.side(root, "width", box.size.X)
	height, shareY := v.side(root, "height", box.size.Y)
	upright := drawing.Matrix(1, 0, 0, -1, 0, height)
	if !hasBox {
		return upright
	}
	return drawing.Move(-shareX*box.corner.X, shareY*box.corner.Y).Then(fit(root, box.size, geom.V2(width, height))).Then(upright)
}

// side returns millimetres, and the fraction of the viewBox that they stand for.
func (v plainView) side(root *element, name string, box float64) (length, share float64) {
	x, unit, given := v.measure(root, name)
	dot := millimetresPerInch / v.DPI
	switch {
	case !given:
		return box * dot, 1
	case unit == "":
		return x * dot, 1
	case unit == "%":
		return x / 100 * box * dot, x / 100
	}
	return x * pixelsIn(unit) / pixelsIn("mm"), 1
}

func (v plainView) draw(e *element) (shape drawing.Shape) {
	if e.name == "defs" || !v.enter(e) {
		return shape
	}
	defer v.leave(e)
	v.shown = v.picks(e) || v.shown && v.own(e, "display") != "none"
	if e.name == "g" || e.name == "use" || isFigure(e.name) {
		v.place = v.transform(e).Then(v.place)
	}
	if v.shown && isFigure(e.name) {
		return v.paint(e)
	} else if v.shown {
		v.noteUndrawable(e)
	}
	children := e.children
	if e.name == "use" {
		v.place = drawing.Move(v.length(e, "x", ""), v.length(e, "y", "")).Then(v.place)
		children = v.copied(e)
	}
	for _, child := range children {
		shape.Parts = append(shape.Parts, v.draw(child))
	}
	return shape
}

// copied returns what a <use> draws: only what an earlier <defs> holds.
func (v plainView) copied(use *element) []*element {
	target := v.target(use.attributes["href"])
	if target == nil {
		return nil
	}
	for e := target; e != nil && target.at < use.at && target.name != "symbol"; e = e.parent {
		if e.name == "defs" {
			return []*element{target}
		}
	}
	v.LeftOut["<use> of what OpenSCAD does not copy"]++
	return nil
}

// own returns a property without regard to style sheets.
func (plainView) own(e *element, name string) string {
	return cmp.Or(e.attributes[name], declarations(e.attributes["style"])[name])
}

func (v plainView) paint(e *element) drawing.Shape {
	shape, subpaths := drawing.Shape{Combine: drawing.Odd}, v.figure(e, v)
	var filled [][]geom.Vec2
	stroke := v.stroke(e)
	for i, s := range subpaths {
		if isStroked(e, subpaths, i) {
			outlines := v.placed(e, v.place, stroke.Outlines(s.points, false))
			shape.Parts = append(shape.Parts, drawing.Shape{Outlines: outlines, Fill: partition.NonZero})
		} else {
			filled = append(filled, s.points)
		}
	}
	if len(filled) > 0 {
		shape.Parts = append(shape.Parts, drawing.Shape{Outlines: v.placed(e, v.place, filled), Fill: partition.EvenOdd})
	}
	return shape
}

// isStroked reports whether OpenSCAD takes a subpath as open. The last one is
// not, if any before it was closed.
func isStroked(e *element, subpaths []subpath, i int) bool {
	if e.name != "path" {
		return !subpaths[i].closed
	}
	points := subpaths[i].points
	last := i == len(subpaths)-1
	return !subpaths[i].closed && points[0].Sub(points[len(points)-1]).Len() > 0.1 &&
		(!last || !slices.ContainsFunc(subpaths, func(s subpath) bool { return s.closed }))
}

func (v plainView) stroke(e *element) drawing.Stroke {
	stroke := drawing.Stroke{Width: 1, Cap: tip(v.own(e, "stroke-linecap")), Join: drawing.Square, Sides: 50, Budget: &v.Budget}
	if width := bareNumber(v.own(e, "stroke-width")); width >= 0.01 {
		stroke.Width = width
	}
	if join := v.own(e, "stroke-linejoin"); join == "round" {
		stroke.Join = drawing.Round
	} else if join != "bevel" {
		stroke.MiterLimit = 2
	}
	return stroke
}

// bareNumber returns 0 for a number with a unit.
func bareNumber(value string) float64 {
	s := scanner{text: value}
	if x := s.number(); s.rest() == "" {
		return x
	}
	return 0
}

func (v plainView) length(e *element, name, _ string) float64 {
	x, unit, _ := v.measure(e, name)
	if unit != "" {
		v.LeftOut["lengths with units, which OpenSCAD reads as 0"]++
		return 0
	}
	return x
}

func (v plainView) ArcSteps(a drawing.Arc) float64 {
	return max(a.Steps(v.Sides(a.Radius())), math.Floor(math.Abs(a.Sweep)/18+4+1e-9))
}

func (v plainView) BezierSteps(drawing.Bezier) float64 { return max(math.Floor(v.CurveSteps), 20) }

// ellipse starts on +Y.
func (v plainView) ellipse(center geom.Vec2, rx, ry float64) (drawing.Arc, float64) {
	arc := drawing.Ellipse(center, rx, ry)
	arc.From = 90
	return arc, max(v.Sides(arc.Radius()), 40)
}
