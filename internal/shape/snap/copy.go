// This file handles a mesh that is an edited copy of another. Planes alone cannot make
// the two agree: many facets meet at each corner, thin triangles have inaccurate planes,
// and each file has been flattened in its own way.
//
// So each point of the copy is looked up on the original, by the coordinates in the
// files. It goes to the corner, crease or face that it is near, in that order. Each
// triangle whose corners are then on a facet of the original takes that facet's plane.

package snap

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// A Rounded is a mesh from a file, with its points as they were before any was moved.
type Rounded struct {
	*facet.Mesh
	Written []geom.Vec
}

// An Original is a mesh that another is an edited copy of.
type Original struct {
	Rounded
	By geom.Affine // to the copy's coordinates
}

const (
	// sampledCorners is how many corners are tried to tell whether two meshes are copies.
	sampledCorners = 512
	// minSharedCorners is how many of those must be the other mesh's too.
	minSharedCorners = 3
)

// SharesCorners reports whether m and the original have several corners in common.
func (o Original) SharesCorners(m Rounded, uncertainty float64) bool {
	few, many, by := m.Written, o.Written, o.By
	if len(few) > len(many) {
		few, many, by = many, few, by.Inverse()
	}
	var sample []geom.Vec
	for i := 0; i < len(few); i += 1 + len(few)/sampledCorners {
		sample = append(sample, few[i])
	}
	index, shared := newPointIndex(sample, uncertainty), 0
	for _, p := range many {
		if _, found := index.nearest(by.Point(p)); found {
			shared++
		}
	}
	return shared >= minSharedCorners
}

// Overhangs counts the triangles of m that lie partly on the original and partly off it.
// An edit cuts triangles where it begins, so this tells the original from the copy,
// which has none.
func (o Original) Overhangs(m Rounded, uncertainty float64) (count int) {
	original := newLookup(o, uncertainty)
	contacts := original.contacts(m.Written)
	isOff := func(point int32) bool { return contacts[point].kind == noContact }
	var centres []geom.Vec
	for _, t := range m.Triangles {
		if slices.ContainsFunc(t[:], isOff) {
			centres = append(centres, m.Written[t[0]].Add(m.Written[t[1]]).Add(m.Written[t[2]]).Scale(1.0/3))
		}
	}
	for _, c := range original.contacts(centres) {
		if c.kind != noContact {
			count++
		}
	}
	return count
}

// attract moves a copy's points to their contacts, and places the triangles that then
// lie on the original's facets.
func (o *lookup) attract(mover *Mover, m *facet.Mesh, contacts []contact) {
	corners := o.versions[0]
	for i, c := range contacts {
		switch c.kind {
		case onCorner:
			mover.putOnPoint(int32(i), corners[c.from])
		case onCrease:
			mover.putOnLine(int32(i), corners[c.from], corners[c.to], c.along)
		case onFace:
			mover.putOnPlane(int32(i), o.planes[c.facet])
		}
		for _, number := range c.facets { // where the original crosses itself
			if h := o.planes[number]; math.Abs(h.Normal.Dot(o.planes[c.facet].Normal)) < NearlyParallel {
				mover.putOnPlane(int32(i), h)
			}
		}
	}
	for _, f := range o.sharedFacets(mover, m, contacts) {
		mover.Place(f.Triangles, f.Plane)
	}
}

// sharedFacets groups the mover's free triangles by the original's facet that they lie on.
func (o *lookup) sharedFacets(mover *Mover, m *facet.Mesh, contacts []contact) (facets []facet.Facet) {
	numbers := map[geom.Plane]int{}
	for i, placed := range mover.facetOf {
		if placed != 0 {
			continue
		}
		normal, hasArea := mover.normal(int32(i))
		if !hasArea {
			normal = m.Planes[m.FacetOf[i]].Normal
		}
		h, ok := o.facetUnder(mover, int32(i), normal, contacts)
		if !ok {
			continue
		}
		number, known := numbers[h]
		if !known {
			number, facets = len(facets), append(facets, facet.Facet{Plane: h})
			numbers[h] = number
		}
		facets[number].Triangles = append(facets[number].Triangles, int32(i))
	}
	return facets
}
