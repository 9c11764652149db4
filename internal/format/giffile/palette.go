package giffile

import (
	"cmp"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"
)

// The palette is found by divisive clustering, a variant of median cut. All colours
// start in one cluster. The cluster with the largest squared error in one channel is
// split at its mean in that channel, until the palette is full. The clusters' means
// are the palette's colours.

// transparent is the palette index of transparent pixels. All lower indexes hold colours.
const transparent = 255

type rgb [3]uint8

// opaque returns a pixel's colour without premultiplied alpha, and whether the pixel
// is at least half opaque.
func opaque(picture *image.RGBA, x, y int) (rgb, bool) {
	c := picture.RGBAAt(x, y)
	if c.A == 0xFF {
		return rgb{c.R, c.G, c.B}, true
	}
	own, _ := color.NRGBAModel.Convert(c).(color.NRGBA)
	return rgb{own.R, own.G, own.B}, c.A >= 0x80
}

func eachPixel(picture *image.RGBA, visit func(c rgb, visible bool)) {
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for x := picture.Rect.Min.X; x < picture.Rect.Max.X; x++ {
			visit(opaque(picture, x, y))
		}
	}
}

// A Histogram counts the pixels of each colour.
type Histogram map[rgb]float64

// Add counts the visible pixels of a picture.
func (histogram Histogram) Add(picture *image.RGBA) {
	eachPixel(picture, func(c rgb, visible bool) {
		if visible {
			histogram[c]++
		}
	})
}

// A Palette maps each colour to its nearest entry. It does not dither, since the
// pattern would change from frame to frame.
type Palette struct {
	colors []rgb
	known  map[rgb]byte
}

// Palette returns at most 255 colours that approximate those counted.
func (histogram Histogram) Palette() *Palette {
	colors := slices.SortedFunc(maps.Keys(histogram), func(a, b rgb) int { return slices.Compare(a[:], b[:]) })
	clusters := []cluster{histogram.cluster(colors)}
	for len(clusters) < transparent {
		slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.squaredError, a.squaredError) })
		if len(clusters[0].colors) < 2 {
			break
		}
		low, high := clusters[0].split()
		clusters[0] = histogram.cluster(low)
		clusters = append(clusters, histogram.cluster(high))
	}
	palette := &Palette{known: map[rgb]byte{}}
	for _, g := range clusters {
		palette.colors = append(palette.colors, rgb{uint8(g.mean[0] + 0.5), uint8(g.mean[1] + 0.5), uint8(g.mean[2] + 0.5)})
	}
	return palette
}

type cluster struct {
	colors       []rgb
	mean         [3]float64
	channel      int     // in which the colours differ most
	squaredError float64 // their squared error in it
}

func (histogram Histogram) cluster(colors []rgb) cluster {
	var pixels float64
	var sum, squares [3]float64
	for _, c := range colors {
		count := histogram[c]
		pixels += count
		for i, level := range c {
			sum[i] += count * float64(level)
			squares[i] += count * float64(level) * float64(level)
		}
	}
	g := cluster{colors: colors}
	for i := range sum {
		g.mean[i] = sum[i] / max(pixels, 1)
		if squaredError := squares[i] - float64(sum[i]*g.mean[i]); squaredError > g.squaredError {
			g.channel, g.squaredError = i, squaredError
		}
	}
	return g
}

func (g cluster) split() (low, high []rgb) {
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
	eachPixel(picture, func(c rgb, visible bool) {
		index := byte(transparent)
		if visible {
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
