package giffile

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"testing"
)

// ramps has 1024 colours from column start on, and is transparent before it.
func ramps(start int) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, 300, 4))
	for x := range 256 {
		for y, c := range []color.RGBA{{R: uint8(x)}, {G: uint8(x)}, {B: uint8(x)}, {R: uint8(x), G: uint8(x), B: 200}} {
			c.A = 0xFF
			picture.SetRGBA(start+x, y, c)
		}
	}
	return picture
}

func TestFramesComeBackCloseAndLoop(t *testing.T) {
	histogram := Histogram{}
	histogram.Add(ramps(0))
	var file bytes.Buffer
	if err := Write(&file, histogram.Palette(), 3, func(i int) (*image.RGBA, error) { return ramps(i), nil }); err != nil {
		t.Fatal(err)
	}
	film, err := gif.DecodeAll(&file)
	if err != nil || len(film.Image) != 3 || film.LoopCount != 0 {
		t.Fatalf("got %v, %v", film, err)
	}
	for i, frame := range film.Image {
		want := ramps(i)
		for p := range 300 * 4 {
			x, y := p%300, p/300
			got, _ := color.RGBAModel.Convert(frame.At(x, y)).(color.RGBA)
			if own := want.RGBAAt(x, y); got.A != own.A || max(apart(got.R, own.R), apart(got.G, own.G), apart(got.B, own.B)) > 4 {
				t.Fatalf("frame %d has %v at %d,%d, want %v", i, got, x, y, own)
			}
			if x >= i && frame.At(x, y) != film.Image[0].At(x-i, y) {
				t.Fatalf("the colour at %d,%d flickers in frame %d", x, y, i)
			}
		}
	}
}

func apart(a, b uint8) uint8 { return max(a, b) - min(a, b) }
