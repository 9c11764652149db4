package simplify

// This file bounds how far a collapse moves the surface.
//
// In the fan's view, the gap between the old and the new triangles is piecewise linear,
// and zero on the ring. So it is largest at the centre, or where a new edge crosses a
// spoke. Adding it to the old triangles' bounds gives those of the new ones.
//
// That sum is too cautious on a dome, where earlier steps have moved nothing at the
// centre, just where this one moves most. So a triangle has a second bound, which is
// zero at its corners: no point has moved by more than the triangle's bulge times the
// point's depth. The depth is r²−d², at a distance d from the centre of the circumcircle
// of radius r. It is concave, and differs between old and new triangles by a nearly
// linear term, so that this bound too need only be checked at those same points.
// The smaller of the two bounds counts.

import (
	"math"

	"csg/geom"
)

// measure sets movedAfter and bulgeAfter for a collapse, and returns the largest of
// movedAfter. It returns never if that is over the limit, or if a new triangle would
// turn over in the view.
func (f *fan) measure(target int, limit float64) float64 {
	first, last := f.after(target), f.before(target)
	apex := f.seen[target]
	holder := first // the new triangle that covers the centre
	for i := first; i != last; i = f.after(i) {
		if f.seen[i].Sub(apex).Cross(f.seen[f.after(i)].Sub(apex)) <= 0 {
			return never
		}
		if apex.Cross(f.seen[i]) > 0 {
			holder = i
		}
		f.movedAfter[i] = f.moved[i]
	}
	f.bulgeAfter = f.bulge
	if gap := f.measureCentre(target, holder); !(gap <= limit) {
		return never
	}
	f.raise(first, f.moved[target])
	f.raise(f.before(last), f.moved[last])
	passed := holder == first
	for end := f.after(first); end != last; end = f.after(end) {
		if passed { // the new edge runs by the centre on the other side
			f.measureEdge(target, end, f.after(end), target)
		} else {
			f.measureEdge(target, end, first, end)
		}
		passed = passed || end == holder
	}
	if worst := f.takeSmallerBounds(target); worst <= limit {
		return worst
	}
	return never
}

func (f *fan) raise(i int, moved float64) {
	if moved > f.movedAfter[i] {
		f.movedAfter[i] = moved
	}
}

// measureCentre returns the gap at the centre, which new triangle i covers.
func (f *fan) measureCentre(target, i int) float64 {
	j := f.after(i)
	a, b, c := f.seen[target], f.seen[i], f.seen[j]
	scale := 1 / (b.Cross(c) + c.Cross(a) + a.Cross(b))
	wa, wb, wc := b.Cross(c)*scale, c.Cross(a)*scale, a.Cross(b)*scale
	gap := math.Abs(wa*f.heights[target] + wb*f.heights[i] + wc*f.heights[j])
	for _, moved := range f.moved[:f.size] {
		f.raise(i, moved+gap)
	}
	lift := wa*square(f.offsets[target]) + wb*square(f.offsets[i]) + wc*square(f.offsets[j])
	f.raiseBulge(gap, lift, lift-gap*gap)
	return gap
}

// measureEdge takes the new edge from the target to an end. It crosses the spokes that
// start at from, and stop before to.
func (f *fan) measureEdge(target, end, from, to int) {
	a, b := f.seen[target], f.seen[end]
	for i := from; i != to; i = f.after(i) {
		spoke := f.seen[i]
		scale := 1 / (spoke.Cross(b) + a.Cross(spoke))
		wa, wb, along := spoke.Cross(b)*scale, a.Cross(spoke)*scale, a.Cross(b)*scale
		gap := math.Abs(wa*f.heights[target] + wb*f.heights[end] - along*f.heights[i])
		moved := gap + max(f.moved[i], f.moved[f.before(i)])
		f.raise(f.before(end), moved)
		f.raise(end, moved)
		lift := wa*square(f.offsets[target]) + wb*square(f.offsets[end]) - along*square(f.offsets[i])
		f.raiseBulge(gap, lift, wa*wb*square(f.offsets[target].Sub(f.offsets[end])))
	}
}

// raiseBulge makes bulgeAfter hold at a point with this gap and this new depth. The lift
// is the linear part of what its depth gains; the heights bound the rest.
func (f *fan) raiseBulge(gap, lift, depth float64) {
	if excess := gap*(1+2*f.bulge*f.maxHeight) - f.bulge*lift; excess > 0 {
		f.bulgeAfter = max(f.bulgeAfter, f.bulge+excess/max(depth, 0))
	}
}

// takeSmallerBounds lowers movedAfter to what the bulge allows, and returns its largest value.
func (f *fan) takeSmallerBounds(target int) (worst float64) {
	apex := f.offsets[target]
	for i := f.after(target); f.after(i) != target; i = f.after(i) {
		if moved := f.bulgeAfter * largestDepth(f.offsets[i].Sub(apex), f.offsets[f.after(i)].Sub(apex)); moved < f.movedAfter[i] {
			f.movedAfter[i] = moved
		}
		worst = max(worst, f.movedAfter[i])
	}
	return worst
}

// largestDepth returns the squared radius of the least circle around the triangle
// with these two sides.
func largestDepth(a, b geom.Vec) float64 {
	aa, bb, cc := square(a), square(b), square(a.Sub(b))
	if longest := max(aa, bb, cc); 2*longest >= aa+bb+cc {
		return longest / 4
	}
	return aa * bb * cc / (4 * square(a.Cross(b)))
}

func square(v geom.Vec) float64 { return v.Dot(v) }
