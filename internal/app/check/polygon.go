package check

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
)

// sortByAngle puts the corners of a convex polygon in counterclockwise order about the
// normal.
func sortByAngle(corners []geom.Vec, normal geom.Vec) []geom.Vec {
	middle := centerOf(corners)
	x := corners[0].Sub(middle)
	y := normal.Cross(x)
	polarAngle := func(p geom.Vec) float64 { return math.Atan2(p.Sub(middle).Dot(y), p.Sub(middle).Dot(x)) }
	slices.SortFunc(corners, func(a, b geom.Vec) int { return cmp.Compare(polarAngle(a), polarAngle(b)) })
	return corners
}

func centerOf(points []geom.Vec) (mean geom.Vec) {
	for _, p := range points {
		mean = mean.Add(p.Scale(1 / float64(len(points))))
	}
	return mean
}

// widthOf estimates the least width of a convex polygon, as its area over its
// diameter.
func widthOf(polygon []geom.Vec) float64 {
	return geom.AreaVector(polygon).Len() / max(geom.BoxOf(polygon...).Size().Len(), math.SmallestNonzeroFloat64)
}

func hasCornerNear(corners, polygon []geom.Vec, gap float64) bool {
	return slices.ContainsFunc(corners, func(p geom.Vec) bool { return distanceTo(polygon, p) <= gap })
}

// distanceTo returns the distance from a point to a convex polygon.
func distanceTo(polygon []geom.Vec, p geom.Vec) float64 {
	normal, toBorder, isOver := geom.AreaVector(polygon), math.Inf(1), true
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		toBorder = min(toBorder, geom.SegmentDistance(p, a, b))
		isOver = isOver && b.Sub(a).Cross(p.Sub(a)).Dot(normal) > 0
	}
	if isOver {
		return math.Abs(p.Sub(polygon[0]).Dot(normal.Unit()))
	}
	return toBorder
}
