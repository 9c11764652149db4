// Package render draws pictures of solids. It needs no display or graphics card.
package render

import (
	"cmp"
	"context"
	"errors"
	"image"
	"image/color"

	"csg/solid"
)

// A Part is a solid and how it looks.
type Part struct {
	Solid solid.Solid
	// Color is drawn opaque. The zero value picks one, different from the next part's.
	Color color.NRGBA
}

// Picture draws the parts from the front, the right and above, so that they
// fill the frame. They are shaded, with lines on their creases and outlines.
// It fails if a part is unbounded, or if all are empty.
func Picture(ctx context.Context, parts []Part, options Options) (*image.RGBA, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	bodies, err := bodiesOf(ctx, parts)
	if err != nil {
		return nil, err
	}
	return sceneOf(bodies, options).Draw(ctx)
}

func bodiesOf(ctx context.Context, parts []Part) ([]body, error) {
	var bodies []body
	for i, part := range parts {
		surface, err := part.Solid.Mesh(ctx)
		if err != nil {
			return nil, err
		}
		if len(surface.Triangles) > 0 {
			bodies = append(bodies, newBody(surface, cmp.Or(part.Color, palette[i%len(palette)])))
		}
	}
	if len(bodies) == 0 {
		return nil, errors.New("there is nothing to draw: the model is empty")
	}
	return bodies, nil
}
