package render

import (
	"context"

	"csg/geom"
	"csg/internal/draw/camera"
	"csg/internal/draw/visibility"
	"csg/mesh"
	"csg/solid"
)

// A Drawing is a model's creases and outlines, as polylines. They are in
// millimetres from the model's middle, with X to the right and Y up. Each line is
// there once, and no hidden line lies under a visible one.
type Drawing struct {
	Visible, Hidden [][]geom.Vec2
}

// LineDrawing returns the hidden-line drawing of the parts, at true scale. Of the
// options it uses View, Perspective and Section. It fails as Picture does.
func LineDrawing(ctx context.Context, parts []Part, options Options) (Drawing, error) {
	options.Frame = nil
	if err := options.check(); err != nil {
		return Drawing{}, err
	}
	drawing, _, err := drawingOf(ctx, parts, options)
	return drawing, err
}

// drawingOf also returns the camera of a picture of the drawing.
func drawingOf(ctx context.Context, parts []Part, options Options) (Drawing, *camera.Camera, error) {
	parts = cutAway(parts, options.Section)
	bodies, err := bodiesOf(ctx, parts, Lines)
	if err != nil {
		return Drawing{}, nil, err
	}
	eye := options.camera(bodies)
	drawing, err := traceLines(ctx, parts, eye)
	return drawing, eye, err
}

// traceLines draws each part's edges, which show where parts touch, and those of
// their union, which show where they cross.
func traceLines(ctx context.Context, parts []Part, eye *camera.Camera) (Drawing, error) {
	solids := solidsOf(parts)
	if len(solids) > 1 {
		solids = append(solids, solid.Union(solids...))
	}
	meshes := make([]*mesh.Mesh, len(solids))
	for i, s := range solids {
		var err error
		if meshes[i], err = s.Mesh(ctx); err != nil {
			return Drawing{}, err
		}
	}
	lightMap, err := visibilityOf(ctx, solids[len(solids)-1], *eye)
	if err != nil {
		return Drawing{}, err
	}
	visible, hidden, err := lightMap.Lines(ctx, meshes)
	return Drawing{flipY(visible), flipY(hidden)}, err
}

func visibilityOf(ctx context.Context, s solid.Solid, eye camera.Camera) (*visibility.Map, error) {
	tree, err := s.Tree(ctx)
	if err != nil {
		return nil, err
	}
	return visibility.Trace(ctx, tree, eye)
}

// flipY makes Y run up, where a camera's runs down.
func flipY(lines [][]geom.Vec2) [][]geom.Vec2 {
	for _, points := range lines {
		for i := range points {
			points[i].Y = -points[i].Y
		}
	}
	return lines
}
