package openscad

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"csg/geom"
)

const tetrahedron = "polyhedron(points = [[0,0,0], [6,0,0], [0,1,0], [0,0,1]], faces = [[0,1,2], [0,3,1], [0,2,3], [1,3,2]], convexity = 1);"

func prism(sides, r, h float64) float64 { return sides / 2 * r * r * math.Sin(2*math.Pi/sides) * h }

func TestVolumes(t *testing.T) {
	for text, want := range map[string]float64{
		"": 0,
		"cube(size = [1, 2, 3], center = false);": 6,
		"/* a */ cube(2); // b!":                  8,
		"cube([1, 0, 1]); sphere(r = -1); cylinder(h = inf); difference(); intersection() {}": 0,
		"cylinder($fn = 4, h = 3, r1 = 1, r2 = 0);":                                           2,
		"cylinder($fn = 1, h = 1, d = 2);":                                                    prism(3, 1, 1),
		"cylinder($fn = 0, $fa = 12, $fs = 2, h = 1, r1 = 1, r2 = 1);":                        prism(5, 1, 1),
		"cylinder($fn = 0, $fa = 12, $fs = 2, h = 1, r1 = 5, r2 = 5);":                        prism(16, 5, 1),
		"cylinder($fn = 0, $fa = 12, $fs = 2, h = 1, r1 = 50, r2 = 50);":                      prism(30, 50, 1),
		"sphere($fn = 4, r = 1);":                                                             math.Sqrt2,
		tetrahedron:                                                                           1,
		"hull() { group(); polyhedron([[0,0,0], [6,0,0], [0,1,0], [9,9,9]], [[0,1,2]]); polyhedron([[0,0,0], [0,1,0], [0,0,1]], [[0,1,2]]); }": 1,
		"minkowski() { cube(1); group(); difference() { cube(1); cube(2); } cube(2); cube(1); }":                                               64,
		"cube(2); cube(2, true);": 15,
		`color([1, 0, 0, 1]) render(convexity = 2) group(a = "\")") { cube(2); cube(1); }`: 8,
		"intersection() { cube(2); cube(2, true); }":                                       1,
		"intersection() { cube(2); group(); }":                                             0,
		"difference() { cube(2); #cube(1); }":                                              7,
		"difference() { #%cube(9); cube(2); cube(1); }":                                    7,
		"difference() { group(); cube(1); }":                                               0,
		"%text(text = \"unbuilt\"); *cube(3); cube(1);":                                    1,
		"cube(3); multmatrix([[5]]) { !cube(2); !cube(1); }":                               8,
		"multmatrix([[-2, 0, 0, 0], [0, 3, 0, 0]]) cube(1);":                               6,
		"multmatrix([[0, 0, 0, 0]]) cube(1); multmatrix([[nan]]) cube(1);":                 0,
		strings.Repeat("group() {", 5000) + "cube(2);" + strings.Repeat("}", 5000):         8,
	} {
		wantVolume(t, text, want, 1e-9)
	}
}

func TestFlattenedSolids(t *testing.T) {
	const (
		flatten = "multmatrix([[1], [0, 1], [0, 0, 0]]) "
		frame   = "difference() { cube(4, true); cube([2, 2, 9], true); }"
	)
	for text, want := range map[string]float64{
		"minkowski() {" + flatten + frame + "cube(1); }":                             25,
		"minkowski() { cube(1); multmatrix([[2]]) group() " + flatten + "cube(3); }": 28,
		"minkowski() { cube(2); multmatrix([[0], [0, 0], [0, 0, 0]]) sphere(1); }":   8,
		"minkowski() {" + flatten + "cube(1);" + flatten + "cube(2); }":              0,
		"linear_extrude(1) projection() { cube(1, true);" + flatten + frame + "}":    13,
		"linear_extrude(1) projection() multmatrix([[0]]) cube(1);":                  0,
		"linear_extrude(1) projection(cut = true) " + flatten + "cube(1);":           0,
		"minkowski() { cube(1);" + flatten + "difference() { cube(1); cube(2); } }":  1,
	} {
		wantVolume(t, text, want, 1e-9)
	}
}

func wantVolume(t *testing.T, text string, want, tolerance float64) {
	t.Helper()
	model, err := Parse(t.Context(), "a.csg", text, nil)
	if err != nil {
		t.Errorf("%.120s: %v", text, err)
	} else if got, err := model.Solid.Measure(t.Context()); err != nil || math.Abs(got.Volume-want) > tolerance*max(1, want) {
		t.Errorf("%.120s: volume %v, error %v, want %v", text, got.Volume, err, want)
	}
}

