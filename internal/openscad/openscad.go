// Package openscad reads the flat .csg files that OpenSCAD exports.
//
// To support another kind of node, add its definition to the table in nodes.go.
package openscad

import (
	"context"
	"strings"

	"csg/internal/diag"
	"csg/solid"
)

const flatHint = "a .csg file holds only nodes and plain values: export it with openscad -o model.csg model.scad"

// Parse returns the solid that a file's text describes, which may be empty.
// A fault in the text is a diag.Diagnostic.
func Parse(ctx context.Context, path, text string) (solid.Solid, error) {
	p := parser{ctx: ctx, scanner: scanner{text: text}}
	shape := p.file(strings.Contains(text, "!"))
	if err := ctx.Err(); err != nil {
		return solid.Solid{}, err
	}
	if f := p.fault; f != nil {
		return solid.Solid{}, diag.Diagnostic{Place: diag.At(path, text, f.from, f.to), Message: f.message, Hint: f.hint}
	}
	return shape, nil
}
