package openscad

import (
	"cmp"
	"errors"
	"math"

	"csg/geom"
	"csg/internal/format/typeface"
	"csg/partition"
	"csg/solid"
)

const (
	defaultFamily = "Liberation Sans" // of text that names no font
	systemFamily  = "sans-serif"      // of text whose font is not there
	// emPerSize comes of OpenSCAD taking the size as points, at 100 dots an inch.
	emPerSize = 100.0 / 72
	// advanceScale is the factor by which OpenSCAD 2021.01 scales the positions of
	// glyphs, though not their outlines.
	advanceScale = 1000.0 / 1024
)

// textProfile sets one run in one direction, as OpenSCAD does.
func textProfile(c *call) solid.Profile {
	size, spacing := c.number("size", 10), c.finite("spacing", 1)
	run := typeface.Run{Text: c.text("text"), Direction: c.text("direction"), Script: c.text("script"), Language: c.text("language")}
	if run.Text == "" || !isSize(size) {
		return solid.Profile{}
	}
	pieces := max(2, math.Floor(resolutionOf(c).sides(size)/8)+1)
	glyphs, steps := shaped(c, run), func(typeface.Curve) float64 { return pieces }
	if c.failed() || exceedsLimit(c, typeface.Corners(glyphs, steps)) {
		return solid.Profile{}
	}
	var outlines [][]geom.Vec2
	pen := measureText(glyphs, spacing, run.IsVertical()).start(c.text("halign"), c.text("valign"))
	for _, g := range glyphs {
		g.Offset = g.Offset.Scale(advanceScale)
		outlines = append(outlines, g.Outlines(pen.Scale(advanceScale), size*emPerSize, steps)...)
		pen = pen.Add(g.Advance.Scale(spacing))
	}
	return solid.FilledPolygon(partition.NonZero, outlines...)
}

// shaped warns of a missing glyph, and keeps the font's placeholder as OpenSCAD does.
func shaped(c *call, run typeface.Run) []typeface.Glyph {
	font, err := chosenFont(c)
	if errors.As(err, new(*typeface.MissingError)) {
		c.reader.failNode("text: "+err.Error(), "install the Liberation fonts, which OpenSCAD's text needs")
	}
	if c.failed() || !c.checkFile(err) {
		return nil
	}
	glyphs, err := font.Shape(run)
	c.check(err)
	if err := font.CheckMissing(glyphs); err != nil {
		c.warn(err.Error())
	}
	return glyphs
}

// chosenFont falls back as OpenSCAD does, but with a warning.
func chosenFont(c *call) (*typeface.Font, error) {
	find := func(name string) (*typeface.Font, error) {
		return c.files.Font(c.reader.file(), name, systemFamily)
	}
	font, err := find(cmp.Or(c.text("font"), defaultFamily))
	missing, ok := errors.AsType[*typeface.MissingError](err)
	if !ok {
		return font, err
	}
	for _, name := range fallbacks(missing) {
		if font, err = find(name); err == nil {
			c.warn(missing.Error() + ": " + font.Name + " is used instead")
			break
		}
	}
	return font, err
}

// fallbacks returns the fonts to try in place of a missing one. The default family
// has none, because text in another font would have another size than its author
// saw.
func fallbacks(missing *typeface.MissingError) []string {
	switch style := ":style=" + missing.Style; {
	case len(missing.Styles) > 0:
		return []string{missing.Family}
	case missing.Family != defaultFamily:
		return []string{systemFamily + style, systemFamily, defaultFamily + style, defaultFamily}
	}
	return nil
}

// A textSize is what OpenSCAD aligns by.
type textSize struct{ width, ascent, descent float64 }

func measureText(glyphs []typeface.Glyph, spacing float64, vertical bool) (s textSize) {
	for _, g := range glyphs {
		if vertical {
			s = textSize{max(s.width, g.Max.X-g.Min.X), s.ascent + g.Advance.Y*spacing, 0}
		} else {
			s = textSize{s.width + g.Advance.X*spacing, max(s.ascent, g.Max.Y), max(s.descent, -g.Min.Y)}
		}
	}
	return s
}

// start returns where the pen begins.
func (s textSize) start(halign, valign string) geom.Vec2 {
	return geom.V2(
		map[string]float64{"center": -s.width / 2, "right": -s.width}[halign],
		map[string]float64{"top": -s.ascent, "center": (s.descent - s.ascent) / 2, "bottom": s.descent}[valign],
	)
}
