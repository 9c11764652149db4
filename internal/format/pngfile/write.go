// Package pngfile writes previews as PNG. The standard encoder tries five filters
// on every row, which takes as long as drawing the picture, and gains little on
// shaded faces over the difference from the row above.
package pngfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"slices"
)

const (
	signature        = "\x89PNG\r\n\x1a\n"
	bitDepth         = 8
	trueColor        = 2
	filterUp         = 2
	compressionLevel = 2 // of zlib's 9
)

// Write writes the picture as 8-bit RGB, with alpha unless it is opaque.
func Write(w io.Writer, picture *image.RGBA) error {
	if !picture.Opaque() {
		return png.Encode(w, picture)
	}
	rows, err := compress(picture)
	if err != nil {
		return err
	}
	size := picture.Rect.Size()
	header := append(binary.BigEndian.AppendUint64(nil, uint64(size.X)<<32|uint64(size.Y)), bitDepth, trueColor, 0, 0, 0)
	_, err = w.Write(slices.Concat([]byte(signature), chunk("IHDR", header), chunk("IDAT", rows), chunk("IEND", nil)))
	return err
}

func compress(picture *image.RGBA) ([]byte, error) {
	var packed bytes.Buffer
	packer, err := zlib.NewWriterLevel(&packed, compressionLevel)
	width := picture.Rect.Dx()
	above, line := make([]byte, 4*width), make([]byte, 0, 1+3*width)
	for y := 0; y < picture.Rect.Dy() && err == nil; y++ {
		row := picture.Pix[y*picture.Stride:][:4*width]
		line = append(line[:0], filterUp)
		for x := 0; x < len(row); x += 4 {
			line = append(line, row[x]-above[x], row[x+1]-above[x+1], row[x+2]-above[x+2])
		}
		_, err = packer.Write(line)
		above = row
	}
	err = errors.Join(err, packer.Close())
	return packed.Bytes(), err
}

func chunk(kind string, data []byte) []byte {
	b := slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(data))), []byte(kind), data)
	return binary.BigEndian.AppendUint32(b, crc32.ChecksumIEEE(b[4:]))
}
