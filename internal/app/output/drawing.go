package output

import (
	"context"
	"io"

	"csg/internal/app/model"
	"csg/internal/format/svgfile"
	"csg/render"
)

func asHiddenLines(ctx context.Context, m *model.Model, options Options) (func(io.Writer) error, error) {
	parts := make([]render.Part, len(m.Parts))
	for i, part := range m.Parts {
		parts[i].Solid = part.Solid
	}
	drawing, err := render.LineDrawing(ctx, parts, options.Picture)
	return func(w io.Writer) error { return svgfile.WriteLines(w, drawing.Visible, drawing.Hidden) }, err
}
