package raster

import (
	"image"
	"image/color"
	"math"

	"csg/geom"
)

const (
	grid       = 3 // a pixel has grid × grid samples
	bandHeight = 8 // in pixels; a band's samples stay in the processor's cache
	bandRows   = bandHeight * grid
)

// A band is the samples of a few rows of pixels.
type band struct {
	top        int // in pixels
	columns    int
	primitives []primitive
	samples    []sample
	colors     []colorSum    // of the samples
	blendCache []cachedColor // for each column of pixels
}

// A sample is the nearest primitive at one point.
type sample struct {
	primitive int32 // index + 1, or 0 for the background
	depth     float32
}

func newBand(width int) band {
	count := width * grid * bandRows
	return band{columns: width * grid, samples: make([]sample, count), colors: make([]colorSum, count), blendCache: make([]cachedColor, width)}
}

// position returns where a row or column of samples is, in pixels.
func position(index int) float64 { return (float64(index) + 0.5) / grid }

// samplesBetween returns the rows or columns, from first up to end, that lie
// at or after low and before high. So shapes that meet leave no gap.
func samplesBetween(low, high float64, first, end int) (from, to int) {
	index := func(x float64) int { return min(max(int(math.Ceil(x*grid-0.5)), first), end) }
	return index(low), index(high)
}

func (b *band) row(y int) []sample { return b.samples[(y-b.top*grid)*b.columns:][:b.columns] }

func (b *band) rowColors(y int) []colorSum { return b.colors[(y-b.top*grid)*b.columns:][:b.columns] }

// fill finds the nearest primitive at each sample of the band that starts at top.
func (b *band) fill(width, top int, primitives []primitive) {
	if b.samples == nil {
		*b = newBand(width)
	}
	b.top, b.primitives = top, primitives
	b.samples[0] = sample{depth: -math.MaxFloat32}
	for n := 1; n < len(b.samples); n *= 2 { // clears the band by doubling the cleared part
		copy(b.samples[n:], b.samples[:n])
	}
	for i, f := range primitives {
		b.scan(f, func(row int, s span) { s.fill(b.row(row), int32(i+1)) })
	}
}

// scan visits the samples that a primitive covers in the band, row by row.
func (b *band) scan(f primitive, visit func(row int, s span)) {
	high, middle, low := topToBottom(f.corners())
	from, to := samplesBetween(high.Y, low.Y, b.top*grid, b.top*grid+bandRows)
	long, upper, lower := edgeBetween(high, low), edgeBetween(high, middle), edgeBetween(middle, low)
	for row := from; row < to; row++ {
		y, short := position(row), &upper
		if y >= middle.Y {
			short = &lower
		}
		left, right := long.at(y), short.at(y)
		if right.X < left.X {
			left, right = right, left
		}
		if first, end := samplesBetween(left.X, right.X, 0, b.columns); first < end {
			slope := (right.Y - left.Y) / (right.X - left.X)
			visit(row, span{first, end, left.Y + float64(slope*(position(first)-left.X)), slope / grid})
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

// An edge is a triangle's edge, set up for interpolation by Y. The two triangles that
// share it both give its upper end first, so they compute the same points and leave no
// crack.
type edge struct {
	top          float64
	start, slope geom.Vec2 // X and depth
}

func edgeBetween(high, low geom.Vec) edge {
	return edge{high.Y, geom.V2(high.X, high.Z), geom.V2(low.X-high.X, low.Z-high.Z).Scale(1 / (low.Y - high.Y))}
}

func (s *edge) at(y float64) geom.Vec2 { return s.start.Add(s.slope.Scale(y - s.top)) }

// A span is the samples that a primitive covers in one row.
type span struct {
	from, to    int
	depth, step float64
}

// depthBias returns a difference in depth that exceeds the rounding error between two
// coplanar triangles, so that they do not fight over samples.
func (s span) depthBias() float64 {
	const (
		absolute = 1e-3 // in pixels
		relative = 1e-6 // several float32 steps of the stored depth
	)
	return absolute + float64(relative*math.Abs(s.depth))
}

func (s span) fill(row []sample, primitive int32) {
	depth, bias := s.depth, s.depthBias()
	row = row[s.from:s.to]
	for x := range row {
		if float32(depth-bias) > row[x].depth {
			row[x] = sample{primitive, float32(depth)}
		}
		depth += s.step
	}
}

// resolve shades the samples, blends the transparent triangles over them, and writes
// the band's pixels into the picture.
func (b *band) resolve(picture *image.RGBA, background color.RGBA, transparent []primitive) {
	for y := b.top; y < b.top+bandHeight; y++ {
		b.shadeRow(y, background)
	}
	b.blend(transparent)
	for y := b.top; y < min(b.top+bandHeight, picture.Rect.Dy()); y++ {
		b.averageRow(picture, y)
	}
}

// shadeRow colours the samples of a row of pixels. Within a pixel, a sample takes
// the colour of the one before or above it if they show the same primitive.
func (b *band) shadeRow(y int, background color.RGBA) {
	for row := y * grid; row < (y+1)*grid; row++ {
		above := max(row-1, y*grid)
		samples, colors, samplesAbove, colorsAbove := b.row(row), b.rowColors(row), b.row(above), b.rowColors(above)
		for x, s := range samples {
			switch {
			case above < row && s.primitive == samplesAbove[x].primitive:
				colors[x] = colorsAbove[x]
			case x%grid > 0 && s.primitive == samples[x-1].primitive:
				colors[x] = colors[x-1]
			case above < row && (x+1)%grid > 0 && s.primitive == samplesAbove[x+1].primitive:
				colors[x] = colorsAbove[x+1]
			default:
				colors[x] = sumOf(b.shade(s, x, row, background))
			}
		}
	}
}

func (b *band) averageRow(picture *image.RGBA, y int) {
	colors := b.colors[(y-b.top)*grid*b.columns:]
	for x := range b.blendCache {
		var sum colorSum
		for row := range grid {
			for _, c := range (*[grid]colorSum)(colors[row*b.columns+x*grid:]) {
				sum += c
			}
		}
		picture.SetRGBA(x, y, sum.average(grid*grid))
	}
}

func (b *band) shade(s sample, column, row int, background color.RGBA) color.RGBA {
	if s.primitive == 0 {
		return background
	}
	f := b.primitives[s.primitive-1]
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
