package stitch

// This file tells the cracks that rounding leaves from real holes.

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
)

// isCrack reports whether rounding can explain an ear. Its triangle must lie on
// the plane of the face that takes it, and be narrow within that plane.
//
// Two planes at a small angle α stay within a distance d of each other over a
// width of d/α, and their crease may be anywhere in that band. So a wider
// triangle passes too, if it also lies on a second face of its loop, or on a crease
// within its own face.
func (z *zipper) isCrack(first, next edge, joinsFirst bool) bool {
	if first.from == next.to {
		return true
	}
	a, b, c := z.points[first.from], z.points[first.to], z.points[next.to]
	depth := tolerance.CrackDepth * z.weldRadius
	isOn := func(face int32, p geom.Vec) bool {
		return face != borderFace && math.Abs(z.faces[face].Distance(p)) <= depth
	}
	face, added := next.face, a
	if joinsFirst {
		face, added = first.face, c
	}
	if !isOn(face, added) {
		return false
	}
	if leastAltitude(a, b, c) <= tolerance.CrackWidth*z.weldRadius {
		return true
	}
	return slices.ContainsFunc(z.loopFaces[z.loops.Find(first.from)], func(other int32) bool {
		return other != face && isOn(other, a) && isOn(other, b) && isOn(other, c)
	}) || z.isOnInnerCrease(face, [3]geom.Vec{a, b, c})
}

// isOnInnerCrease reports whether a triangle lies where two planes of one face cross.
// Planes that are close enough to hold one face may still be far enough apart to cut
// each other's cells. The pieces on each then end at their crease, which each cut has
// placed anywhere that the planes are within tolerance.OnCut of each other.
func (z *zipper) isOnInnerCrease(face int32, triangle [3]geom.Vec) bool {
	planes, base := z.planesOf(face), geom.Tolerance(z.box)
	var corners [8]geom.Vec
	for i := range corners {
		corners[i] = z.box.Corner(i)
	}
	for i, g := range planes {
		for _, h := range planes[:i] {
			if separation(g, h, corners[:]) > base && separation(g, h, triangle[:]) <= tolerance.InnerCrease*base {
				return true
			}
		}
	}
	return false
}

// planesOf returns the distinct planes that nearly equal a face's, facing its way.
func (z *zipper) planesOf(face int32) (planes []geom.Plane) {
	if known, ok := z.facePlanes[face]; ok {
		return known
	}
	own := z.faces[face]
	for _, h := range z.planes {
		if h.Normal.Dot(own.Normal) < 0 {
			h = h.Flip()
		}
		isNear := h.Normal.Sub(own.Normal).MaxAbs()*z.box.Size().MaxAbs() <= z.weldRadius &&
			separation(own, h, []geom.Vec{z.box.Center()}) <= z.weldRadius
		if isNear && !slices.Contains(planes, h) {
			planes = append(planes, h)
		}
	}
	z.facePlanes[face] = planes
	return planes
}

// separation returns how far apart two nearly equal planes are, at most, at the points.
func separation(g, h geom.Plane, points []geom.Vec) (most float64) {
	for _, p := range points {
		most = max(most, math.Abs(g.Distance(p)-h.Distance(p)))
	}
	return most
}

// leastAltitude returns the width of a triangle across its longest side.
func leastAltitude(a, b, c geom.Vec) float64 {
	ab, bc, ca := b.Sub(a), c.Sub(b), a.Sub(c)
	return ab.Cross(bc).Len() / max(ab.Len(), bc.Len(), ca.Len())
}
