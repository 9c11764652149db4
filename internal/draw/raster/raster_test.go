package raster

import (
	"context"
	"errors"
	"image"
	"image/color"
	"testing"

	"csg/geom"
	"csg/mesh"
)

var (
	black = color.RGBA{0, 0, 0, 255}
	red   = color.RGBA{200, 0, 0, 255}
	blue  = color.RGBA{0, 0, 200, 255}
)

func flat(c color.RGBA, m *mesh.Mesh) Layer {
	return Layer{m, func(int, geom.Vec) color.RGBA { return c }}
}

// sheet reaches past the top and the bottom of the picture, between two (x, depth).
func sheet(left, right geom.Vec2) *mesh.Mesh {
	return &mesh.Mesh{
		Vertices:  []geom.Vec{geom.V(left.X, -5, left.Y), geom.V(left.X, 99, left.Y), geom.V(right.X, 99, right.Y), geom.V(right.X, -5, right.Y)},
		Triangles: [][3]int32{{0, 1, 2}, {0, 2, 3}},
	}
}

func scene(layers ...Layer) Scene {
	return Scene{Width: 4, Height: 11, Camera: geom.Identity().Point, Background: black, Layers: layers}
}

func wantColumns(t *testing.T, s Scene, want ...color.RGBA) {
	t.Helper()
	picture, err := s.Draw(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for i := range s.Width * s.Height {
		if at := image.Pt(i%s.Width, i/s.Width); picture.RGBAAt(at.X, at.Y) != want[at.X] {
			t.Fatalf("pixel %v is %v, want %v", at, picture.RGBAAt(at.X, at.Y), want[at.X])
		}
	}
}

func TestPixelsAreMixedByCoverage(t *testing.T) {
	wantColumns(t, scene(flat(red, sheet(geom.V2(1.0/3, 0), geom.V2(2+1.0/3, 0)))),
		color.RGBA{133, 0, 0, 255}, red, color.RGBA{67, 0, 0, 255}, black)
}

func TestTheNearerOfCrossingSheetsShows(t *testing.T) {
	rising, level := flat(red, sheet(geom.V2(-8, -20), geom.V2(12, 0))), flat(blue, sheet(geom.V2(-1, -10), geom.V2(9, -10)))
	wantColumns(t, scene(rising, level), blue, blue, red, red)
	wantColumns(t, scene(level, rising), blue, blue, red, red)
}

func TestBackFacesDoNotShow(t *testing.T) {
	wantColumns(t, scene(flat(red, sheet(geom.V2(9, 0), geom.V2(-1, 0)))), black, black, black, black)
}

func TestAFanAboutASampleHasNoGaps(t *testing.T) {
	const blades = 360
	centre := geom.V(position(7), position(20), 0)
	fan := &mesh.Mesh{Vertices: []geom.Vec{centre}}
	for i := range int32(blades) {
		sin, cos := geom.SinCos(float64(-i))
		fan.Vertices = append(fan.Vertices, centre.Add(geom.V(cos, sin, 0).Scale(30)))
		fan.Triangles = append(fan.Triangles, [3]int32{0, 1 + i, 1 + (i+1)%blades})
	}
	wantColumns(t, scene(flat(red, fan)), red, red, red, red)
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := scene().Draw(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTransparentTrianglesAreBlendedInOrderUnlessHidden(t *testing.T) {
	s := scene(flat(blue, sheet(geom.V2(-1, 5), geom.V2(1, 5))), flat(blue, sheet(geom.V2(1, 0), geom.V2(2, 0))))
	panes := sheet(geom.V2(-1, 0), geom.V2(9, 0))
	panes.Vertices = append(panes.Vertices, sheet(geom.V2(9, 1), geom.V2(3, 1)).Vertices...)
	panes.Triangles = append(panes.Triangles, [3]int32{4, 5, 6}, [3]int32{4, 6, 7})
	s.Transparent = Layer{panes, func(triangle int, _ geom.Vec) color.RGBA {
		return []color.RGBA{{100, 0, 0, 102}, {0, 100, 0, 102}}[triangle/2]
	}}
	wantColumns(t, s, blue, color.RGBA{100, 0, 120, 255}, color.RGBA{100, 0, 0, 255}, color.RGBA{60, 100, 0, 255})
}
