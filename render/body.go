package render

import (
	"context"
	"errors"
	"image/color"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/draw/depthsort"
	"csg/internal/tree/bsp"
	"csg/mesh"
	"csg/solid"
)

const xrayAlpha = 62 // of 255

// A body is a part that is ready to draw.
type body struct {
	surface
	shape solid.Solid
	color color.NRGBA
	isCap []bool // for each triangle, whether it closes the section's cut
	// paints has each triangle's colour, if the part has several.
	paints []color.NRGBA
}

func (b *body) isTransparent() bool { return b.color.A < math.MaxUint8 }

// withTree builds the body's tree, which an opaque body that is all in view never needs.
func (b *body) withTree(ctx context.Context) (depthsort.Solid, error) {
	tree, err := b.shape.Tree(ctx)
	return depthsort.Solid{Tree: (*bsp.Tree)(tree), Mesh: b.mesh}, err
}

// bodiesOf returns the parts that are not empty.
func bodiesOf(ctx context.Context, parts []Part, style Style) ([]body, error) {
	var bodies []body
	for i, part := range parts {
		if part.Color != (color.NRGBA{}) && part.Color != part.Solid.Color() || style == Lines {
			part.Solid = part.Solid.Paint(appearance.PartColor(part.Color, i))
		}
		colored, err := part.Solid.ColorBodies(ctx)
		if err != nil {
			return nil, err
		}
		if len(colored) == 1 {
			bodies = append(bodies, newBody(part.Solid, colored[0].Mesh, appearance.PartColor(colored[0].Color, i)))
		} else if len(colored) > 1 {
			bodies = append(bodies, paintedBodies(part.Solid, colored, style)...)
		}
	}
	if len(bodies) == 0 {
		return nil, errors.New("there is nothing to draw: the model is empty, or a section removes all of it")
	}
	return bodies, nil
}

func newBody(s solid.Solid, m *mesh.Mesh, c color.NRGBA) body {
	return body{surface: newSurface(m), shape: s, color: c, isCap: make([]bool, len(m.Triangles))}
}

// paintedBodies returns the outer surface of a solid of several colours as one body, so that
// no crease shows between them. If the inside can be seen, it returns a body for each.
func paintedBodies(s solid.Solid, colored []solid.ColorBody, style Style) (bodies []body) {
	if style != XRay && !slices.ContainsFunc(colored, func(c solid.ColorBody) bool { return c.Color.A < math.MaxUint8 }) {
		outer, paints := outerSurface(colored)
		b := newBody(s, outer, colored[0].Color)
		b.paints = paints
		return []body{b}
	}
	for _, c := range colored {
		shape, _ := solid.FromMesh(c.Mesh)
		b := newBody(shape, c.Mesh, c.Color)
		b.paints = slices.Repeat([]color.NRGBA{c.Color}, len(c.Mesh.Triangles))
		bodies = append(bodies, b)
	}
	return bodies
}

// outerSurface joins the outer triangles of the bodies, and returns the colour of each too.
func outerSurface(colored []solid.ColorBody) (outer *mesh.Mesh, paints []color.NRGBA) {
	outer, numbers := &mesh.Mesh{}, map[geom.Vec]int32{}
	for _, c := range colored {
		for _, t := range c.Mesh.Triangles[:c.Outer] {
			for corner, vertex := range t {
				point := c.Mesh.Vertices[vertex]
				if _, known := numbers[point]; !known {
					numbers[point], outer.Vertices = int32(len(outer.Vertices)), append(outer.Vertices, point)
				}
				t[corner] = numbers[point]
			}
			outer.Triangles, paints = append(outer.Triangles, t), append(paints, c.Color)
		}
	}
	return outer, paints
}

// colorOf returns a triangle's colour, with the alpha of the whole body.
func (b *body) colorOf(triangle int) color.NRGBA {
	if b.paints == nil {
		return b.color
	}
	c := b.paints[triangle]
	c.A = b.color.A
	return c
}

// applyOptions makes the body transparent for the X-ray style, and marks the cap of a
// section.
func (b *body) applyOptions(options Options) {
	if options.Style == XRay {
		b.color.A = min(b.color.A, xrayAlpha)
	}
	if options.Section != nil {
		b.markCap(*options.Section)
	}
}

func (b *body) markCap(section geom.Plane) {
	tolerance := depthsort.Tolerance(b.mesh.Bounds())
	for i := range b.isCap {
		p, q, r := b.mesh.Corners(i)
		b.isCap[i] = geom.SideOf(min(section.Distance(p), section.Distance(q), section.Distance(r)), tolerance) == geom.On
	}
}
