package typeface

import (
	"fmt"

	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// maxComponents is the most glyphs that a composite glyph may consist of. An accented
// letter has about three.
const maxComponents = 256

// checkComposites refuses a TrueType font whose composite glyphs expand to too many
// components, since the library would expand them without limit.
func checkComposites(loader *opentype.Loader) error {
	all := compositesOf(loader)
	for id := range all {
		if all.remaining(id, maxComponents) < 0 {
			return fmt.Errorf("%w: a glyph contains itself, or more than %d others", errDamaged, maxComponents)
		}
	}
	return nil
}

// composites are the glyphs that are made of others.
type composites map[tables.GlyphID][]tables.CompositeGlyphPart

// remaining subtracts the number of a glyph's components, counted recursively, from a
// limit. The result is negative if they exceed it.
func (c composites) remaining(id tables.GlyphID, remaining int) int {
	for _, component := range c[id] {
		if remaining <= 0 {
			return -1
		}
		remaining = c.remaining(component.GlyphIndex, remaining-1)
	}
	return remaining
}

// compositesOf returns a font's composite glyphs. It ignores damaged tables, because
// the library then drops all outlines anyway.
func compositesOf(loader *opentype.Loader) composites {
	head, _, _ := tables.ParseHead(table(loader, "head"))
	counts, _, _ := tables.ParseMaxp(table(loader, "maxp"))
	starts, _ := tables.ParseLoca(table(loader, "loca"), int(counts.NumGlyphs), head.IndexToLocFormat == 1)
	all, data := composites{}, table(loader, "glyf")
	for id := range len(starts) - 1 {
		const negative = 0x80 // as a count of contours, it marks a composite
		if from, to := int(starts[id]), int(starts[id+1]); from < to && to <= len(data) && data[from] >= negative {
			glyph, _, _ := tables.ParseGlyph(data[from:to])
			composite, _ := glyph.Data.(tables.CompositeGlyph)
			all[tables.GlyphID(id)] = composite.Glyphs
		}
	}
	return all
}
