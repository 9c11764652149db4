// Package openscad reads the flat .csg files that OpenSCAD exports.
//
// A recursive-descent parser turns each node into a solid or a profile as soon as
// it has read the node's children. Round shapes and extrusions get the corners that
// OpenSCAD gives them, so that both programs make the same part.
//
// To support another kind of node, add its definition to the table in nodes.go.
package openscad

import (
	"context"
	"image/color"
	"strings"

	"csg/internal/base/diag"
	"csg/internal/format/importer"
	"csg/solid"
)

const flatHint = "a .csg file holds only nodes and plain values: export it with openscad -o model.csg model.scad"

// A Model is what a file describes.
type Model struct {
	Solid   solid.Solid   // may be empty
	Profile solid.Profile // the zero value unless the model is 2D
	Color   color.NRGBA   // the zero value unless all of it has one colour
}

// Parse reads a file's text, and through files those that it names. A fault is
// a diag.Diagnostic.
func Parse(ctx context.Context, path, text string, files *importer.Files) (Model, error) {
	p := parser{ctx: ctx, path: path, files: files, scanner: scanner{text: text}, known: map[source]shape{}}
	p.spent.counted = map[string]bool{}
	whole := p.file(strings.Contains(text, "!"))
	if err := ctx.Err(); err != nil {
		return Model{}, err
	}
	if f := p.fault; f != nil {
		return Model{}, diag.Diagnostic{Place: diag.At(path, text, f.from, f.to), Message: f.message, Hint: f.hint}
	}
	return Model{whole.solid, whole.profile, whole.color}, nil
}
