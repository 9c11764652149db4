package builder

import (
	"slices"

	"csg/geom"
	"csg/internal/tree/cell"
)

// A Reference is a point in a region, with the number of times that the surface
// winds around it. That number labels the leaves. The side of the last face would
// not do, since it mislabels whole cells where shells overlap.
type Reference struct {
	Point   geom.Vec
	Winding int
}

// referenceFor returns a reference point for a part of the region r, in which the
// given number of faces lie. If r's own point is well within the part, that serves.
// Otherwise it takes a new point, and counts the faces between the two.
func (b *builder) referenceFor(part cell.Cell, faces int, r *region, holdsReference bool) Reference {
	switch {
	case b.Convex && faces > 0: // a convex solid needs one only at a leaf
		return Reference{}
	case b.Convex:
		return b.convexReference(part.Inside(), r)
	case holdsReference:
		return r.reference
	}
	from, to := r.reference.Point, Reference{part.Inside(), r.reference.Winding}
	for _, f := range r.faces {
		to.Winding += Crossing(f.polygon, &b.planes[f.plane], from, to.Point)
	}
	return to
}

// Crossing returns what a face adds to the winding number between two points: 1 if
// the way leads in through it, −1 if it leads out, and else 0.
func Crossing(p cell.Polygon, outward *geom.Plane, from, to geom.Vec) int {
	start, end := outward.Distance(from), outward.Distance(to)
	switch {
	case (start > 0) == (end > 0) || !polygonContains(p, outward.Normal, from.Lerp(to, start/(start-end))):
		return 0
	case start > 0:
		return 1
	}
	return -1
}

// convexReference needs no counting: a point of r is in a convex solid if it lies
// behind all of r's faces.
func (b *builder) convexReference(p geom.Vec, r *region) Reference {
	if slices.ContainsFunc(r.faces, func(f face) bool { return b.planes[f.plane].Distance(p) > 0 }) {
		return Reference{p, 0}
	}
	return Reference{p, 1}
}

// polygonContains reports whether a point of the polygon's plane lies in the polygon. It
// counts the edges that a ray from there crosses. Asking each edge for its side
// would not do: one that a cut has left tiny may point anywhere.
func polygonContains(p cell.Polygon, normal, point geom.Vec) (inside bool) {
	axis := normal.MainAxis()
	flat := func(v geom.Vec) geom.Vec2 {
		v = v.Sub(point)
		return geom.V2(v.At((axis+1)%3), v.At((axis+2)%3))
	}
	a := flat(p[len(p)-1].Point)
	for i := range p {
		b := flat(p[i].Point)
		if (a.Y > 0) != (b.Y > 0) && (a.Cross(b) > 0) == (b.Y > 0) {
			inside = !inside
		}
		a = b
	}
	return inside
}
