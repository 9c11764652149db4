package partition

import (
	"slices"

	"csg/geom"
	"csg/internal/tree/cell"
)

// A referencePoint is a point in a region, with the number of times that the surface
// winds around it. That number labels the leaves. The side of the last face would
// not do, since it mislabels whole cells where shells overlap.
type referencePoint struct {
	point   geom.Vec
	winding int
}

// referenceFor returns a reference point for a part of the region r, in which the
// given number of faces lie. If r's own point is well within the part, that serves.
// Otherwise it takes a new point, and counts the faces between the two.
func (b *builder) referenceFor(part cell.Cell, faces int, r *region, holdsReference bool) referencePoint {
	switch {
	case b.Convex && faces > 0: // a convex solid needs one only at a leaf
		return referencePoint{}
	case b.Convex:
		return b.convexReference(part.Inside(), r)
	case holdsReference:
		return r.reference
	}
	from, to := r.reference.point, referencePoint{part.Inside(), r.reference.winding}
	for _, f := range r.faces {
		h := &b.planes[f.plane]
		start, end := h.Distance(from), h.Distance(to.point)
		if (start > 0) == (end > 0) || !polygonContains(f.polygon, h.Normal, from.Lerp(to.point, start/(start-end))) {
			continue
		}
		if start > 0 {
			to.winding++
		} else {
			to.winding--
		}
	}
	return to
}

// convexReference needs no counting: a point of r is in a convex solid if it lies
// behind all of r's faces.
func (b *builder) convexReference(p geom.Vec, r *region) referencePoint {
	if slices.ContainsFunc(r.faces, func(f face) bool { return b.planes[f.plane].Distance(p) > 0 }) {
		return referencePoint{p, 0}
	}
	return referencePoint{p, 1}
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
