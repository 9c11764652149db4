package typeface

import (
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"

	"csg/geom"
	"csg/internal/format/drawing"
)

// A Glyph is a shape in a line of text.
type Glyph struct {
	Offset   geom.Vec2 // from the pen to the glyph's origin
	Advance  geom.Vec2 // of the pen
	Min, Max geom.Vec2 // of its ink, from its origin

	contours [][]Curve
	missing  []rune // what it is a placeholder for
}

// A Curve has two to four control points.
type Curve = drawing.Bezier

func (f *Font) glyph(id font.GID, at harfbuzz.GlyphPosition) Glyph {
	g, known := f.glyphs[id]
	if !known {
		extents, _ := f.face.GlyphExtents(id)
		g = Glyph{
			Min:      f.inEms(extents.XBearing, extents.YBearing+extents.Height),
			Max:      f.inEms(extents.XBearing+extents.Width, extents.YBearing),
			contours: f.contours(id),
		}
		f.glyphs[id] = g
	}
	g.Offset = f.inEms(float32(at.XOffset), float32(at.YOffset))
	g.Advance = f.inEms(float32(at.XAdvance), float32(at.YAdvance))
	return g
}

func (f *Font) contours(id font.GID) (contours [][]Curve) {
	drawn, _ := f.face.GlyphDataOutline(id)
	var pen geom.Vec2
	for _, segment := range drawn.Segments {
		curve := Curve{pen}
		for _, p := range segment.ArgsSlice() {
			pen = f.inEms(p.X, p.Y)
			curve = append(curve, pen)
		}
		if last := len(contours) - 1; segment.Op == opentype.SegmentOpMoveTo {
			contours = append(contours, nil)
		} else {
			contours[last] = append(contours[last], curve)
		}
	}
	return contours
}

func (f *Font) inEms(x, y float32) geom.Vec2 { return geom.V2(float64(x)/f.em, float64(y)/f.em) }

// Steps says into how many straight pieces a bent curve is divided.
type Steps func(Curve) float64

// Within returns the steps that keep to a precision, in ems.
func Within(precision float64) Steps {
	return func(c Curve) float64 { return max(1, math.Ceil(drawing.Tolerance(precision).BezierSteps(c))) }
}

func (s Steps) of(c Curve) float64 {
	if len(c) == 2 {
		return 1
	}
	return s(c)
}

// Corners returns the number of corners that the glyphs' outlines will have.
func Corners(glyphs []Glyph, steps Steps) (count float64) {
	for _, g := range glyphs {
		for _, contour := range g.contours {
			for _, curve := range contour {
				count += steps.of(curve)
			}
		}
	}
	return count
}

// Outlines draws a glyph at the pen, and then scales it to an em's size.
// They are to be filled by the non-zero rule.
func (g Glyph) Outlines(pen geom.Vec2, em float64, steps Steps) (outlines [][]geom.Vec2) {
	origin := pen.Add(g.Offset)
	for _, contour := range g.contours {
		points := flattened(contour, steps)
		for i, p := range points {
			points[i] = p.Add(origin).Scale(em)
		}
		if len(points) >= 3 {
			outlines = append(outlines, points)
		}
	}
	return outlines
}

// flattened returns a contour as a polygon, without repeating the first point at the end.
func flattened(contour []Curve, steps Steps) (points []geom.Vec2) {
	for _, curve := range contour { // each starts where the last one ends
		points = append(points[:max(len(points)-1, 0)], curve.Points(int(steps.of(curve)))...)
	}
	if last := len(points) - 1; last > 0 && points[last] == points[0] {
		return points[:last]
	}
	return points
}
