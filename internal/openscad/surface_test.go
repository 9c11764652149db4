package openscad

import (
	"image"
	"image/png"
	"strings"
	"testing"

	"csg/geom"
)

func TestSurface(t *testing.T) {
	var picture strings.Builder
	if err := png.Encode(&picture, &image.Gray{Pix: []byte{0, 51, 51, 255}, Stride: 2, Rect: image.Rect(0, 0, 2, 2)}); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		arguments, content string
		min, max           geom.Vec
	}{
		{"invert = true", "5 6 7\n5 5 5", geom.V(0, 0, 0), geom.V(2, 1, 7)},
		{"center = true", "-2 6 7\n5 5 5", geom.V(-1, -0.5, -3), geom.V(1, 0.5, 7)},
		{"invert = false", picture.String(), geom.V(0, 0, -1), geom.V(1, 1, 100)},
		{"invert = true", picture.String(), geom.V(0, 0, -25400.0/255-1), geom.V(1, 1, 100.0/255)},
	} {
		got, _ := boundsWithFile(t, `surface(file = "map", `+c.arguments+");", c.content)
		if got.Min.Sub(c.min).Len()+got.Max.Sub(c.max).Len() > 1e-9 {
			t.Errorf("%s, %.20q: got %v, want %v to %v", c.arguments, c.content, got, c.min, c.max)
		}
	}
}
