package typeface

import (
	"fmt"

	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
)

// maxPieces is how many glyphs one may be put together from. An accented letter has three or so.
const maxPieces = 256

// checkComposites refuses a TrueType font whose glyphs hold ever more copies
// of each other, since the library would expand them all.
func checkComposites(loader *opentype.Loader) error {
	all := compositesOf(loader)
	for id := range all {
		if all.room(id, maxPieces) < 0 {
			return fmt.Errorf("%w: a glyph contains itself, or more than %d others", errDamaged, maxPieces)
		}
	}
	return nil
}

// composites are the glyphs that are made of others.
type composites map[tables.GlyphID][]tables.CompositeGlyphPart

// room returns what is left after a glyph's pieces, or less than 0.
func (c composites) room(id tables.GlyphID, room int) int {
	for _, piece := range c[id] {
		if room <= 0 {
			return -1
		}
		room = c.room(piece.GlyphIndex, room-1)
	}
	return room
}

// compositesOf passes over damage, for which the library drops all outlines.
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
