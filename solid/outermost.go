package solid

import "csg/geom"

// An outermost is a solid's box, with two of its points on each side of the box.
// While those are not cut away, the box stays as it is.
type outermost struct {
	box    geom.Box
	points [6][2]geom.Vec
}

func noPoints() *outermost { return &outermost{box: geom.EmptyBox()} }

func (o *outermost) include(p geom.Vec) {
	low, high := &o.box.Min, &o.box.Max
	if low.X < p.X && p.X < high.X && low.Y < p.Y && p.Y < high.Y && low.Z < p.Z && p.Z < high.Z {
		return
	}
	for axis := range 3 {
		o.offer(2*axis, p, low.At(axis)-p.At(axis))
		o.offer(2*axis+1, p, p.At(axis)-high.At(axis))
	}
	o.box.Include(p)
}

// offer takes a point that lies so far beyond a side. Of those that lie on it,
// it keeps two that are far apart.
func (o *outermost) offer(side int, p geom.Vec, beyond float64) {
	pair, slant := &o.points[side], geom.V(0.57, 0.66, 0.48)
	switch {
	case beyond < 0:
	case beyond > 0:
		*pair = [2]geom.Vec{p, p}
	case p.Dot(slant) < pair[0].Dot(slant):
		pair[0] = p
	case p.Dot(slant) > pair[1].Dot(slant):
		pair[1] = p
	}
}

func (o *outermost) all(yield func(geom.Vec) bool) {
	for i := 0; !o.box.IsEmpty() && i < 2*len(o.points) && yield(o.points[i/2][i%2]); {
		i++
	}
}

// outside returns the points that are clear of a box.
func (o *outermost) outside(box geom.Box) *outermost {
	rest, near := noPoints(), box.Grow(1000*geom.Tolerance(box.Union(o.box)))
	for p := range o.all {
		if !near.Contains(p) {
			rest.include(p)
		}
	}
	return rest
}
