package heightmap

import (
	"bytes"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"slices"
)

// pixelsPerByte is the most pixels that a byte of PNG can hold: deflate compresses by
// at most 1032 to 1, and a pixel takes at least one bit.
const pixelsPerByte = 8 * 1032

var errCutShort = errors.New("the picture is cut short")

func readPicture(data []byte, limit int) (Map, error) {
	size, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return Map{}, damaged(data, err)
	}
	if err := checkSize(size.Width, size.Height, limit); err != nil {
		return Map{}, err
	}
	if size.Width*size.Height/pixelsPerByte > len(data) {
		return Map{}, errCutShort
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return Map{}, damaged(data, err)
	}
	heights := make([]float64, 0, size.Width*size.Height)
	for y := size.Height - 1; y >= 0; y-- {
		for x := range size.Width {
			heights = append(heights, brightness(picture.At(x, y)))
		}
	}
	return Map{size.Width, size.Height, heights, true, slices.Min(heights)}, nil
}

func damaged(data []byte, err error) error {
	if !bytes.Contains(data, []byte("IEND")) {
		return errCutShort
	}
	return fmt.Errorf("the picture is damaged: %w", err)
}

// brightness returns a colour's luma from 0 to 1, with the weights of Rec. 709. It
// ignores transparency.
func brightness(c color.Color) float64 {
	r, g, b, _ := opaque(c).RGBA()
	return float64(2126*r+7152*g+722*b) / (10000 * 0xffff)
}

func opaque(c color.Color) color.Color {
	switch c := c.(type) {
	case color.NRGBA:
		c.A = 0xff
		return c
	case color.NRGBA64:
		c.A = 0xffff
		return c
	}
	return c
}
