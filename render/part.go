package render

import (
	"image/color"

	"csg/geom"
	"csg/solid"
)

// A Part is a solid and how it looks.
type Part struct {
	Solid solid.Solid
	// Color is see-through if it has alpha. If it is the zero value or the solid's first colour,
	// the solid's own colours show. One without any gets a colour that differs from the next part's.
	Color color.NRGBA
}

func solidsOf(parts []Part) []solid.Solid {
	solids := make([]solid.Solid, len(parts))
	for i, part := range parts {
		solids[i] = part.Solid
	}
	return solids
}

func cutAway(parts []Part, section *geom.Plane) []Part {
	if section == nil {
		return parts
	}
	kept := solid.HalfSpace(section.Normal, section.Normal.Scale(section.Offset))
	cut := make([]Part, len(parts))
	for i, part := range parts {
		cut[i] = Part{part.Solid.Intersect(kept), part.Color}
	}
	return cut
}
