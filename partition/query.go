package partition

import (
	"math"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/tree/bsp"
)

// Contains reports whether p is in the solid or on its surface.
func (t *Tree) Contains(p geom.Vec) bool {
	return t.contains(t.stored().Root(), p, t.toleranceAt(p))
}

func (t *Tree) contains(r bsp.Ref, p geom.Vec, tolerance float64) bool {
	if r.IsLeaf() {
		return r == bsp.In
	}
	h, front, back := t.open(r)
	side := geom.SideOf(h.Distance(p), tolerance)
	return side != geom.Back && t.contains(front, p, tolerance) || side != geom.Front && t.contains(back, p, tolerance)
}

// Raycast returns how far it is from a point to where the ray first enters or
// leaves the solid. A ray that starts on the surface does not hit it there.
func (t *Tree) Raycast(from, direction geom.Vec) (distance float64, hit bool) {
	r := ray{tree: t, from: from, along: direction.Unit(), tolerance: t.toleranceAt(from)}
	return r.walk(t.stored().Root(), 0, math.Inf(1))
}

// A ray visits the leaves on its way, the nearest first.
type ray struct {
	tree        *Tree
	from, along geom.Vec
	tolerance   float64
	started     bool
	startsIn    bool
}

// walk looks between two distances for a leaf that differs from the first.
func (r *ray) walk(node bsp.Ref, near, far float64) (distance float64, hit bool) {
	if node.IsLeaf() {
		if !r.started {
			r.started, r.startsIn = true, node == bsp.In
		}
		return near, r.startsIn != (node == bsp.In)
	}
	h, first, second := r.tree.open(node)
	height, slope := h.Distance(r.from), h.Normal.Dot(r.along)
	if math.Abs(slope) < tolerance.ZeroAngle {
		return r.walkParallel(first, second, height, near, far)
	}
	if slope > 0 {
		first, second = second, first
	}
	switch at := -height / slope; {
	case at >= far-r.tolerance:
		return r.walk(first, near, far)
	case at <= near+r.tolerance:
		return r.walk(second, near, far)
	default:
		if distance, hit = r.walk(first, near, at); hit {
			return distance, true
		}
		return r.walk(second, at, far)
	}
}

// walkParallel follows a ray that is parallel to a node's plane. One that runs in
// the plane meets what lies on either side.
func (r *ray) walkParallel(front, back bsp.Ref, height, near, far float64) (distance float64, hit bool) {
	switch geom.SideOf(height, r.tolerance) {
	case geom.Front:
		return r.walk(front, near, far)
	case geom.Back:
		return r.walk(back, near, far)
	}
	other := *r
	distance, hit = r.walk(back, near, far)
	if otherDistance, otherHit := other.walk(front, near, far); otherHit && (!hit || otherDistance < distance) {
		return otherDistance, true
	}
	return distance, hit
}

func (t *Tree) open(r bsp.Ref) (h *geom.Plane, front, back bsp.Ref) {
	divider, front, back := t.stored().Nodes().Open(r)
	return &t.stored().Planes()[divider.Plane()], front, back
}

func (t *Tree) toleranceAt(p geom.Vec) float64 {
	box := t.stored().Extent().Box
	if box.IsInfinite() {
		box = geom.EmptyBox()
	}
	box.Include(p)
	return geom.Tolerance(box)
}
