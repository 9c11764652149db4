package render

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"math"
	"runtime"
	"strings"
	"testing"

	"csg/geom"
	"csg/solid"
)

var small = Options{Width: 200, Height: 150}

func draw(t *testing.T, parts ...Part) *image.RGBA {
	t.Helper()
	return drawWith(t, Options{}, parts...)
}

// where returns the box around the pixels that match.
func where(picture *image.RGBA, matches func(color.RGBA) bool) (box image.Rectangle) {
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for x := picture.Rect.Min.X; x < picture.Rect.Max.X; x++ {
			if matches(picture.RGBAAt(x, y)) {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

func TestAModelOfAnySizeFillsTheFrame(t *testing.T) {
	for _, size := range []float64{1e-6, 1, 1e6} {
		tower := solid.Box(size, size, 3*size).Move(geom.V(1000*size, 0, 0))
		box := where(draw(t, Part{Solid: tower}), isDrawn)
		if off := box.Min.Add(box.Max).Sub(image.Pt(200, 150)); box.Dy() < 130 || box.Dy() > 136 || !off.In(image.Rect(-1, -1, 2, 2)) {
			t.Errorf("at size %g the model takes %v", size, box)
		}
	}
}

func TestXRunsRightAndZUp(t *testing.T) {
	cube := solid.Box(1, 1, 1)
	picture := draw(t, Part{cube.Move(geom.V(5, 0, 0)), red}, Part{cube.Move(geom.V(0, 0, 5)), blue})
	red, blue := where(picture, isRed), where(picture, isBlue)
	if red.Empty() || blue.Empty() || red.Min.X < blue.Max.X || red.Min.Y < blue.Max.Y {
		t.Errorf("red is at %v, blue at %v", red, blue)
	}
}

func TestACubeShowsThreeShadesAndDarkerLines(t *testing.T) {
	picture := draw(t, Part{Solid: solid.Box(1, 1, 1)})
	top, front, right := picture.RGBAAt(100, 30).B, picture.RGBAAt(70, 90).B, picture.RGBAAt(140, 90).B
	if top < front+15 || front < right+15 {
		t.Errorf("top, front and right have the shades %d, %d and %d", top, front, right)
	}
	if lines := where(picture, func(c color.RGBA) bool { return c.B < right-25 }); lines.Dy() < 120 {
		t.Errorf("lines take only %v", lines)
	}
}

func TestABlackPartHasLightLines(t *testing.T) {
	picture := draw(t, Part{solid.Box(1, 1, 1), color.NRGBA{A: 255}})
	middle := image.Rect(70, 40, 130, 100)
	if lines := where(picture.SubImage(middle).(*image.RGBA), func(c color.RGBA) bool { return c.B > 50 }); lines.Dy() < 30 {
		t.Errorf("lines take only %v", lines)
	}
}

func TestFeatureEdges(t *testing.T) {
	for name, test := range map[string]struct {
		shape solid.Solid
		want  int
	}{
		"a cube shows nine edges":                     {solid.Box(1, 1, 1), 9},
		"a hexagon shows its top and three sides":     {solid.Cylinder(1, 1, solid.Detail{Sides: 6}), 6 + 3 + 4},
		"a round side shows only its outline and rim": {solid.Cylinder(1, 1, solid.Detail{Sides: 32}), 32 + 16 + 2},
	} {
		bodies, err := bodiesOf(t.Context(), []Part{{Solid: test.shape}}, Shaded)
		if err != nil {
			t.Fatal(err)
		}
		s := newStage(bodies, small)
		shown, err := s.shown(t.Context(), &bodies[0])
		if err != nil {
			t.Fatal(err)
		}
		if got := len(featureEdges(&bodies[0], shown, s.eye)); got != test.want {
			t.Errorf("%s: got %d edges, want %d", name, got, test.want)
		}
	}
}

func TestACavityDoesNotShowThrough(t *testing.T) {
	cube := solid.Box(10, 10, 10)
	whole, hollow := draw(t, Part{Solid: cube}), draw(t, Part{Solid: cube.Subtract(solid.Box(6, 6, 6).Move(geom.V(0, 0, 2)))})
	for i := range whole.Pix {
		if d := int(whole.Pix[i]) - int(hollow.Pix[i]); d < -20 || d > 20 {
			t.Fatalf("pixel %d differs by %d", i/4, d)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	ball := Part{Solid: solid.Sphere(1, solid.Detail{Sides: 24})}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := draw(t, ball)
	runtime.GOMAXPROCS(5)
	if !bytes.Equal(alone.Pix, draw(t, ball).Pix) {
		t.Error("the pictures differ")
	}
}

func TestRefusals(t *testing.T) {
	cube := solid.Box(1, 1, 1)
	if _, err := Picture(t.Context(), []Part{{}}, small); err == nil || !strings.Contains(err.Error(), "empty") {
		t.Errorf("an empty part: %v", err)
	}
	if _, err := Picture(t.Context(), []Part{{Solid: cube.Complement()}}, small); !errors.Is(err, solid.ErrUnbounded) {
		t.Errorf("an unbounded part: %v", err)
	}
	for _, options := range []Options{
		{Width: -1}, {Height: MaxSize + 1}, {Zoom: -1}, {Style: 9}, {Frame: &geom.Box{}}, {Section: &geom.Plane{}},
		{Section: &geom.Plane{Normal: geom.Axis(0), Offset: -9}},
		{Section: &geom.Plane{Normal: geom.Axis(0), Offset: math.NaN()}},
	} {
		if _, err := Picture(t.Context(), []Part{{Solid: cube}}, options); err == nil {
			t.Errorf("%v was accepted", options)
		}
	}
}
