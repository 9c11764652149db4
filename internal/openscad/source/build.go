package source

import (
	"context"

	"csg/internal/base/diag"
	"csg/internal/format/importer"
	"csg/internal/openscad"
	"csg/internal/openscad/eval"
	"csg/solid"
)

// Build returns the program's shape, which may be empty.
func (p *Program) Build(ctx context.Context, files *importer.Files) (openscad.Model, error) {
	return openscad.Build(ctx, p.Result, files)
}

// Nodes counts the shapes and operations that the program describes.
func (p *Program) Nodes() (count int) {
	for pending := []*eval.Node{p.Root}; len(pending) > 0; count++ {
		last := len(pending) - 1
		pending = append(pending[:last], pending[last].Children...)
	}
	return count
}

// Start is the place for a fault of the program as a whole.
func (p *Program) Start() diag.Place { return diag.Place{File: p.Main.Path, Line: 1, Column: 1} }

// CheckNotEmpty meshes the program's shape, which keeps the mesh. If it is empty and a
// library was not found, the error is that library's.
func (p *Program) CheckNotEmpty(ctx context.Context, shape openscad.Model) error {
	switch empty, err := isEmpty(ctx, shape); {
	case err != nil:
		return diag.Diagnostic{Place: p.Start(), Message: err.Error(), Cause: err}
	case !empty:
		return nil
	case len(p.missing) > 0:
		d := p.missing[0]
		d.Message = "the model is empty: " + d.Message
		return d
	}
	return diag.Diagnostic{
		Place: p.Start(), Message: "the model is empty",
		Hint: "look for a module that is never called, a shape that only $preview shows, or a cut that removes everything",
	}
}

// LacksFile reports whether a file that the program includes or uses was not found.
func (p *Program) LacksFile() bool { return len(p.missing) > 0 }

func isEmpty(ctx context.Context, shape openscad.Model) (bool, error) {
	if shape.Profile != (solid.Profile{}) {
		outlines, err := shape.Profile.Outlines(ctx)
		return len(outlines) == 0, err
	}
	surface, err := shape.Solid.Mesh(ctx)
	return err == nil && len(surface.Triangles) == 0, err
}
