package weld

import "csg/geom"

// Planes returns, for each plane, the first one that stays within about reach
// of it throughout the box. That one may face the other way.
func Planes(planes []geom.Plane, box geom.Box, reach float64) []int32 {
	center, size := box.Center(), box.Size().MaxAbs()
	points := make([]geom.Vec, len(planes))
	for i, h := range planes {
		if h.Normal.Dot(geom.V(0.9159655942, -1.2020569032, 1.6180339887)) < 0 {
			h = h.Flip()
		}
		// The normal, lengthened by the distance from the centre, is a point
		// that stands for the plane, since that length is always positive.
		points[i] = h.Normal.Scale(2*size + h.Distance(center))
	}
	matches, firsts := Points(points, reach)
	for i, number := range matches {
		matches[i] = firsts[number]
	}
	return matches
}