func TestPlacement(t *testing.T) {
	for text, want := range map[string][2]geom.Vec{
		"rotate_extrude(angle = -90) square(2);":                           {geom.V(0, -2, 0), geom.V(2, 0, 2)},
		"rotate_extrude(angle = 90) multmatrix([[-1]]) square(2);":         {geom.V(-2, -2, 0), geom.V(0, 0, 2)},
		"rotate_extrude(angle = 90, start = 90) square(2);":                {geom.V(-2, 0, 0), geom.V(0, 2, 2)},
		"linear_extrude(2, twist = 90, slices = 1) square([3, 1]);":        {geom.V(0, -3, 0), geom.V(3, 1, 2)},
		"linear_extrude(v = [2, 0, 4], center = true) square(1);":          {geom.V(-1, 0, -2), geom.V(2, 1, 2)},
		"resize([4, 0, 0], [0, 1, 0]) multmatrix([[1, 0, 0, 1]]) cube(2);": {geom.V(2, 0, 0), geom.V(6, 4, 2)},
		"cube([2, 4, 6]);":                             {{}, geom.V(2, 4, 6)},
		"cube([2, 4, 6], center = true);":              {geom.V(-1, -2, -3), geom.V(1, 2, 3)},
		"cylinder($fn = 3, h = 2, center = true);":     {geom.V(-0.5, -math.Sqrt(0.75), -1), geom.V(1, math.Sqrt(0.75), 1)},
		"multmatrix([[0,-1,0,5], [1,0,0,7]]) cube(1);": {geom.V(4, 7, 0), geom.V(5, 8, 1)},
	} {
		shape, err := Parse(t.Context(), "a.csg", text, nil)
		if err != nil {
			t.Fatal(err)
		}
		got, err := shape.Solid.Bounds(t.Context())
		if err != nil || got.Min.Sub(want[0]).Len()+got.Max.Sub(want[1]).Len() > 1e-9 {
			t.Errorf("%s: bounds %v, error %v, want %v", text, got, err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"cube(1);\n  teapot();": `2:3: unknown node "teapot"`,
		"roof() { cube(1); }":   "1:1: roof nodes are not supported",
		"union() {\ncube(1);":   `1:9: this "{" is never closed`,
		"cube(1)":               `1:8: expected ";", found the end of the file`,
		"cube(1); }":            `1:10: expected a node such as cube(…), found "}"`,
		"cube([1, 2 3]);":       `1:12: expected "," or "]", found "3"`,
		"cube(width);":          `1:6: expected a value, found "width"`,
		"cube(1.2.3);":          `1:6: "1.2.3" is not a number`,
		`cube("a);`:             "1:6: this string is never closed",
		"cube(1); /*":           "1:10: this comment is never closed",
		`sphere(r = "big");`:    "1:12: sphere: r must be a number",
		"cube([1, 2]);":         "1:6: cube: size must be a number or a list of three numbers",
		"square([1, 2, 3]);":    "1:8: square: size must be a number or a list of two numbers",
		"polygon([[0,0], [1,0], [0,1]], [[0,1,3]]);": "1:32: polygon: paths must be lists of indices into the 3 points",
		"rotate_extrude() square(2, true);":          "1:1: rotate_extrude: the profile must stay on one side of the axis, but its X runs from -1 to 1",
		"linear_extrude(twist = 1e12) square(1);":    "1:1: linear_extrude: 9.87e+10 faces are too many",
		"multmatrix([1]) cube(1);":                   "1:12: multmatrix: m must be a matrix",
		"sphere($fn = 1e9);":                         "1:1: sphere: 5e+17 faces are too many: the limit is",
		"polyhedron([[0,0,0]], [[0,1]]);":            "1:23: polyhedron: faces must be lists of indices into the 1 points, and faces[0] is not",
		"polyhedron([[0,0,nan]], []);":               "1:12: polyhedron: points must be lists of 3 finite numbers",
		strings.Repeat("{", maxDepth+1):              "1:100001: this is nested too deeply",

		strings.Replace(tetrahedron, "[0,1,2], ", "", 1): "1:1: polyhedron: ",
	} {
		if _, err := Parse(t.Context(), "a.csg", text, nil); err == nil || !strings.HasPrefix(err.Error(), "a.csg:"+want) {
			t.Errorf("%.90s: got %.200v, want %s", text, err, want)
		}
	}
}

func TestEveryTruncationIsAFault(t *testing.T) {
	const text = `color("a\"b") { /* c */ #multmatrix([[1, 0, 0, -1e+1]]) {` + tetrahedron + "} }"
	for n := 1; n < len(text); n++ {
		if _, err := Parse(t.Context(), "a.csg", text[:n], nil); err == nil {
			t.Errorf("%s was accepted", text[:n])
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Parse(ctx, "a.csg", "group() { cube(1); }", nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkParse(b *testing.B) {
	text := strings.Repeat(`multmatrix([[0.866025, -0.5, 0, -98.5], [0.5, 0.866025, 0, 12], [0, 0, 1, 0], [0, 0, 0, 1]]) {
	cylinder($fn = 32, $fa = 12, $fs = 2, h = 4, r1 = 1.5, r2 = 1.5, center = true);
}
`, 10_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := Parse(b.Context(), "a.csg", text, nil); err != nil {
			b.Fatal(err)
		}
	}
}
