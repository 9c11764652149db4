package outline

import (
	"math"
	"slices"

	"csg/geom"
)

// An Offset moves the edges of clean outlines to their right, which is outward.
type Offset struct {
	Distance float64
	// Sides, unless it is zero, makes corners round, with so many to a full turn.
	Sides int
	// Reach is how many times the distance from its corner a tip is cut off,
	// if corners are not round. It is at least 1.
	Reach float64
}

// Curves returns outlines that wind positively around the offset region.
//
// Their winding number is the region's own, plus (or minus, when it shrinks) one
// for the strip that each edge sweeps and one for the wedge at each corner that
// opens. So it is right however the strips overlap (Chen and McMains, 2005).
func (o Offset) Curves(outlines [][]geom.Vec2) (curves [][]geom.Vec2) {
	for _, points := range outlines {
		if !o.swallows(points) {
			curves = append(curves, o.curve(points))
		}
	}
	return Straightened(curves)
}

// swallows reports whether the outline moves inward by half its width or more.
func (o Offset) swallows(points []geom.Vec2) bool {
	size := Box(points).Size()
	return (Area(points) > 0) == (o.Distance < 0) && min(size.X, size.Y) <= 2*math.Abs(o.Distance)
}

// A corner is where two edges meet.
type corner struct {
	at       geom.Vec2
	in, out  geom.Vec2 // the edges' directions
	sin, cos float64   // of the turn to the left
	shorter  float64   // the length of the shorter edge
}

func cornerAt(points []geom.Vec2, i int) corner {
	n := len(points)
	in, out := points[i].Sub(points[(i+n-1)%n]), points[(i+1)%n].Sub(points[i])
	c := corner{at: points[i], in: in.Scale(1 / in.Len()), out: out.Scale(1 / out.Len()), shorter: min(in.Len(), out.Len())}
	c.sin, c.cos = c.in.Cross(c.out), c.in.Dot(c.out)
	return c
}

// halfTan returns the tangent of half the turn, whichever way that goes.
func (c corner) halfTan() float64 { return c.out.Sub(c.in).Len() / c.out.Add(c.in).Len() }

func (o Offset) curve(points []geom.Vec2) (curve []geom.Vec2) {
	corners := make([]corner, len(points))
	for i := range points {
		corners[i] = cornerAt(points, i)
	}
	// Each trim counts the overlap of two strips once less. All the way round,
	// that would leave no count where all of the strips overlap.
	mayTrim := slices.ContainsFunc(corners, func(c corner) bool { return !o.trims(c) })
	for _, c := range corners {
		switch {
		case mayTrim && o.trims(c):
			curve = append(curve, o.mitre(c))
		case c.sin*o.Distance < 0:
			curve, mayTrim = append(curve, o.beside(c.at, c.in), c.at, o.beside(c.at, c.out)), true
		case o.Sides > 0:
			curve = o.appendArc(curve, c)
		default:
			curve = o.appendTip(curve, c)
		}
	}
	return curve
}

// trims reports whether the strips overlap at a corner, and both are long
// enough to end where they meet. That spares the curve a loop.
func (o Offset) trims(c corner) bool {
	return c.sin*o.Distance < 0 && math.Abs(o.Distance)*max(math.Abs(c.sin), c.halfTan()) <= c.shorter
}

// beside returns where a point goes with an edge that runs in this direction.
func (o Offset) beside(p, along geom.Vec2) geom.Vec2 {
	return p.Add(geom.V2(along.Y, -along.X).Scale(o.Distance))
}

// mitre returns where the lines of the two moved edges meet.
func (o Offset) mitre(c corner) geom.Vec2 {
	return o.beside(c.at, c.in).Add(c.in.Scale(o.Distance * math.Copysign(c.halfTan(), c.sin)))
}

func (o Offset) appendArc(curve []geom.Vec2, c corner) []geom.Vec2 {
	const hair = 1e-9 // so that rounding adds no step to a right angle
	turn := math.Copysign(math.Atan2(c.sin, c.cos)*180/math.Pi, o.Distance)
	steps := math.Ceil(math.Abs(turn)/360*float64(o.Sides) - hair)
	for i := range int(steps) {
		sin, cos := geom.SinCos(turn * float64(i) / steps)
		curve = append(curve, o.beside(c.at, c.in.Scale(cos).Add(geom.V2(-c.in.Y, c.in.X).Scale(sin))))
	}
	return append(curve, o.beside(c.at, c.out))
}

func (o Offset) appendTip(curve []geom.Vec2, c corner) []geom.Vec2 {
	halfSin, halfCos := c.out.Sub(c.in).Len()/2, c.out.Add(c.in).Len()/2
	if o.Reach*halfCos >= 1 {
		return append(curve, o.mitre(c))
	}
	run := math.Abs(o.Distance) * (o.Reach - halfCos) / halfSin
	return append(curve, o.beside(c.at, c.in).Add(c.in.Scale(run)), o.beside(c.at, c.out).Sub(c.out.Scale(run)))
}
