package typeface

import (
	"strings"
	"unicode/utf8"

	"csg/geom"
)

// A Block is lines of text. The first baseline is the X axis.
type Block struct {
	Text      string
	Size      float64 // the height of a capital
	Anchor    float64 // the part of each line that lies left of the origin, from 0 to 1
	Spacing   float64 // a factor on the advance of letters
	Leading   float64 // a factor on the font's distance between lines
	Precision float64
}

// Set returns the outlines of a block, to be filled by the non-zero rule.
func (f *Font) Set(b Block) (outlines [][]geom.Vec2, err error) {
	defer recoverFontError(&err)
	if utf8.RuneCountInString(b.Text) > maxLength {
		return nil, errTooLong
	}
	em, corners := b.Size/f.capitalHeight(), 0.0
	const coarsestPrecision = 0.005 // in ems, so that tiny letters stay legible
	steps := Within(min(b.Precision/em, coarsestPrecision))
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", "    ").Replace(b.Text), "\n") {
		glyphs, err := f.shapeLine(line)
		if err != nil {
			return nil, err
		}
		if corners += Corners(glyphs, steps); !(corners <= maxCorners) {
			return nil, errTooManyCorners
		}
		pen := geom.V2(-b.Anchor*b.width(glyphs), -float64(i)*b.Leading*f.lineHeight())
		for _, g := range glyphs {
			outlines = append(outlines, g.Outlines(pen, em, steps)...)
			pen = pen.Add(g.Advance.Scale(b.Spacing))
		}
	}
	return outlines, nil
}

func (f *Font) shapeLine(line string) (glyphs []Glyph, err error) {
	for _, run := range runsOf(line) {
		shaped, err := f.Shape(run)
		if err != nil {
			return nil, err
		}
		glyphs = append(glyphs, shaped...)
	}
	return glyphs, f.CheckMissing(glyphs)
}

// width returns the width of a line, without the added spacing after its last letter.
func (b Block) width(glyphs []Glyph) (width float64) {
	var last float64
	for _, g := range glyphs {
		if g.Advance.X != 0 {
			width, last = width+last*b.Spacing, g.Advance.X
		}
	}
	return width + last
}
