// Package appearance holds how parts look wherever they are shown: the colours that
// users name, the default colours, and the angle from which an edge is a crease.
// Pictures and the viewer share it, so that they agree.
package appearance

import (
	"cmp"
	"image/color"
)

// CreaseCosine is the cosine of 29°. Faces that bend by more have a line between them,
// so a circle with more than twelve sides looks round.
const CreaseCosine = 0.875

var palette = []color.NRGBA{
	{104, 160, 214, 255}, {240, 170, 80, 255}, {120, 188, 136, 255},
	{222, 118, 110, 255}, {166, 142, 208, 255}, {176, 184, 192, 255},
}

// PartColor returns a part's own colour or, if that is zero, one that differs from the next part's.
func PartColor(own color.NRGBA, index int) color.NRGBA {
	return cmp.Or(own, palette[index%len(palette)])
}
