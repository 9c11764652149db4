package partition

import (
	"csg/geom"
	"csg/internal/cell"
)

// A probe is a point in a region, with the number of times that the surface
// winds around it. It labels the leaves. The side of the last face would not
// do, since it mislabels whole cells where shells overlap.
type probe struct {
	point   geom.Vec
	winding int
}

// probeFor returns a probe for a cell within the region r, by counting the
// faces on the way there from r's own probe.
func (b *builder) probeFor(c cell.Cell, r region) probe {
	from, to := r.probe.point, probe{c.Inside(), r.probe.winding}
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

// covers reports whether a point of the polygon's plane lies in the polygon.
func covers(p cell.Polygon, normal, point geom.Vec) bool {
	a := p[len(p)-1].Point
	for i := range p {
		b := p[i].Point
		if b.Sub(a).Cross(point.Sub(a)).Dot(normal) < 0 {
			return false
		}
		a = b
	}
	return true
}
