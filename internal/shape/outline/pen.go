// This file finds the Minkowski sum of a region and a convex polygon as their
// convolution (Guibas, Ramshaw and Stolfi, 1983). Each edge of the region is moved
// by the polygon's corner that lies furthest to its right. At a left turn, the
// polygon's own edges fill the gap. At a right turn, the curve goes back through a
// point inside the polygon, as an offset goes back through the old corner.

package outline

import (
	"math"
	"slices"

	"csg/geom"
)

// A Pen is a convex polygon that is moved along outlines.
type Pen struct {
	corners []geom.Vec2
	angles  []float64 // of the edge from each corner, in rising order
	middle  geom.Vec2
}

// NewPen returns nil unless the outlines are a single convex, counterclockwise
// loop.
func NewPen(outlines [][]geom.Vec2) *Pen {
	if len(outlines) != 1 {
		return nil
	}
	points, p := outlines[0], &Pen{}
	for i, point := range points {
		c := cornerAt(points, i)
		if c.sin < 0 {
			return nil
		}
		p.angles, p.middle = append(p.angles, angleOf(c.out)), p.middle.Add(point.Scale(1/float64(len(points))))
	}
	first := slices.Index(p.angles, slices.Min(p.angles))
	p.corners, p.angles = slices.Concat(points[first:], points[:first]), slices.Concat(p.angles[first:], p.angles[:first])
	return p
}

func angleOf(v geom.Vec2) float64 { return math.Atan2(v.Y, v.X) }

// Curves returns outlines that wind positively around the Minkowski sum of the
// pen and a region. They are an Offset's curves, with the pen for the circle.
func (p *Pen) Curves(outlines [][]geom.Vec2) [][]geom.Vec2 {
	curves := make([][]geom.Vec2, len(outlines))
	for i, points := range outlines {
		for j := range points {
			curves[i] = p.appendCorner(curves[i], cornerAt(points, j))
		}
	}
	return Straightened(curves)
}

func (p *Pen) appendCorner(curve []geom.Vec2, c corner) []geom.Vec2 {
	from, to := p.rightmost(c.in), p.rightmost(c.out)
	if c.sin < 0 && from != to {
		curve, from = append(curve, c.at.Add(p.corners[from]), c.at.Add(p.middle)), to
	}
	for ; from != to; from = (from + 1) % len(p.corners) {
		curve = append(curve, c.at.Add(p.corners[from]))
	}
	return append(curve, c.at.Add(p.corners[to]))
}

// rightmost returns the corner that lies furthest to the right of a direction.
func (p *Pen) rightmost(along geom.Vec2) int {
	i, _ := slices.BinarySearch(p.angles, angleOf(along))
	return i % len(p.corners)
}
