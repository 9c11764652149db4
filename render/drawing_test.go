package render

import (
	"image/color"
	"math"
	"testing"

	"csg/geom"
	"csg/solid"
)

func lengthOf(lines [][]geom.Vec2) (length float64) {
	for _, points := range lines {
		for i := range points[1:] {
			length += points[i+1].Sub(points[i]).Len()
		}
	}
	return length
}

func TestDrawingsOfPartsAndSections(t *testing.T) {
	cube, core := solid.Box(10, 10, 10), solid.Box(4, 4, 4).Move(geom.V(0, 0, 3))
	front, opened := Options{View: &View{}}, Options{View: &View{Azimuth: 90}, Section: &geom.Plane{Normal: geom.V(1, 0, 0)}}
	for name, test := range map[string]struct {
		parts           []Part
		options         Options
		visible, hidden float64
	}{
		"parts that touch have one seam": {[]Part{{Solid: cube}, {Solid: cube.Move(geom.V(10, 0, 0))}}, front, 70, 0},
		"a part within another":          {[]Part{{Solid: cube}, {Solid: core}}, front, 40, 16},
		"a part through another's face":  {[]Part{{Solid: cube}, {Solid: core.Move(geom.V(0, 0, 5))}}, front, 48, 8},
		"a cavity":                       {[]Part{{Solid: cube.Subtract(core)}}, front, 40, 16},
		"a section opens the cavity":     {[]Part{{Solid: cube.Subtract(core)}}, opened, 56, 0},
		"a section removes a whole part": {[]Part{{Solid: cube}, {Solid: core.Move(geom.V(20, 0, 0))}}, opened, 40, 0},
		"zoom leaves the scale true":     {[]Part{{Solid: cube}}, Options{View: &View{}, Zoom: 3}, 40, 0},
	} {
		drawing, err := LineDrawing(t.Context(), test.parts, test.options)
		if err != nil {
			t.Fatal(err)
		}
		if visible, hidden := lengthOf(drawing.Visible), lengthOf(drawing.Hidden); math.Abs(visible-test.visible)+math.Abs(hidden-test.hidden) > 1e-6 {
			t.Errorf("%s: got %v visible and %v hidden, want %v and %v", name, visible, hidden, test.visible, test.hidden)
		}
	}
}

func TestLinesAreWholeWhereVisibleAndDashedWhereHidden(t *testing.T) {
	notched := solid.Box(10, 10, 10).Subtract(solid.Box(20, 10, 10).Move(geom.V(0, 5, 7.5)))
	picture, err := Picture(t.Context(), []Part{{Solid: notched}}, Options{Width: 400, Height: 400, View: &View{}, Style: Lines, Background: color.White})
	if err != nil {
		t.Fatal(err)
	}
	inked := func(row int) (n int) { // the cube spans the pixels from 24 to 376
		for x := 50; x < 350; x++ {
			if picture.RGBAAt(x, row).G < 235 {
				n++
			}
		}
		return n
	}
	if top, step, below := inked(24), inked(112), inked(288); top != 300 || step < 120 || step > 220 || below != 0 {
		t.Errorf("the top has %d pixels of ink, the hidden step %d, and a row below %d", top, step, below)
	}
}
