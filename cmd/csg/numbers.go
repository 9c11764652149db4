package main

import (
	"math"
	"strconv"
	"strings"
)

// formatNumber gives five significant digits. Up to 1e12 it keeps all the digits
// before the point, and uses no exponent for a large number.
func formatNumber(x float64) string {
	if size := math.Abs(x); 1e4 <= size && size < 1e12 {
		return strconv.FormatFloat(math.Round(x), 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 5, 64)
}

func formatSize(sides ...float64) string {
	texts := make([]string, len(sides))
	for i, side := range sides {
		texts[i] = formatNumber(side)
	}
	return strings.Join(texts, " × ") + " mm"
}

// formatPoint writes a coordinate as 0 if it is only rounding error in a model of that
// size.
func formatPoint(p []float64, size [3]float64) string {
	const noise = 1e-10 // of the size: far above float64 rounding, and far below the digits shown
	texts := make([]string, len(p))
	for axis, x := range p {
		if max(x, -x) < noise*size[axis] {
			x = 0
		}
		texts[axis] = formatNumber(x)
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func formatPosition(p [3]float64) string {
	size := max(math.Abs(p[0]), math.Abs(p[1]), math.Abs(p[2]), 1)
	return formatPoint(p[:], [3]float64{size, size, size})
}
