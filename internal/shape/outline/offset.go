// This file offsets outlines by winding numbers (Chen and McMains, 2005). Each edge
// is moved sideways. Where a corner opens a gap between two moved edges, an arc or
// a mitre fills it. Where they overlap, the curve goes back through the old corner.
//
// The resulting raw curve may cross itself. Its winding number is the region's own,
// plus (or minus, when the region shrinks) one for the strip that each edge sweeps
// and one for the wedge at each corner that opens. So the offset region is where
// the winding number is positive, however the strips overlap.

package outline

import (
	"math"
	"slices"

	"csg/geom"
)

// An Offset moves the edges of outlines to their right, which is outward. The
// outlines must not cross, and must have no repeated points or straight corners.
type Offset struct {
	Distance float64
	// Sides, unless it is zero, makes corners round, with so many to a full turn.
	Sides int
	// FixedStep gives the sides of an arc the angle of the circle's sides, and the
	// last one what remains, as OpenSCAD does. Otherwise an arc is divided evenly.
	FixedStep bool
	// MiterLimit is how far from its corner a sharp tip is cut off, as a multiple
	// of the distance. It is at least 1, and counts only if corners are not round.
	MiterLimit float64
}

// Curves returns outlines that wind positively around the offset region.
func (o Offset) Curves(outlines [][]geom.Vec2) (curves [][]geom.Vec2) {
	for _, points := range outlines {
		// The coarse arcs that OpenSCAD allows can leave more than a true circle would.
		if o.FixedStep || !o.collapses(points) {
			curves = append(curves, o.curve(points))
		}
	}
	return Straightened(curves)
}

// MaxCorners bounds the number of corners in the curves of a round offset, so that
// a caller can refuse too many before they are made.
func (o Offset) MaxCorners(outlines [][]geom.Vec2) (count float64) {
	for _, points := range outlines {
		for i := range points {
			if c := cornerAt(points, i); o.overlaps(c) {
				count += 3
			} else {
				count += o.arcSteps(o.arcAngle(c)) + 1
			}
		}
	}
	return count
}

// collapses reports whether the outline moves inward by half its width or more.
func (o Offset) collapses(points []geom.Vec2) bool {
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
	// Trimming a corner takes one from the winding number where its two strips
	// overlap. If all corners were trimmed, a point that lies in every strip would
	// lose its whole count, so at least one corner stays untrimmed.
	mayTrim := slices.ContainsFunc(corners, func(c corner) bool { return !o.canTrim(c) })
	for _, c := range corners {
		switch {
		case mayTrim && o.canTrim(c):
			curve = append(curve, o.mitre(c))
		case o.overlaps(c):
			curve = append(curve, o.moved(c.at, c.in), c.at, o.moved(c.at, c.out))
			mayTrim = true
		case o.Sides > 0:
			curve = o.appendArc(curve, c)
		default:
			curve = o.appendTip(curve, c)
		}
	}
	return curve
}

// overlaps reports whether the moved edges overlap at a corner, and leave no gap.
func (o Offset) overlaps(c corner) bool { return c.sin*o.Distance < 0 }

// canTrim reports whether the strips overlap at a corner, and both are long
// enough to end where they meet. That spares the curve a loop.
func (o Offset) canTrim(c corner) bool {
	return o.overlaps(c) && math.Abs(o.Distance)*max(math.Abs(c.sin), c.halfTan()) <= c.shorter
}

// moved returns the image of a point on an edge that runs in this direction.
func (o Offset) moved(p, along geom.Vec2) geom.Vec2 {
	return p.Add(geom.V2(along.Y, -along.X).Scale(o.Distance))
}

// mitre returns where the lines of the two moved edges meet.
func (o Offset) mitre(c corner) geom.Vec2 {
	return o.moved(c.at, c.in).Add(c.in.Scale(o.Distance * math.Copysign(c.halfTan(), c.sin)))
}

// arcAngle returns the signed angle of the arc at a corner, in degrees.
func (o Offset) arcAngle(c corner) float64 {
	return math.Copysign(math.Atan2(c.sin, c.cos)*180/math.Pi, o.Distance)
}

// shortestLastStep is the fraction of a fixed step below which the remainder of an
// arc is added to the step before it.
const shortestLastStep = 1e-3

func (o Offset) arcSteps(degrees float64) float64 {
	if o.FixedStep {
		return max(1, math.Ceil(math.Abs(degrees)/360*float64(o.Sides)-shortestLastStep))
	}
	return ArcSteps(degrees, float64(o.Sides))
}

func (o Offset) appendArc(curve []geom.Vec2, c corner) []geom.Vec2 {
	turn := o.arcAngle(c)
	steps := o.arcSteps(turn)
	for i := range int(steps) {
		angle := turn * float64(i) / steps
		if o.FixedStep {
			angle = math.Copysign(360/float64(o.Sides), turn) * float64(i)
		}
		sin, cos := geom.SinCos(angle)
		curve = append(curve, o.moved(c.at, c.in.Scale(cos).Add(geom.V2(-c.in.Y, c.in.X).Scale(sin))))
	}
	return append(curve, o.moved(c.at, c.out))
}

// appendTip fills a corner with a mitre, cut straight across if it passes the
// limit.
func (o Offset) appendTip(curve []geom.Vec2, c corner) []geom.Vec2 {
	halfSin, halfCos := c.out.Sub(c.in).Len()/2, c.out.Add(c.in).Len()/2
	if o.MiterLimit*halfCos >= 1 {
		return append(curve, o.mitre(c))
	}
	run := math.Abs(o.Distance) * (o.MiterLimit - halfCos) / halfSin
	return append(curve, o.moved(c.at, c.in).Add(c.in.Scale(run)), o.moved(c.at, c.out).Sub(c.out.Scale(run)))
}
