package render

import (
	"bytes"
	"image"
	"image/color"
	"testing"

	"csg/geom"
	"csg/solid"
)

var red, blue = color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 0, 255, 255}

func drawWith(t *testing.T, options Options, parts ...Part) *image.RGBA {
	t.Helper()
	options.Width, options.Height = small.size()
	picture, err := Picture(t.Context(), parts, options)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func isRed(c color.RGBA) bool   { return c.R/2 > c.B }
func isBlue(c color.RGBA) bool  { return c.B/2 > c.R }
func isDrawn(c color.RGBA) bool { return c != background }

func TestCullingChangesNoPixel(t *testing.T) {
	ring := solid.Torus(5, 2, solid.Detail{Sides: 40})
	parts := []Part{{Solid: ring}, {ring.Rotate(geom.V(1, 1, 0), 60).Move(geom.V(3, 0, 0)), color.NRGBA{200, 0, 0, 99}}}
	for _, options := range []Options{{Zoom: 3}, {Zoom: 5, Perspective: true}, {Zoom: 4, Style: XRay}} {
		bodies, err := bodiesOf(t.Context(), parts, Shaded)
		if err != nil {
			t.Fatal(err)
		}
		options.Width, options.Height = small.size()
		unculled := newStage(bodies, options)
		unculled.frustum = nil
		scene, err := unculled.scene(t.Context(), background)
		if err != nil {
			t.Fatal(err)
		}
		if want, err := scene.Draw(t.Context()); err != nil || !bytes.Equal(drawWith(t, options, parts...).Pix, want.Pix) {
			t.Errorf("%+v: the pictures differ (error %v)", options, err)
		}
	}
}

func TestTheNearerTransparentPartTintsMore(t *testing.T) {
	pane := solid.Box(9, 1, 9)
	parts := []Part{{pane, color.NRGBA{255, 0, 0, 160}}, {pane.Move(geom.V(0, 0.5, 0)), color.NRGBA{0, 0, 255, 160}}}
	front, back := drawWith(t, Options{View: &View{}}, parts...), drawWith(t, Options{View: &View{Azimuth: 180}}, parts...)
	if f, b := front.RGBAAt(100, 75), back.RGBAAt(100, 75); f.R <= f.B || b.B <= b.R {
		t.Errorf("from the front %v, from the back %v", f, b)
	}
}

func TestXRayShowsACavity(t *testing.T) {
	cube, options := solid.Box(10, 10, 10), Options{Style: XRay, View: &View{}}
	whole := drawWith(t, options, Part{Solid: cube})
	hollow := drawWith(t, options, Part{Solid: cube.Subtract(solid.Box(6, 6, 6).Move(geom.V(0, 0, 2)))})
	if w, h := whole.RGBAAt(100, 75), hollow.RGBAAt(100, 75); h.R+20 > w.R {
		t.Errorf("whole %v, hollow %v", w, h)
	}
}

func TestASectionRemovesTheLargerSideAndCapsTheCut(t *testing.T) {
	cone := Part{solid.Cone(5, 0, 10, solid.Detail{}), blue}
	picture := drawWith(t, Options{View: &View{Elevation: 90}, Section: &geom.Plane{Normal: geom.Axis(2), Offset: 5}}, cone)
	cut, rest := where(picture, isRed), where(picture, isBlue)
	if off := 2*cut.Dx() - rest.Dx(); cut.Empty() || off < -6 || off > 6 {
		t.Errorf("the cut takes %v, the rest %v", cut, rest)
	}
	for axis := range 2 {
		if where(drawWith(t, Options{Section: &geom.Plane{Normal: geom.Axis(axis)}}, cone), isRed).Empty() {
			t.Errorf("the default view misses the cut across axis %d", axis)
		}
	}
}

func TestPerspectiveShrinksWhatIsFar(t *testing.T) {
	cube := solid.Box(1, 1, 1)
	picture := drawWith(t, Options{View: &View{}, Perspective: true}, Part{cube, red}, Part{cube.Move(geom.V(3, 9, 0)), blue})
	if near, far := where(picture, isRed), where(picture, isBlue); far.Empty() || 4*far.Dy() > 3*near.Dy() {
		t.Errorf("the near cube takes %v, the far one %v", near, far)
	}
}

func TestAFrameAndAZoomSetTheScale(t *testing.T) {
	frame := geom.BoxOf(geom.V(-2, -2, 0), geom.V(2, 2, 4))
	picture := drawWith(t, Options{View: &View{Elevation: 90}, Frame: &frame, Zoom: 2}, Part{Solid: solid.Box(1, 1, 1)})
	if box := where(picture, isDrawn); box.Dy() < 66 || box.Dy() > 68 { // 0.88 × 150 / 4 × 2, and the lines
		t.Errorf("the cube takes %v", box)
	}
}

func TestATransparentBackground(t *testing.T) {
	picture := drawWith(t, Options{Background: color.Transparent}, Part{Solid: solid.Box(1, 1, 1)})
	if corner, middle := picture.RGBAAt(0, 0), picture.RGBAAt(100, 75); corner.A != 0 || middle.A != 255 {
		t.Errorf("the corner is %v, the middle %v", corner, middle)
	}
}

func TestARoundSideHasNoSteps(t *testing.T) {
	checkSmooth(t, drawWith(t, Options{View: &View{}}, Part{Solid: solid.Cylinder(1, 2, solid.Detail{Sides: 16})}), 60, 140)
}

func checkSmooth(t *testing.T, picture *image.RGBA, left, right int) {
	t.Helper()
	for x := left; x < right; x++ {
		if step := int(picture.RGBAAt(x, 75).B) - int(picture.RGBAAt(x+1, 75).B); step < -3 || step > 3 {
			t.Fatalf("the shade jumps by %d at column %d", step, x)
		}
	}
}
