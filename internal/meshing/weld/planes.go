package weld

import "csg/geom"

// Planes returns, for each plane, the first one that stays within about radius
// of it throughout the box. That one may face the other way.
func Planes(planes []geom.Plane, box geom.Box, radius float64) []int32 {
	center, size := box.Center(), box.Size().MaxAbs()
	points := make([]geom.Vec, len(planes))
	for i, h := range planes {
		// Orient all planes alike, by an arbitrary direction that few are parallel to.
		if h.Normal.Dot(geom.V(0.9159655942, -1.2020569032, 1.6180339887)) < 0 {
			h = h.Flip()
		}
		// Represent the plane by a point: its direction gives the normal, and its
		// length the offset. Adding twice the size keeps that length positive.
		points[i] = h.Normal.Scale(2*size + h.Distance(center))
	}
	matches, firsts := Points(points, radius)
	for i, number := range matches {
		matches[i] = firsts[number]
	}
	return matches
}
