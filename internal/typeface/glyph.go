package typeface

import (
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"

	"csg/geom"
)

// A Glyph is a shape in a line of text.
type Glyph struct {
	Offset   geom.Vec2 // from the pen to the glyph's origin
	Advance  geom.Vec2 // of the pen
	Min, Max geom.Vec2 // of its ink, from its origin

	contours [][]Curve
	missing  []rune // what it is a placeholder for
}

// A Curve is the two to four control points of a Bézier curve.
type Curve []geom.Vec2

func (f *Font) glyph(id font.GID, at harfbuzz.GlyphPosition) Glyph {
	extents, _ := f.face.GlyphExtents(id)
	g := Glyph{
		Offset:  f.inEms(float32(at.XOffset), float32(at.YOffset)),
		Advance: f.inEms(float32(at.XAdvance), float32(at.YAdvance)),
		Min:     f.inEms(extents.XBearing, extents.YBearing+extents.Height),
		Max:     f.inEms(extents.XBearing+extents.Width, extents.YBearing),
	}
	drawing, _ := f.face.GlyphDataOutline(id)
	var pen geom.Vec2
	for _, segment := range drawing.Segments {
		curve := Curve{pen}
		for _, p := range segment.ArgsSlice() {
			pen = f.inEms(p.X, p.Y)
			curve = append(curve, pen)
		}
		if last := len(g.contours) - 1; segment.Op == opentype.SegmentOpMoveTo {
			g.contours = append(g.contours, nil)
		} else {
			g.contours[last] = append(g.contours[last], curve)
		}
	}
	return g
}

func (f *Font) inEms(x, y float32) geom.Vec2 { return geom.V2(float64(x)/f.em, float64(y)/f.em) }

// Steps says into how many straight pieces a bent curve is divided.
type Steps func(Curve) float64

// Within returns the steps that keep to a precision, in ems.
func Within(precision float64) Steps {
	return func(c Curve) float64 {
		var bend float64
		for i := 2; i < len(c); i++ {
			bend = max(bend, c[i].Add(c[i-2]).Sub(c[i-1].Scale(2)).Len())
		}
		degree := float64(len(c) - 1)
		return max(1, math.Ceil(math.Sqrt(degree*(degree-1)*bend/(8*precision)))) // Wang's bound
	}
}

func (s Steps) of(c Curve) float64 {
	if len(c) == 2 {
		return 1
	}
	return s(c)
}

// Corners returns how many the outlines of glyphs will have.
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
		var points []geom.Vec2
		for _, curve := range contour {
			for i, n := 0.0, steps.of(curve); i < n; i++ {
				points = append(points, curve.at(i/n).Add(origin).Scale(em))
			}
		}
		if len(contour) == 0 {
			continue
		}
		if last := contour[len(contour)-1]; last[len(last)-1] != contour[0][0] {
			points = append(points, last[len(last)-1].Add(origin).Scale(em))
		}
		if len(points) >= 3 {
			outlines = append(outlines, points)
		}
	}
	return outlines
}

func (c Curve) at(t float64) geom.Vec2 {
	var p [4]geom.Vec2
	for n := copy(p[:], c) - 1; n > 0; n-- {
		for i := range n {
			p[i] = p[i].Add(p[i+1].Sub(p[i]).Scale(t))
		}
	}
	return p[0]
}
