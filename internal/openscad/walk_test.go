package openscad

import (
	"errors"
	"image/color"
	"io/fs"
	"math"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"csg/geom"
	"csg/internal/base/diag"
	"csg/internal/format/importer"
	"csg/internal/openscad/eval"
)

func buildSource(t *testing.T, text string) (m Model, warnings []diag.Diagnostic, err error) {
	t.Helper()
	read := func(path string) ([]byte, error) {
		if data, ok := map[string][]byte{"a.scad": []byte(text), "mono.ttf": gomono.TTF}[path]; ok {
			return data, nil
		}
		return nil, fs.ErrNotExist
	}
	result, err := eval.Run(t.Context(), "a.scad", eval.Options{ReadFile: read})
	if err != nil {
		t.Fatal(err)
	}
	m, err = Build(t.Context(), result, importer.NewFiles(read, func(d diag.Diagnostic) { warnings = append(warnings, d) }))
	return m, warnings, err
}

func TestSourceIsPlacedAndWarnedOf(t *testing.T) {
	const openBox = `polyhedron([for (z = [0, 3], y = [0, 2], x = [0, 1]) [x, y, z]],
		[[0, 1, 3, 2], [0, 4, 5, 1], [1, 5, 7, 3], [3, 7, 6, 2], [2, 6, 4, 0]]);`
	for _, c := range []struct {
		text     string
		min, max geom.Vec
		warning  string
	}{
		{"translate([1, 2]) scale([2, 3]) cube();", geom.V(1, 2, 0), geom.V(3, 5, 1), ""},
		{"rotate([90, 0, 90]) cube([1, 2, 3]);", geom.Vec{}, geom.V(3, 1, 2), ""},
		{"rotate(90, [1, 0]) mirror([1, 0]) cube([1, 2, 3]);", geom.V(-1, -3, 0), geom.V(0, 0, 2), ""},
		{"cylinder(h = 5, 2, 2, $fn = 4);", geom.V(-2, -2, 0), geom.V(2, 2, 5), ""},
		{"rotate_extrude($fn = 3) square(2);", geom.V(-2, -math.Sqrt(3), 0), geom.V(1, math.Sqrt(3), 2), ""},
		{"for (i = [1 : 3]) translate([i]) cube(i);", geom.Vec{}, geom.V(3, 3, 3), "translate: v must be"},
		{"cylinder(h = 2, r = 3, d = false, center = 1, $fn = 4);", geom.V(-3, -3, 0), geom.V(3, 3, 2), ""},
		{"multmatrix(0) translate([5, undef]) cube();", geom.Vec{}, geom.V(1, 1, 1), ""},
		{"scale([2, undef, 3]) cube();", geom.Vec{}, geom.V(2, 1, 1), "scale: v must be"},
		{"mirror([0, 1, undef]) cube();", geom.V(0, -1, 0), geom.V(1, 0, 1), "mirror: v must be"},
		{"cube([2, 3, undef]);", geom.Vec{}, geom.V(2, 3, 1), "cube: size must be"},
		{"union() { cube(); square(5); }", geom.Vec{}, geom.V(1, 1, 1), "a 2D shape"},
		{`cube(); import("none.stl");`, geom.Vec{}, geom.V(1, 1, 1), "none.stl"},
		{"cube(); rotate_extrude() square(9, true);", geom.Vec{}, geom.V(1, 1, 1), "one side of the axis"},
		{"linear_extrude(1) polygon([[0, 0], [2, 0], [0, 3]], [[0, 1, 7, 2]]);", geom.Vec{}, geom.V(2, 3, 1), "paths[0] is not"},
		{openBox, geom.Vec{}, geom.V(1, 2, 3), "repaired: closed 1 hole"},
	} {
		m, warnings, err := buildSource(t, c.text)
		if err != nil {
			t.Fatalf("%s: %v", c.text, err)
		}
		if box, err := m.Solid.Bounds(t.Context()); err != nil || box.Min.Sub(c.min).Len()+box.Max.Sub(c.max).Len() > 1e-6 {
			t.Errorf("%s: the box is %v (%v)", c.text, box, err)
		}
		if len(warnings) != min(len(c.warning), 1) || c.warning != "" && !strings.Contains(warnings[0].Message, c.warning) {
			t.Errorf("%s: the warnings are %v, want %q", c.text, warnings, c.warning)
		}
	}
}

func TestSourceErrorHasPlaceAndCalls(t *testing.T) {
	_, _, err := buildSource(t, "module ball()\n  sphere($fn = 1e5);\nball();")
	d, _ := errors.AsType[diag.Diagnostic](err)
	if d.Place.String() != "a.scad:2:3" || len(d.Calls) != 1 || d.Calls[0].Function != "ball" {
		t.Errorf("got %v, called by %v", err, d.Calls)
	}
}

func TestEqualNodesOfSourceAreBuiltOnce(t *testing.T) {
	const text = "for (i = [1 : 12]) translate([i, 0]) sphere($fn = 2000);" // twelve would pass the face limit
	if _, _, err := buildSource(t, text); err != nil {
		t.Error(err)
	}
}

func TestSourceUsesItsOwnFontAndColor(t *testing.T) {
	m, warnings, err := buildSource(t, `use <mono.ttf> color("red", 0.2) text("i", font = "Go Mono");`)
	if err != nil || len(warnings) > 0 || m.Color != (color.NRGBA{R: 255, A: 51}) {
		t.Errorf("got the colour %v, the warnings %v and the error %v", m.Color, warnings, err)
	}
}
