package main

import (
	"math"
	"strconv"
	"strings"
)

// figure gives five significant digits, and all whole ones of an everyday number.
func figure(x float64) string {
	if size := math.Abs(x); 1e4 <= size && size < 1e12 {
		return strconv.FormatFloat(math.Round(x), 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 5, 64)
}

func lengths(sides ...float64) string {
	texts := make([]string, len(sides))
	for i, side := range sides {
		texts[i] = figure(side)
	}
	return strings.Join(texts, " × ") + " mm"
}

// point leaves out what is only rounding noise in a model of that size.
func point(p []float64, size [3]float64) string {
	const noise = 1e-10
	texts := make([]string, len(p))
	for axis, x := range p {
		if max(x, -x) < noise*size[axis] {
			x = 0
		}
		texts[axis] = figure(x)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func place(p [3]float64) string {
	size := max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2]), 1)
	return point(p[:], [3]float64{size, size, size})
}
