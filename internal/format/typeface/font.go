// Package typeface finds fonts, and turns text into outlines. Lengths are in ems
// unless a size is given.
//
// A line of text is split into runs of one direction and script. HarfBuzz shapes each
// run into positioned glyphs, whose Bézier contours are then flattened. Font files are
// checked before the font library parses them, since it trusts the sizes in them.
package typeface

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"github.com/go-text/typesetting/harfbuzz"
)

// A Font is one style of one family. It is not safe for concurrent use.
type Font struct {
	Name   string
	face   *font.Face
	shaper *harfbuzz.Font
	glyphs map[font.GID]Glyph // a cache of glyphs, without Offset and Advance
	em     float64            // in the font's units
	// cellHeight is the step of vertical text, or 0 if the font has its own steps.
	cellHeight float64
}

var errDamaged = errors.New("the font is damaged")

// Parse reads a TrueType or OpenType file. Of a collection it takes the first font.
func Parse(data []byte) (*Font, error) {
	loaders, err := open(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	return load(loaders[0])
}

func load(loader *opentype.Loader) (_ *Font, err error) {
	defer recoverFontError(&err)
	parsed, err := font.NewFont(loader)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errDamaged, err)
	}
	if err := checkComposites(loader); err != nil {
		return nil, err
	}
	face := font.NewFace(parsed)
	if _, ok := face.GlyphDataOutline(0); !ok {
		return nil, errors.New("the font has no outlines that can be read")
	}
	f := &Font{Name: parsed.Describe().Family, face: face, shaper: harfbuzz.NewFont(face), glyphs: map[font.GID]Glyph{}, em: float64(parsed.Upem())}
	if os2, _, err := tables.ParseOs2(table(loader, "OS/2")); err == nil && !parsed.HasVerticalMetrics() {
		f.cellHeight = (float64(os2.STypoAscender) - float64(os2.STypoDescender)) / f.em
	}
	return f, nil
}

// table returns the bytes of a font's table, or nil if it is missing.
func table(loader *opentype.Loader, tag string) []byte {
	data, err := loader.RawTable(opentype.MustNewTag(tag))
	if err != nil {
		return nil
	}
	return data
}

// recoverFontError turns a panic into errDamaged. It is deferred around calls of the
// font library, which panics on some bad tables.
func recoverFontError(err *error) {
	if recover() != nil {
		*err = errDamaged
	}
}

// capitalHeight measures the letter H if the font has one, since the declared cap
// height is often wrong.
func (f *Font) capitalHeight() float64 {
	if id, ok := f.face.NominalGlyph('H'); ok {
		if extents, _ := f.face.GlyphExtents(id); extents.YBearing > 0 {
			return float64(extents.YBearing) / f.em
		}
	}
	if claimed := f.face.LineMetric(font.CapHeight); claimed > 0 {
		return float64(claimed) / f.em
	}
	const typicalCapHeight = 0.7
	return typicalCapHeight
}

func (f *Font) lineHeight() float64 {
	extents, _ := f.face.FontHExtents()
	return max(1, float64(extents.Ascender-extents.Descender+extents.LineGap)/f.em)
}
