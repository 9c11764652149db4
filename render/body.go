package render

import (
	"context"
	"errors"
	"image/color"
	"math"

	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/draw/depthsort"
	"csg/internal/tree/bsp"
	"csg/solid"
)

const xrayAlpha = 62 // of 255

// A body is a part that is ready to draw.
type body struct {
	surface
	shape solid.Solid
	color color.NRGBA
	isCap []bool // for each triangle, whether it closes the section's cut
}

func (b *body) isTransparent() bool { return b.color.A < math.MaxUint8 }

// withTree builds the body's tree, which an opaque body that is all in view never needs.
func (b *body) withTree(ctx context.Context) (depthsort.Solid, error) {
	tree, err := b.shape.Tree(ctx)
	return depthsort.Solid{Tree: (*bsp.Tree)(tree), Mesh: b.mesh}, err
}

// bodiesOf returns the parts that are not empty.
func bodiesOf(ctx context.Context, parts []Part) ([]body, error) {
	var bodies []body
	for i, part := range parts {
		b, err := newBody(ctx, part.Solid, appearance.PartColor(part.Color, i))
		if err != nil {
			return nil, err
		}
		if len(b.mesh.Triangles) > 0 {
			bodies = append(bodies, b)
		}
	}
	if len(bodies) == 0 {
		return nil, errors.New("there is nothing to draw: the model is empty, or a section removes all of it")
	}
	return bodies, nil
}

func newBody(ctx context.Context, s solid.Solid, c color.NRGBA) (body, error) {
	m, err := s.Mesh(ctx)
	if err != nil {
		return body{}, err
	}
	return body{newSurface(m), s, c, make([]bool, len(m.Triangles))}, nil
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
