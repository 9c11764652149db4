package openscad

import (
	"context"
	"errors"
	"io/fs"
	"testing"
	"time"

	"csg/internal/base/diag"
	"csg/internal/format/importer"
)

func FuzzParse(f *testing.F) {
	f.Add("/* a */ difference() { #cube(size = [1, 2, 3], center = true); %sphere($fn = 4, r = 1); !cylinder(h = 1e0, r1 = inf); } // b")
	f.Add("color([1, 0, 0, 1]) multmatrix([[1, 0, 0, -2], [0, 1, 0, 0]]) resize([1, 0, 2], auto = [0, 1, 0]) hull() {" + tetrahedron + "}")
	f.Add("linear_extrude(height = 2, twist = 9, slices = 2, scale = [1, 0]) offset(r = 1, $fn = 4) polygon([[0, 0], [2, 0], [0, 2]], [[0, 1, 2]]);")
	f.Add("rotate_extrude(angle = 90, $fn = 4) projection(cut = true) minkowski() { cube(1); cube(2); }")
	f.Add(`offset(delta = 1, chamfer = true) { circle(r = 1); square(2); import(file = "a\".svg", layer = undef); } surface(file = "b");`)
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // a sound model may take long
		defer cancel()
		none := importer.NewFiles(func(string) ([]byte, error) { return nil, fs.ErrNotExist }, nil)
		_, err := Parse(ctx, "fuzzed", text, none)
		if fault, _ := errors.AsType[diag.Diagnostic](err); err != nil && ctx.Err() == nil && fault.Place.Line < 1 {
			t.Errorf("the error names no line: %v", err)
		}
	})
}
