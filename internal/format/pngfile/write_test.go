package pngfile

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"testing"
)

func TestTheStandardDecoderReadsTheSamePixels(t *testing.T) {
	for _, corner := range []color.RGBA{{A: 255}, {}} {
		picture := image.NewRGBA(image.Rect(0, 0, 7, 5))
		for i := range 35 {
			picture.SetRGBA(i%7, i/7, color.RGBA{uint8(37 * i), uint8(i * i), uint8(-i), 255})
		}
		picture.SetRGBA(0, 0, corner)
		var file bytes.Buffer
		if err := Write(&file, picture); err != nil {
			t.Fatal(err)
		}
		read, err := png.Decode(&file)
		if err != nil || read.Bounds() != picture.Rect {
			t.Fatalf("got %v, %v", read, err)
		}
		for i := range 35 {
			if got, want := color.RGBAModel.Convert(read.At(i%7, i/7)), picture.At(i%7, i/7); got != want {
				t.Fatalf("pixel %d is %v, want %v", i, got, want)
			}
		}
	}
}
