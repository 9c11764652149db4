// Package render draws pictures of solids. It needs no display or graphics card.
package render

import (
	"context"
	"image"
)

// Picture draws the parts. Unless the options say otherwise, they fill the
// picture and are shaded, with lines on their creases and outlines.
// It fails if a part is unbounded, or if all are empty.
func Picture(ctx context.Context, parts []Part, options Options) (*image.RGBA, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	if options.Style == Lines {
		return linePicture(ctx, parts, options)
	}
	return shadedPicture(ctx, parts, options)
}

func shadedPicture(ctx context.Context, parts []Part, options Options) (*image.RGBA, error) {
	parts = cutAway(parts, options.Section)
	bodies, err := bodiesOf(ctx, parts, options.Style)
	if err != nil {
		return nil, err
	}
	s := newStage(bodies, options)
	if options.Shadows {
		if s.shadows, err = s.castShadows(ctx, parts, options.Frame); err != nil {
			return nil, err
		}
	}
	scene, err := s.scene(ctx, options.backdrop())
	if err != nil {
		return nil, err
	}
	return scene.Draw(ctx)
}
