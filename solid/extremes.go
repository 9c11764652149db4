package solid

import (
	"csg/geom"
	"csg/internal/base/tolerance"
)

// An extremes holds a solid's bounding box, and two of the solid's points on each
// side of the box. A cut that leaves a point on every side leaves the box as it is,
// so its bounds are known without building it.
type extremes struct {
	box    geom.Box
	points [6][2]geom.Vec
}

func noPoints() *extremes { return &extremes{box: geom.EmptyBox()} }

func (e *extremes) include(p geom.Vec) {
	low, high := &e.box.Min, &e.box.Max
	if low.X < p.X && p.X < high.X && low.Y < p.Y && p.Y < high.Y && low.Z < p.Z && p.Z < high.Z {
		return
	}
	for axis := range 3 {
		e.update(2*axis, p, low.At(axis)-p.At(axis))
		e.update(2*axis+1, p, p.At(axis)-high.At(axis))
	}
	e.box.Include(p)
}

// update considers a point that lies so far beyond one side of the box. Of the
// points on that side it keeps the first and last in an arbitrary direction. Those
// are far apart, so one cut is unlikely to remove both.
func (e *extremes) update(side int, p geom.Vec, beyond float64) {
	pair, tieBreak := &e.points[side], geom.V(0.57, 0.66, 0.48)
	switch {
	case beyond < 0:
	case beyond > 0:
		*pair = [2]geom.Vec{p, p}
	case p.Dot(tieBreak) < pair[0].Dot(tieBreak):
		pair[0] = p
	case p.Dot(tieBreak) > pair[1].Dot(tieBreak):
		pair[1] = p
	}
}

func (e *extremes) all(yield func(geom.Vec) bool) {
	if e.box.IsEmpty() {
		return
	}
	for _, pair := range e.points {
		if !yield(pair[0]) || !yield(pair[1]) {
			return
		}
	}
}

// outside returns the points that are clear of a box.
func (e *extremes) outside(box geom.Box) *extremes {
	rest, near := noPoints(), box.Grow(tolerance.Clearance*geom.Tolerance(box.Union(e.box)))
	for p := range e.all {
		if !near.Contains(p) {
			rest.include(p)
		}
	}
	return rest
}
