package raster

import (
	"math"

	"csg/geom"
)

// A tint is the colour that a facet last had in a column of pixels.
type tint struct {
	facet, y int
	color    colorSum
}

// glaze blends facets over the colours of the band's samples, in the order
// given, except where something opaque is nearer.
func (b *band) glaze(facets []facet) {
	clear(b.tints)
	for i, f := range facets {
		b.scan(f, func(row int, s span) { b.glazeSpan(f, i+1, row, s) })
	}
}

func (b *band) glazeSpan(f facet, number, row int, s span) {
	samples, colors := b.row(row), b.rowColors(row)
	depth := s.depth + s.margin() // glass shows on a face that it lies on
	for x := s.from; x < s.to; x, depth = x+1, depth+s.step {
		if float32(depth) < samples[x].depth {
			continue
		}
		t := &b.tints[x/grid]
		if t.facet != number || t.y != row/grid {
			*t = tint{number, row / grid, sumOf(f.Shader(f.triangle, geom.V(position(x), position(row), depth)))}
		}
		colors[x] = t.color.over(colors[x])
	}
}

// over blends one premultiplied colour over another, all channels at once.
func (s colorSum) over(under colorSum) colorSum {
	const ones = 0x0001_0001_0001_0001
	const bytes = math.MaxUint8 * ones
	left := under*(math.MaxUint8-s>>48) + 128*ones
	return s + (left+left>>8&bytes)>>8&bytes // divides by 255 exactly
}
