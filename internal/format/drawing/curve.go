package drawing

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/outline"
)

// An Arc is the points Center + U cos t + V sin t, where U and V are perpendicular
// and t runs from From through Sweep degrees.
type Arc struct {
	Center, U, V geom.Vec2
	From, Sweep  float64
}

// Ellipse returns a full ellipse that starts on +X.
func Ellipse(center geom.Vec2, rx, ry float64) Arc {
	return Arc{Center: center, U: geom.V2(rx, 0), V: geom.V2(0, ry), Sweep: 360}
}

// Radius returns the larger of the two radii.
func (a Arc) Radius() float64 { return max(a.U.Len(), a.V.Len()) }

// Points divides the curve into equal steps of its parameter, and includes both ends.
func (a Arc) Points(steps int) []geom.Vec2 {
	points := make([]geom.Vec2, steps+1)
	for i := range points {
		sin, cos := geom.SinCos(math.Mod(a.From+a.Sweep*float64(i)/float64(steps), 360))
		points[i] = a.Center.Add(a.U.Scale(cos)).Add(a.V.Scale(sin))
	}
	return points
}

// Steps returns how many sides the arc gets, if a full circle gets so many.
func (a Arc) Steps(sides float64) float64 { return outline.ArcSteps(a.Sweep, sides) }

// A Bezier is a curve of any degree, given by its control points.
type Bezier []geom.Vec2

// Points divides the curve into equal steps of its parameter, and includes both ends.
func (b Bezier) Points(steps int) []geom.Vec2 {
	points, work := make([]geom.Vec2, steps+1), slices.Clone(b)
	for i := range steps {
		t := float64(i) / float64(steps)
		copy(work, b)
		for n := len(b) - 1; n > 0; n-- {
			for j := range n {
				work[j] = work[j].Add(work[j+1].Sub(work[j]).Scale(t))
			}
		}
		points[i] = work[0]
	}
	points[steps] = b[len(b)-1]
	return points
}

// A Tolerance is how far straight pieces may stray from a curve.
type Tolerance float64

// Within returns the tolerance for curves that a map is yet to place. It is
// half the precision, as a stroke rounds its centre line and then its joins.
func Within(precision float64, m geom.Affine) Tolerance { return Tolerance(precision / 2 / Stretch(m)) }

// Sides returns how many sides a circle needs.
func (t Tolerance) Sides(radius float64) float64 { return outline.CircleSides(radius, float64(t)) }

// ArcSteps returns how many steps an arc needs.
func (t Tolerance) ArcSteps(a Arc) float64 { return a.Steps(t.Sides(a.Radius())) }

// BezierSteps bounds the steps by the curve's second differences (Wang's formula).
func (t Tolerance) BezierSteps(b Bezier) float64 {
	bend, degree := 0.0, float64(len(b)-1)
	for i := range len(b) - 2 {
		bend = max(bend, b[i].Add(b[i+2]).Sub(b[i+1].Scale(2)).Len())
	}
	return math.Sqrt(degree * (degree - 1) * bend / (8 * float64(t)))
}

// Trace appends a smooth curve from just after one parameter to another,
// halving it until its middle and quarters lie close to the chord.
func (t Tolerance) Trace(points []geom.Vec2, curve func(float64) geom.Vec2, from, to float64, budget *Budget) []geom.Vec2 {
	start, end, middle := outline.Lift(curve(from), 0), curve(to), (from+to)/2
	strays := func(at float64) bool {
		return geom.SegmentDistance(outline.Lift(curve(at), 0), start, outline.Lift(end, 0)) > float64(t)
	}
	if !budget.Spend(1) || middle == from || middle == to || !strays(middle) && !strays((from+middle)/2) && !strays((middle+to)/2) {
		return append(points, end)
	}
	return t.Trace(t.Trace(points, curve, from, middle, budget), curve, middle, to, budget)
}
