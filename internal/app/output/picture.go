package output

import (
	"context"
	"image"
	"io"

	"csg/internal/app/model"
	"csg/render"
)

func asPicture(write func(io.Writer, *image.RGBA) error) encoder {
	return func(ctx context.Context, m *model.Model, options Options) (func(io.Writer) error, error) {
		parts, err := pictureParts(ctx, m)
		if err != nil {
			return nil, err
		}
		picture, err := render.Picture(ctx, parts, options.Picture)
		return func(w io.Writer) error { return write(w, picture) }, err
	}
}

func pictureFormat(write func(io.Writer, *image.RGBA) error) format {
	return format{solids: asPicture(write), profiles: asPicture(write), mixed: asPicture(write)}
}

func pictureParts(ctx context.Context, m *model.Model) ([]render.Part, error) {
	sheet, err := sheetThickness(ctx, m)
	if err != nil {
		return nil, err
	}
	parts := make([]render.Part, len(m.Parts))
	for i, part := range m.Parts {
		parts[i] = render.Part{Solid: part.Solid, Color: part.Color}
		if part.IsProfile() { // a later one is thicker, to show where it lies on another
			parts[i].Solid = part.Profile.Extrude(sheet * (1 + float64(i)/float64(len(parts))))
		}
	}
	return parts, nil
}

// sheetThickness is the height at which the model's profiles still look flat.
func sheetThickness(ctx context.Context, m *model.Model) (float64, error) {
	const relativeThickness = 1.0 / 256
	profiles := m.Profiles()
	if profiles == nil {
		return 0, nil
	}
	figures, err := profiles.ProfileFigures(ctx)
	return relativeThickness * max(figures.Size()[0], figures.Size()[1]), err
}
