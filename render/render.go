// Package render draws pictures of solids. It needs no display or graphics card.
package render

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"

	"csg/solid"
)

// Sizes of pictures, in pixels.
const (
	DefaultWidth  = 1024
	DefaultHeight = 768
	MaxSize       = 8192 // of each side
)

// A Part is a solid and how it looks.
type Part struct {
	Solid solid.Solid
	// Color is drawn opaque. The zero value picks one, different from the next part's.
	Color color.NRGBA
}

// Options adjust a picture. The zero value is ready to use.
type Options struct {
	Width, Height int // zero means the default
}

// Picture draws the parts from the front, the right and above, so that they
// fill the frame. They are shaded, with lines on their creases and outlines.
// It fails if a part is unbounded, or if all are empty.
func Picture(ctx context.Context, parts []Part, options Options) (*image.RGBA, error) {
	width, height := cmp.Or(options.Width, DefaultWidth), cmp.Or(options.Height, DefaultHeight)
	if min(width, height) < 1 || max(width, height) > MaxSize {
		return nil, fmt.Errorf("a picture's sides must be from 1 to %d pixels, not %d×%d", MaxSize, width, height)
	}
	bodies, err := bodiesOf(ctx, parts)
	if err != nil {
		return nil, err
	}
	return sceneOf(bodies, width, height).Draw(ctx)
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
