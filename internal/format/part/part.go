// Package part holds what the writers of files share: a model's parts, and how
// their names, colours and numbers are formatted.
package part

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/shape/outline"
	"csg/mesh"
)

// A Solid is a part with volume.
type Solid struct {
	Name   string
	Bodies []Body // at least one
}

// A Body is all of a solid that has one colour.
type Body struct {
	Color color.NRGBA // the zero value if the solid has none
	Mesh  *mesh.Mesh  // from mesh.Rounded, and not empty
}

// Plain is the grey of parts without a colour. All get the same, since a slicer takes each
// colour for another filament.
var Plain = color.NRGBA{R: 0xB0, G: 0xB8, B: 0xC0, A: 0xFF}

// Paint returns the body's colour, or Plain.
func (b Body) Paint() color.NRGBA { return cmp.Or(b.Color, Plain) }

// NameOf returns the name for one of the solid's bodies, such as "sign navy".
func (s Solid) NameOf(b Body) string {
	if len(s.Bodies) == 1 {
		return s.Name
	}
	return s.Name + " " + appearance.ColorName(b.Color)
}

// Palette returns the colours of the solids, each once, in the order in which they come.
func Palette(solids []Solid) (colors []color.NRGBA) {
	for _, s := range solids {
		for _, b := range s.Bodies {
			if !slices.Contains(colors, b.Paint()) {
				colors = append(colors, b.Paint())
			}
		}
	}
	return colors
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
