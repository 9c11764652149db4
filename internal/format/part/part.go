// Package part holds what the writers of files share: a model's parts, and how
// their names, colours and numbers are formatted.
package part

import (
	"cmp"
	"fmt"
	"image/color"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/mesh"
)

// A Solid is a part with volume.
type Solid struct {
	Name  string
	Color color.NRGBA // the zero value if it has none
	Mesh  *mesh.Mesh  // from mesh.Rounded, and not empty
}

// Paint returns the solid's colour, or grey. All plain parts get the same,
// since a slicer takes each colour for another filament.
func (s Solid) Paint() color.NRGBA {
	return cmp.Or(s.Color, color.NRGBA{R: 0xB0, G: 0xB8, B: 0xC0, A: 0xFF})
}

// A Profile is a flat part.
type Profile struct {
	Name     string
	Color    color.NRGBA   // the zero value if it has none
	Outlines [][]geom.Vec2 // at least one; those of holes run clockwise
}

// Box returns the smallest box around the profiles.
func Box(profiles []Profile) geom.Box {
	box := geom.EmptyBox()
	for _, p := range profiles {
		box = box.Union(outline.Box(p.Outlines...))
	}
	return box
}

// Hex formats a colour as #RRGGBB, without its alpha.
func Hex(c color.NRGBA) string { return fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B) }
