package partition

import (
	"slices"

	"csg/geom"
	"csg/internal/tree/cell"
)

// A probe is a point in a region, with the number of times that the surface
// winds around it. It labels the leaves. The side of the last face would not
// do, since it mislabels whole cells where shells overlap.
type probe struct {
	point   geom.Vec
	winding int
}

// probeFor returns a probe for a part of the region r with so many faces: r's own if
// that lies well within the part, else one found by counting the faces on the way.
func (b *builder) probeFor(part cell.Cell, faces int, r *region, holdsProbe bool) probe {
	switch {
	case b.Convex && faces > 0: // needs none
		return probe{}
	case b.Convex:
		return b.convexProbe(part.Inside(), r)
	case holdsProbe:
		return r.probe
	}
	from, to := r.probe.point, probe{part.Inside(), r.probe.winding}
	for _, f := range r.faces {
		h := &b.planes[f.plane]
		start, end := h.Distance(from), h.Distance(to.point)
		if (start > 0) == (end > 0) || !covers(f.polygon, h.Normal, from.Lerp(to.point, start/(start-end))) {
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

// convexProbe relies on a convex solid's part of r being what lies behind all of r's faces.
func (b *builder) convexProbe(p geom.Vec, r *region) probe {
	if slices.ContainsFunc(r.faces, func(f face) bool { return b.planes[f.plane].Distance(p) > 0 }) {
		return probe{p, 0}
	}
	return probe{p, 1}
}

// covers reports whether a point of the polygon's plane lies in the polygon. It
// counts the edges that a ray from there crosses. Asking each edge for its side
// would not do: one that a cut has left tiny may point anywhere.
func covers(p cell.Polygon, normal, point geom.Vec) (inside bool) {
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
