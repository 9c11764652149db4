package giffile

import (
	"cmp"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"
)

// transparent is the last index, and the number of those that hold colours.
const transparent = 255

type rgb [3]uint8

// opaque returns a pixel's own colour, unless it is mostly transparent.
func opaque(picture *image.RGBA, x, y int) (rgb, bool) {
	c := picture.RGBAAt(x, y)
	if c.A == 0xFF {
		return rgb{c.R, c.G, c.B}, true
	}
	own, _ := color.NRGBAModel.Convert(c).(color.NRGBA)
	return rgb{own.R, own.G, own.B}, c.A >= 0x80
}

func eachPixel(picture *image.RGBA, visit func(c rgb, shows bool)) {
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for x := picture.Rect.Min.X; x < picture.Rect.Max.X; x++ {
			visit(opaque(picture, x, y))
		}
	}
}

// A Census counts the pixels of each colour.
type Census map[rgb]float64

// Add counts those of a picture.
func (census Census) Add(picture *image.RGBA) {
	eachPixel(picture, func(c rgb, shows bool) {
		if shows {
			census[c]++
		}
	})
}

// A Palette maps each colour to the nearest of its own. It does not dither, which would crawl from frame to frame.
type Palette struct {
	colors []rgb
	known  map[rgb]byte
}

// Palette splits the colours into groups, always halving the one that its mean serves worst.
func (census Census) Palette() *Palette {
	colors := slices.SortedFunc(maps.Keys(census), func(a, b rgb) int { return slices.Compare(a[:], b[:]) })
	groups := []group{census.group(colors)}
	for len(groups) < transparent {
		slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(b.spread, a.spread) })
		if len(groups[0].colors) < 2 {
			break
		}
		low, high := groups[0].halves()
		groups[0] = census.group(low)
		groups = append(groups, census.group(high))
	}
	palette := &Palette{known: map[rgb]byte{}}
	for _, g := range groups {
		palette.colors = append(palette.colors, rgb{uint8(g.mean[0] + 0.5), uint8(g.mean[1] + 0.5), uint8(g.mean[2] + 0.5)})
	}
	return palette
}

type group struct {
	colors  []rgb
	mean    [3]float64
	channel int     // in which the colours differ most
	spread  float64 // their squared error in it
}

func (census Census) group(colors []rgb) group {
	var pixels float64
	var sum, squares [3]float64
	for _, c := range colors {
		count := census[c]
		pixels += count
		for i, level := range c {
			sum[i] += count * float64(level)
			squares[i] += count * float64(level) * float64(level)
		}
	}
	g := group{colors: colors}
	for i := range sum {
		g.mean[i] = sum[i] / max(pixels, 1)
		if spread := squares[i] - float64(sum[i]*g.mean[i]); spread > g.spread {
			g.channel, g.spread = i, spread
		}
	}
	return g
}

func (g group) halves() (low, high []rgb) {
	for _, c := range g.colors {
		if float64(c[g.channel]) < g.mean[g.channel] {
			low = append(low, c)
		} else {
			high = append(high, c)
		}
	}
	return low, high
}

func (p *Palette) indices(picture *image.RGBA) []byte {
	indices := make([]byte, 0, picture.Rect.Dx()*picture.Rect.Dy())
	eachPixel(picture, func(c rgb, shows bool) {
		index := byte(transparent)
		if shows {
			index = p.index(c)
		}
		indices = append(indices, index)
	})
	return indices
}

func (p *Palette) index(c rgb) byte {
	index, ok := p.known[c]
	if ok {
		return index
	}
	least := math.MaxInt
	for i, own := range p.colors {
		r, g, b := int(c[0])-int(own[0]), int(c[1])-int(own[1]), int(c[2])-int(own[2])
		if distance := r*r + g*g + b*b; distance < least {
			index, least = byte(i), distance
		}
	}
	p.known[c] = index
	return index
}
