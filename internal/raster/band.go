package raster

import (
	"image"
	"image/color"
	"math"

	"csg/geom"
)

const (
	grid       = 4 // a pixel has grid × grid samples
	bandHeight = 4 // in pixels; a band's samples stay in the processor's cache
	bandRows   = bandHeight * grid
)

// A band is the samples of a few rows of pixels.
type band struct {
	top     int // in pixels
	columns int
	facets  []facet
	samples []sample
}

// A sample is the nearest facet at one point.
type sample struct {
	facet int32 // index + 1, or 0 for the background
	depth float32
}

func newBand(width int) *band {
	return &band{columns: width * grid, samples: make([]sample, width*grid*bandRows)}
}

// position returns where a row or column of samples is, in pixels.
func position(index int) float64 { return (float64(index) + 0.5) / grid }

// samplesBetween returns the rows or columns, from first up to end, that lie
// at or after low and before high. So shapes that meet leave no gap.
func samplesBetween(low, high float64, first, end int) (from, to int) {
	index := func(x float64) int { return int(min(max(math.Ceil(x*grid-0.5), float64(first)), float64(end))) }
	return index(low), index(high)
}

func (b *band) row(y int) []sample { return b.samples[(y-b.top*grid)*b.columns:][:b.columns] }

// fill finds the nearest facet at each sample of the band that starts at top.
func (b *band) fill(top int, facets []facet) {
	b.top, b.facets = top, facets
	clear(b.samples)
	for i, f := range facets {
		high, middle, low := topToBottom(f.corners())
		from, to := samplesBetween(high.Y, low.Y, top*grid, top*grid+bandRows)
		for row := from; row < to; row++ {
			y, start, end := position(row), high, middle
			if y >= middle.Y {
				start, end = middle, low
			}
			fillSpan(b.row(row), crossing(high, low, y), crossing(start, end, y), int32(i+1))
		}
	}
}

func topToBottom(a, b, c geom.Vec) (high, middle, low geom.Vec) {
	if b.Y < a.Y {
		a, b = b, a
	}
	switch {
	case c.Y < a.Y:
		return c, a, b
	case c.Y < b.Y:
		return a, c, b
	}
	return a, b, c
}

// crossing returns an edge's point at y. Both of the edge's triangles give its
// ends in the same order, and so get the same point.
func crossing(high, low geom.Vec, y float64) geom.Vec {
	return high.Lerp(low, (y-high.Y)/(low.Y-high.Y))
}

func fillSpan(row []sample, left, right geom.Vec, facet int32) {
	if right.X < left.X {
		left, right = right, left
	}
	if !(left.X < right.X) { // also true of NaN
		return
	}
	from, to := samplesBetween(left.X, right.X, 0, len(row))
	slope := (right.Z - left.Z) / (right.X - left.X)
	depth, step := left.Z+float64(slope*(position(from)-left.X)), slope/grid
	for x := from; x < to; x++ {
		if s := &row[x]; s.facet == 0 || float32(depth) > s.depth {
			*s = sample{facet, float32(depth)}
		}
		depth += step
	}
}

// resolve writes the band's pixels into the picture.
func (b *band) resolve(picture *image.RGBA, background color.RGBA) {
	for y := b.top; y < min(b.top+bandHeight, picture.Rect.Dy()); y++ {
		for x := range picture.Rect.Dx() {
			picture.SetRGBA(x, y, b.pixel(x, y, background))
		}
	}
}

// pixel averages a pixel's samples. It shades once for a run of the same facet.
func (b *band) pixel(x, y int, background color.RGBA) color.RGBA {
	var sum colorSum
	last, shade := int32(0), sumOf(background)
	for row := y * grid; row < (y+1)*grid; row++ {
		for i, s := range b.row(row)[x*grid:][:grid] {
			if s.facet != last {
				last, shade = s.facet, sumOf(b.shade(s, x*grid+i, row, background))
			}
			sum += shade
		}
	}
	return sum.average(grid * grid)
}

func (b *band) shade(s sample, column, row int, background color.RGBA) color.RGBA {
	if s.facet == 0 {
		return background
	}
	f := b.facets[s.facet-1]
	return f.Shader(f.triangle, geom.V(position(column), position(row), float64(s.depth)))
}

// A colorSum has 16 bits for each channel, so that one addition adds all four.
type colorSum uint64

func sumOf(c color.RGBA) colorSum {
	return colorSum(c.R) | colorSum(c.G)<<16 | colorSum(c.B)<<32 | colorSum(c.A)<<48
}

func (s colorSum) average(count uint16) color.RGBA {
	channel := func(shift int) uint8 { return uint8((uint16(s>>shift) + count/2) / count) }
	return color.RGBA{channel(0), channel(16), channel(32), channel(48)}
}
