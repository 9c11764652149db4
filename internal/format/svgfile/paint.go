package svgfile

import (
	"math"
	"strconv"
	"strings"

	"csg/geom"
	"csg/internal/format/drawing"
	"csg/partition"
)

// A style holds the inherited properties that bear on what is painted.
type style struct {
	fill, fillOpacity, fillRule, clipRule string
	stroke, strokeOpacity, cap, join      string
	visibility, dashes                    string
	markers                               [4]string
	width, miterLimit                     float64
}

func initialStyle() style { return style{fill: "black", width: 1, miterLimit: 4} }

func (v *view) inherit(e *element) {
	for _, p := range []struct {
		name  string
		value *string
	}{
		{"fill", &v.fill}, {"fill-opacity", &v.fillOpacity}, {"fill-rule", &v.fillRule}, {"clip-rule", &v.clipRule},
		{"stroke", &v.stroke}, {"stroke-opacity", &v.strokeOpacity}, {"stroke-linecap", &v.cap}, {"stroke-linejoin", &v.join},
		{"visibility", &v.visibility}, {"stroke-dasharray", &v.dashes},
		{"marker", &v.markers[0]}, {"marker-start", &v.markers[1]}, {"marker-mid", &v.markers[2]}, {"marker-end", &v.markers[3]},
	} {
		if own := e.keyword(p.name); own != "" && own != "inherit" {
			*p.value = own
		}
	}
	v.width = v.document.length(e, "stroke-width", v.percentBase(""), v.width)
	v.miterLimit = v.document.length(e, "stroke-miterlimit", 0, v.miterLimit)
}

func isSet(value string) bool { return value != "" && value != "none" }

func isZero(value string) bool {
	x, err := strconv.ParseFloat(strings.TrimSuffix(value, "%"), 64)
	return err == nil && x <= 0
}

func isVisible(paint, opacity string) bool {
	return isSet(paint) && paint != "transparent" && !isZero(opacity)
}

// widestHairline is the widest stroke, in millimetres, that is ignored on a filled
// shape. Such a stroke marks the outline for a laser cutter, and is not meant to add
// area.
const widestHairline = 0.05

func (v view) paint(e *element) (painted drawing.Shape) {
	if v.visibility == "hidden" || v.visibility == "collapse" {
		return painted
	}
	subpaths := v.subpathsOf(e, v)
	if len(subpaths) == 0 {
		return painted
	} else if v.clipping {
		return v.filled(e, subpaths, v.clipRule)
	}
	if isVisible(v.fill, v.fillOpacity) && e.name != "line" {
		painted.Parts = append(painted.Parts, v.filled(e, subpaths, v.fillRule))
	}
	marksEdge := len(painted.Parts) > 0 && v.width*drawing.Stretch(v.place) <= widestHairline
	if isVisible(v.stroke, v.strokeOpacity) && v.width > 0 && !marksEdge {
		painted.Parts = append(painted.Parts, v.stroked(e, subpaths))
	}
	if strings.Contains(strings.Join(v.markers[:], ""), "url") {
		v.LeftOut["markers"]++
	}
	return painted
}

func (v view) filled(e *element, subpaths []subpath, rule string) drawing.Shape {
	shape := drawing.Shape{Outlines: v.placed(e, v.place, pointsOf(subpaths)), Fill: partition.NonZero}
	if rule == "evenodd" {
		shape.Fill = partition.EvenOdd
	}
	return shape
}

func (v view) stroked(e *element, subpaths []subpath) drawing.Shape {
	if isSet(v.dashes) && !isZero(v.dashes) {
		v.LeftOut["the gaps of dashed lines"]++
	}
	if e.keyword("vector-effect") == "non-scaling-stroke" {
		v.width *= millimetresPerInch / pixelsPerInch / math.Sqrt(math.Abs(v.place.Det()))
	}
	stroke := drawing.Stroke{Width: v.width, Cap: parseTip(v.cap), Join: parseTip(v.join), Sides: v.tolerance().Sides(v.width / 2), Budget: &v.Budget}
	if v.join != "round" && v.join != "bevel" {
		stroke.MiterLimit = v.miterLimit
	}
	var outlines [][]geom.Vec2
	for _, s := range subpaths {
		outlines = append(outlines, stroke.Outlines(s.points, s.closed)...)
	}
	return drawing.Shape{Outlines: v.placed(e, v.place, outlines), Fill: partition.NonZero}
}

func parseTip(keyword string) drawing.Tip {
	switch keyword {
	case "round":
		return drawing.Round
	case "square":
		return drawing.Square
	}
	return drawing.Flat
}

func (v view) tolerance() drawing.Tolerance { return drawing.Within(v.precision, v.place) }

// ArcSteps returns the number of steps for an arc. If it is stroked, the stroke's
// outer edge decides.
func (v view) ArcSteps(a drawing.Arc) float64 {
	radius := a.Radius()
	if isVisible(v.stroke, v.strokeOpacity) {
		radius += v.width / 2
	}
	return a.Steps(v.tolerance().Sides(radius))
}

func (v view) BezierSteps(b drawing.Bezier) float64 { return v.tolerance().BezierSteps(b) }

func (v view) ellipse(center geom.Vec2, rx, ry float64) (drawing.Arc, float64) {
	arc := drawing.Ellipse(center, rx, ry)
	return arc, v.ArcSteps(arc)
}

func (v view) length(e *element, name, axis string) float64 {
	return v.document.length(e, name, v.percentBase(axis), 0)
}

// percentBase returns the length of 100% along the axis "x" or "y", or for "" that of
// a length without direction.
func (v view) percentBase(axis string) float64 {
	switch axis {
	case "x":
		return v.viewport.X
	case "y":
		return v.viewport.Y
	}
	return v.viewport.Len() / math.Sqrt2
}
