// Package openscad builds OpenSCAD's models, from a flat .csg export or from source.
//
// A model is a tree of nodes, and each becomes a solid or a profile once its children
// have. There are two readers of nodes, which share the code that builds them: a parser
// of exports, which keeps no tree, and a walker of the tree that package eval makes of
// source. Round shapes and extrusions get the corners that OpenSCAD gives them, so that
// both programs make the same part.
//
// To support another kind of node, add its definition to the table in nodes.go.
package openscad

import (
	"cmp"
	"context"
	"image/color"
	"strings"

	"csg/internal/base/diag"
	"csg/internal/format/importer"
	"csg/internal/openscad/eval"
	"csg/solid"
)

const flatHint = "a .csg file holds only nodes and plain values: export it with openscad -o model.csg model.scad"

// A Model is what a file describes.
type Model struct {
	Solid   solid.Solid   // may be empty
	Profile solid.Profile // the zero value unless the model is 2D
	Color   color.NRGBA   // its first one, or the zero value
	Faces   float64       // of its different round primitives
}

// Parse reads an export's text, and through files those that it names. A fault is
// a diag.Diagnostic.
func Parse(ctx context.Context, path, text string, files *importer.Files) (Model, error) {
	p := newParser(ctx, path, text, files)
	whole := p.whole(strings.Contains(text, "!"))
	if err := ctx.Err(); err != nil {
		return Model{}, err
	}
	if f := p.fault; f != nil {
		return Model{}, diag.Diagnostic{Place: diag.At(path, text, f.from, f.to), Message: f.message, Hint: f.hint}
	}
	return Model{whole.solid, whole.profile, whole.color(), p.spent.faces}, nil
}

// Build makes the model that a run of source describes, and reads through files those
// that it names. Warnings go to files too. A fault is a diag.Diagnostic.
func Build(ctx context.Context, result *eval.Result, files *importer.Files) (Model, error) {
	for _, path := range result.Fonts {
		if err := files.AddFont(path); err != nil {
			message, hint := importer.Explain(err)
			files.Report(diag.InFile(result.Main.Path, message, hint))
		}
	}
	w := newWalker(ctx, result, files)
	w.walk(result.Root, built)
	if err := cmp.Or(ctx.Err(), w.err); err != nil {
		return Model{}, err
	}
	whole := w.shapes[0]
	return Model{whole.solid, whole.profile, whole.color(), w.spent.faces}, nil
}
