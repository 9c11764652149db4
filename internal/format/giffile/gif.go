// Package giffile writes a looping GIF frame by frame. The standard library's
// encoder would need all the frames in memory at once.
package giffile

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"io"
	"slices"
)

const (
	delay     = 5 // hundredths of a second for each frame
	blockSize = 255
)

// Write asks for the frames in turn, which must be of one size. They all share the palette, so nothing flickers.
func Write(w io.Writer, palette *Palette, frames int, frame func(i int) (*image.RGBA, error)) error {
	for i := range frames {
		picture, err := frame(i)
		if err != nil {
			return err
		}
		var data []byte
		if i == 0 {
			data = header(picture.Rect.Size(), palette)
		}
		if data, err = appendFrame(data, picture, palette); err != nil {
			return err
		}
		if _, err := w.Write(data); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, ";")
	return err
}

// WriteStill writes a GIF of one picture.
func WriteStill(w io.Writer, picture *image.RGBA) error {
	histogram := Histogram{}
	histogram.Add(picture)
	return Write(w, histogram.Palette(), 1, func(int) (*image.RGBA, error) { return picture, nil })
}

func header(size image.Point, palette *Palette) []byte {
	const tableOf256, loopForEver = 0xF7, "\x21\xFF\x0BNETSCAPE2.0\x03\x01\x00\x00\x00"
	data := append(appendSize([]byte("GIF89a"), size), tableOf256, 0, 0)
	var table [3 * 256]byte
	for i, c := range palette.colors {
		copy(table[3*i:], c[:])
	}
	return slices.Concat(data, table[:], []byte(loopForEver))
}

func appendFrame(data []byte, picture *image.RGBA, palette *Palette) ([]byte, error) {
	const clearAfterwards, hasTransparency, bitsPerPixel = 2 << 2, 1, 8
	var packed bytes.Buffer
	packer := lzw.NewWriter(&packed, lzw.LSB, bitsPerPixel)
	if _, err := packer.Write(palette.indices(picture)); err != nil {
		return nil, err
	}
	if err := packer.Close(); err != nil {
		return nil, err
	}
	data = append(data, 0x21, 0xF9, 4, clearAfterwards|hasTransparency, delay, 0, transparent, 0)
	data = append(appendSize(append(data, ',', 0, 0, 0, 0), picture.Rect.Size()), 0, bitsPerPixel)
	for block := range slices.Chunk(packed.Bytes(), blockSize) {
		data = append(append(data, byte(len(block))), block...)
	}
	return append(data, 0), nil
}

func appendSize(data []byte, size image.Point) []byte {
	return binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(data, uint16(size.X)), uint16(size.Y))
}
