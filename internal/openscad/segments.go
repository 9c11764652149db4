package openscad

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
)

// segmented divides the edges of outlines that have few, so that bent walls
// stay near their true shape.
func (e extrusion) segmented(c *call, outlines [][]geom.Vec2) (divided [][]geom.Vec2) {
	faces := func(corners float64) float64 { return 2 * (e.slices + 1) * corners }
	wanted, corners := math.Floor(c.finite("segments", -1)), cornerCount(outlines)
	if exceedsLimit(c, faces(max(corners, wanted, e.count))) {
		return nil
	}
	for _, outline := range outlines {
		parts := e.segments(e.longestEdges(outline), wanted)
		if corners += total(parts) - float64(len(outline)); exceedsLimit(c, faces(corners)) {
			return nil
		}
		divided = append(divided, divide(outline, parts))
	}
	return divided
}

// segments returns the number of parts for each edge. Wanted is their total, or
// negative to let the resolution decide.
func (e extrusion) segments(lengths []float64, wanted float64) []float64 {
	switch {
	case wanted >= 0:
		return distribute(lengths, wanted)
	case e.count > 0:
		return distribute(lengths, math.Floor(e.count))
	}
	parts := make([]float64, len(lengths))
	for i, length := range lengths {
		parts[i] = e.lineSteps(length * (1 - tolerance.Relative)) // rounding must not add a part
	}
	if most := math.Ceil(360 / e.angle); total(parts) >= most {
		return distribute(lengths, most)
	}
	return parts
}

// longestEdges returns the greatest length that each edge has in any ring.
func (e extrusion) longestEdges(outline []geom.Vec2) []float64 {
	lengths := make([]float64, len(outline))
	for ring := range int(e.slices) + 1 {
		m := e.place(ring)
		for i, p := range outline {
			edge := outline[(i+1)%len(outline)].Sub(p)
			lengths[i] = max(lengths[i], m.Direction(geom.V(edge.X, edge.Y, 0)).Len())
		}
	}
	return lengths
}

// alikeRatio is the ratio of lengths above which two edges are divided alike.
const alikeRatio = 0.999

// distribute returns into how many parts to divide each edge, with no more than
// most in all. It keeps giving one more part to the edges whose parts are longest.
// Edges that are about alike get theirs together, so a symmetric outline stays
// symmetric.
func distribute(lengths []float64, most float64) []float64 {
	parts, order := make([]float64, len(lengths)), make([]int, len(lengths))
	for i := range parts {
		parts[i], order[i] = 1, i
	}
	need := func(i int) float64 { return lengths[i] / (parts[i] + 0.5) }
	for count := len(parts); float64(count) < most; {
		slices.SortFunc(order, func(i, j int) int { return cmp.Compare(need(j), need(i)) })
		alike := 1
		for alike < len(order) && need(order[alike]) >= alikeRatio*need(order[0]) {
			alike++
		}
		if count += alike; float64(count) <= most {
			for _, i := range order[:alike] {
				parts[i]++
			}
		}
	}
	return parts
}

func divide(outline []geom.Vec2, parts []float64) (points []geom.Vec2) {
	for i, p := range outline {
		edge := outline[(i+1)%len(outline)].Sub(p)
		for part := range int(parts[i]) {
			points = append(points, p.Add(edge.Scale(float64(part)/parts[i])))
		}
	}
	return points
}

func total(numbers []float64) (sum float64) {
	for _, x := range numbers {
		sum += x
	}
	return sum
}
