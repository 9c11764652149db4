package raster

import (
	"math"

	"csg/geom"
)

// A cachedColor is the last colour that was shaded in a column of pixels. It lets a
// transparent triangle be shaded once for each pixel, not for each sample.
type cachedColor struct {
	primitive, y int
	color        colorSum
}

// blend blends primitives over the colours of the band's samples, in the order
// given, except where something opaque is nearer.
func (b *band) blend(primitives []primitive) {
	clear(b.blendCache)
	for i, f := range primitives {
		b.scan(f, func(row int, s span) { b.blendSpan(f, i+1, row, s) })
	}
}

func (b *band) blendSpan(f primitive, number, row int, s span) {
	samples, colors := b.row(row), b.rowColors(row)
	depth := s.depth + s.depthBias() // it passes the depth test on a coplanar opaque face
	for x := s.from; x < s.to; x, depth = x+1, depth+s.step {
		if float32(depth) < samples[x].depth {
			continue
		}
		t := &b.blendCache[x/grid]
		if t.primitive != number || t.y != row/grid {
			*t = cachedColor{number, row / grid, sumOf(f.Shader(f.triangle, geom.V(position(x), position(row), depth)))}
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
