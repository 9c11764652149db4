package openscad

import (
	"image/color"
	"math"
	"testing"
)

const frame = "difference() { square(4, true); square(2, true); }"

func TestAreas(t *testing.T) {
	for text, want := range map[string]float64{
		"square([2, 3]); cube(9);":                                                 6,
		"square(0); circle(-1); polygon(points = undef, paths = undef);":           0,
		"circle($fn = 4, r = 1);":                                                  2,
		"polygon([[0,0], [0,2], [2,0]]);":                                          2,
		"polygon([[0,0], [4,0], [0,4], [1,1], [2,1], [1,2]], [[0,1,2], [3,4,5]]);": 7.5,
		"intersection() { square(2); square(2, true); }":                           1,
		"intersection() { group(); square(2); }":                                   0,
		"multmatrix([[2, 0, 7, 0], [0, 1, 7, 0], [7, 7, 0, 7]]) square(1);":        2,
		"multmatrix([[1, 0, 0], [0, 0, -1], [0, 1, 0]]) square(1);":                0,
		"hull() { square([2, 1]); square([1, 2]); }":                               3.5,
		"minkowski() { square(2); square(0); square(1); }":                         9,
		"minkowski() { square(0); square(2); }":                                    0,
		"fill() " + frame:                                                          16,
		"offset(delta = 0.5) " + frame:                                             24,
		"offset(r = -0.25, $fn = 4) " + frame:                                      3.5*3.5 - 2.5*2.5 + 0.125,
		"offset(r = 1, $fn = 5) square(2);":                                        12 + 2*(math.Sin(0.4*math.Pi)+math.Sin(0.1*math.Pi)),
		"offset(delta = 1, chamfer = true) square(2);":                             4 + 8*math.Sqrt2,
		"projection() cylinder($fn = 4, h = 1, r1 = 1, r2 = 2);":                   8,
		"projection(cut = true) cylinder($fn = 4, h = 1, r1 = 1, r2 = 2);":         2,
		"resize([0, 6, 9], auto = true) square([1, 2]);":                           18,
	} {
		wantVolume(t, "linear_extrude(height = 1) {"+text+"}", want, 1e-9)
	}
}

func TestExtrusions(t *testing.T) {
	for text, want := range map[string]float64{
		"linear_extrude() square(1);": 100,
		"linear_extrude(-1) square(1); linear_extrude(1, twist = 9); rotate_extrude();": 0,
		"linear_extrude(3, scale = 0) " + frame:                                         12,
		"linear_extrude(3, scale = [0, 1]) square(2, true);":                            6,
		"rotate_extrude($fn = 6) square([2, 3]);":                                       prism(6, 2, 3),
		"rotate_extrude(angle = -90, $fn = 8) multmatrix([[-1]]) square([2, 3]);":       prism(8, 2, 3) / 4,
		"hull() { multmatrix([[2, 0, 0], [0, 1, 0], [0, 0, 0]]) cube(1); cube(1); }":    1.5,
	} {
		wantVolume(t, text, want, 1e-9)
	}
}

// The volumes are those of OpenSCAD 2025.07.
func TestBentWallsAreCutAsInOpenSCAD(t *testing.T) {
	for text, want := range map[string]float64{
		"linear_extrude(10, twist = 90) square(10, true);":                                                     1006.6,
		"linear_extrude(5, twist = 400, slices = 1) square(3, true);":                                          46.3116,
		"linear_extrude(10, twist = 180, scale = 0, slices = 3) square(5);":                                    74.5515,
		"linear_extrude(5, v = [1, 2, 3], twist = 40, segments = 9) square(3);":                                37.1429,
		"linear_extrude(10, twist = -200, scale = 0.4) multmatrix([[1,0,0,3], [0,1,0,1]]) square([8, 3]);":     123.815,
		"linear_extrude(10, twist = 70, scale = [1.5, 0.5]) multmatrix([[1,0,0,4]]) circle(3);":                242.457,
		"linear_extrude(10, twist = 100, $fn = 11) difference() { circle(8, $fn = 12); circle(4, $fn = 12); }": 1449.38,
	} {
		wantVolume(t, text, want, 1e-5)
	}
}

func TestAProfileThatRoundingPushedOverTheAxisIsTurned(t *testing.T) {
	wantVolume(t, "rotate_extrude($fn = 4) polygon([[-5e-6, 0], [3, 0], [3, 1], [-5e-6, 1]]);", 18, 1e-12)
}

func TestFlatModelIsAProfile(t *testing.T) {
	model, err := Parse(t.Context(), "a.csg", "square(3); cube(1);", nil)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := model.Profile.Measure(t.Context()); err != nil || got.Area != 9 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestColor(t *testing.T) {
	red := color.NRGBA{R: 255, A: 255}
	for text, want := range map[string]color.NRGBA{
		`group(); linear_extrude(1) color("Red") square(1);`:     red,
		"color([1, 0, 0]) color([0, 1, 0, 1]) cube(1);":          red,
		"color([-1, -1, -1, 1]) color([1, 0, 0, 1]) cube(1);":    red,
		"difference() { color([1, 0, 0, 1]) cube(2); cube(1); }": red,
		"color([1, 0, 0, 1]) cube(1); cube(2);":                  red,
		"difference() { cube(2); color([1, 0, 0, 1]) cube(1); }": {},
	} {
		if model, err := Parse(t.Context(), "a.csg", text, nil); err != nil || model.Color != want {
			t.Errorf("%s: colour %v, error %v, want %v", text, model.Color, err, want)
		}
	}
}
