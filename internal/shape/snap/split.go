// This file splits the edges of a copy where they cross the original's creases. The
// program that made the copy may have taken a very shallow crease for none, and laid
// triangles across it. Such a triangle is on neither facet until it has been split.
// If the original has been edited too, an edge may also run off it at a crease.

package snap

import (
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// maxSplitRounds bounds the work. A round splits each triangle at most once.
const maxSplitRounds = 16

// splitAtCreases returns m with points where its edges cross the original's creases, and
// the contacts of all its points.
func (o *lookup) splitAtCreases(m Rounded) (Rounded, []contact) {
	contacts := o.contacts(m.Written)
	for range maxSplitRounds {
		finer, changed := o.splitOnce(m, contacts)
		if !changed {
			break
		}
		m, contacts = finer, append(contacts, o.contacts(finer.Written[len(contacts):])...)
	}
	return m, contacts
}

// An edgeSplit is a place on the edge that starts at a triangle's corner.
type edgeSplit struct {
	triangle int32
	corner   int
	fraction float64
}

func (o *lookup) splitOnce(m Rounded, contacts []contact) (finer Rounded, changed bool) {
	var splits []edgeSplit
	taken := make([]bool, len(m.Triangles))
	for i, t := range m.Triangles {
		for corner, from := range t {
			to, neighbour := t[(corner+1)%3], m.Across[i][corner]
			if from > to || taken[i] || taken[neighbour] || int(neighbour) == i {
				continue
			}
			if fraction, ok := o.crossing(m.Written[from], m.Written[to], &contacts[from], &contacts[to]); ok {
				splits = append(splits, edgeSplit{int32(i), corner, fraction})
				taken[i], taken[neighbour] = true, true
			}
		}
	}
	if len(splits) == 0 {
		return m, false
	}
	return split(m, splits), true
}

// crossing returns how far from p to q an edge crosses a crease. It looks only at edges
// that have an end on the original, and do not stay on one facet.
func (o *lookup) crossing(p, q geom.Vec, atP, atQ *contact) (fraction float64, ok bool) {
	if atP.kind == noContact && atQ.kind != noContact {
		fraction, ok = o.crossing(q, p, atQ, atP)
		return 1 - fraction, ok
	}
	ofP, ofQ := o.facetsAt(atP), o.facetsAt(atQ)
	if slices.ContainsFunc(ofP, func(number int32) bool { return slices.Contains(ofQ, number) }) {
		return 0, false
	}
	for _, number := range slices.Compact(slices.Sorted(slices.Values(ofP))) {
		for _, crease := range o.creasesOf(number) {
			for _, corners := range o.versions {
				if fraction, ok := passes(p, q, corners[crease[0]], corners[crease[1]], o.uncertainty); ok {
					return fraction, true
				}
			}
		}
	}
	return 0, false
}

// passes returns how far from p to q, clear of both, an edge comes within a distance of
// the point a or of the segment from a to b.
func passes(p, q, a, b geom.Vec, distance float64) (fraction float64, ok bool) {
	edge, crease := q.Sub(p), b.Sub(a)
	across := edge.Cross(crease).Cross(edge)
	for _, along := range [2]float64{0, p.Sub(a).Dot(across) / crease.Dot(across)} {
		offset := a.Add(crease.Scale(along)).Sub(p)
		fraction = offset.Dot(edge) / edge.Dot(edge)
		if along >= 0 && along <= 1 && offset.Sub(edge.Scale(fraction)).Len() <= distance &&
			min(fraction, 1-fraction)*edge.Len() > 2*distance {
			return fraction, true
		}
	}
	return 0, false
}

// split returns m with a new point on some edges, no two of which share a triangle.
func split(m Rounded, splits []edgeSplit) Rounded {
	points, written := slices.Clone(m.Points), slices.Clone(m.Written)
	triangles, facetOf := slices.Clone(m.Triangles), slices.Clone(m.FacetOf)
	for _, s := range splits {
		from, to, middle := triangles[s.triangle][s.corner], triangles[s.triangle][(s.corner+1)%3], int32(len(points))
		points = append(points, between(points[from], points[to], s.fraction))
		written = append(written, between(written[from], written[to], s.fraction))
		for _, i := range [2]int32{s.triangle, m.Across[s.triangle][s.corner]} {
			half := triangles[i]
			half[slices.Index(half[:], from)] = middle
			triangles[i][slices.Index(triangles[i][:], to)] = middle
			triangles, facetOf = append(triangles, half), append(facetOf, facetOf[i])
		}
	}
	return Rounded{&facet.Mesh{Surface: facet.NewSurface(points, triangles), Planes: m.Planes, FacetOf: facetOf}, written}
}

func between(a, b geom.Vec, fraction float64) geom.Vec { return a.Add(b.Sub(a).Scale(fraction)) }
