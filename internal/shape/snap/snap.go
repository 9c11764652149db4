// Package snap makes the faces of a mesh from a file flush with the faces that they
// were meant to meet, and miss because the file rounded its numbers. How far they may
// be apart is the mesh's uncertainty.
//
// Each facet looks for a target plane that all its corners are that near. The planes
// are hashed by normal and offset, so the search takes linear time. The corners of
// those facets are moved onto their planes, and the other facets then keep their own
// planes where they can. An edited copy of another mesh is also matched point by point.
package snap

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
)

// UncertainSteps is how many steps of a file's numbers two faces may be apart and be
// flush. Rounding moves a corner by up to √3/2 steps, and may have moved both faces.
const UncertainSteps = 2

// MaxMove is how far a corner may go to get onto one plane, as a multiple of the uncertainty.
const MaxMove = 16

// NearlyParallel is the cosine above which a plane is worth testing a facet against.
// It is about 0.8 degrees.
const NearlyParallel = 0.9999

// smallMesh is the most triangles of a mesh whose every facet is a target for other
// meshes. In a larger one a lone triangle is part of a curved surface, which only a
// copy would share.
const smallMesh = 2000

// Targets are what a mesh may snap to, in its own coordinates and in order of preference.
type Targets struct {
	Exact     []geom.Plane
	Originals []Original
	Rounded   []geom.Plane // of other meshes from files
}

// IsEmpty reports whether there is nothing to snap to.
func (t *Targets) IsEmpty() bool { return len(t.Exact)+len(t.Originals)+len(t.Rounded) == 0 }

// AddMesh adds the flat faces of a mesh that a map takes into a box.
func (t *Targets) AddMesh(m *facet.Mesh, by geom.Affine, within geom.Box) {
	near := by.Inverse().Box(within)
	var planes []geom.Plane
	taken := make([]bool, len(m.Planes))
	for i, number := range m.FacetOf {
		if taken[number] || len(m.Triangles) > smallMesh && isLone(m, i) {
			continue
		}
		if !geom.BoxOf(m.Corners(int32(i))).Intersect(near).IsEmpty() && m.Planes[number].Normal != (geom.Vec{}) {
			planes, taken[number] = append(planes, m.Planes[number]), true
		}
	}
	t.Rounded = append(t.Rounded, by.Planes(nil, planes)...)
}

// isLone reports whether no neighbour of a triangle is in its facet.
func isLone(m *facet.Mesh, triangle int) bool {
	number, across := m.FacetOf[triangle], &m.Across[triangle]
	return m.FacetOf[across[0]] != number && m.FacetOf[across[1]] != number && m.FacetOf[across[2]] != number
}

// A match is a facet and a target plane near it.
type match struct {
	facet    int32
	plane    geom.Plane
	distance float64 // of the facet's furthest corner
}

// Mesh returns m with its facets on the targets that they are within the uncertainty
// of. It returns m itself if none has to move.
func Mesh(m Rounded, targets Targets, uncertainty float64) Rounded {
	originals, contacts := make([]*lookup, len(targets.Originals)), make([][]contact, len(targets.Originals))
	for i, o := range targets.Originals {
		originals[i] = newLookup(o, uncertainty)
		m, contacts[i] = originals[i].splitAtCreases(m)
	}
	box := geom.BoxOf(m.Points...)
	exact, rounded := matches(m.Mesh, box, targets.Exact, uncertainty), matches(m.Mesh, box, targets.Rounded, uncertainty)
	flush := tolerance.SamePoint * geom.Tolerance(box)
	isApart := func(c match) bool { return c.distance > flush }
	if len(targets.Originals) == 0 && !slices.ContainsFunc(exact, isApart) && !slices.ContainsFunc(rounded, isApart) {
		return m
	}
	mover, facets := NewMover(m.Surface, MaxMove*uncertainty), m.Grouped()
	for _, c := range exact {
		mover.Place(mover.free(facets[c.facet].Triangles), c.plane)
	}
	for i, o := range originals {
		if added := m.Written[len(contacts[i]):]; len(added) > 0 {
			contacts[i] = append(contacts[i], o.contacts(added)...)
		}
		o.attract(mover, m.Mesh, contacts[i])
	}
	for _, c := range rounded {
		mover.Place(mover.free(facets[c.facet].Triangles), c.plane)
	}
	for _, f := range facets {
		if len(f.Triangles) > 1 {
			mover.placeNear(mover.free(f.Triangles), f.Plane)
		}
	}
	return Rounded{mover.Mesh(), m.Written}
}

// matches returns, for each facet that has one, the nearest plane that all of it is
// within the uncertainty of.
func matches(m *facet.Mesh, box geom.Box, planes []geom.Plane, uncertainty float64) (found []match) {
	if len(planes) == 0 {
		return nil
	}
	found = candidates(m, box, planes, uncertainty)
	if len(found) == 0 {
		return nil
	}
	slices.SortStableFunc(found, func(a, b match) int { return cmp.Compare(a.facet, b.facet) })
	measure(m, found)
	found = slices.DeleteFunc(found, func(c match) bool { return c.distance > uncertainty })
	slices.SortStableFunc(found, func(a, b match) int {
		return cmp.Or(cmp.Compare(a.facet, b.facet), cmp.Compare(a.distance, b.distance))
	})
	return slices.CompactFunc(found, func(a, b match) bool { return a.facet == b.facet })
}

// measure fills in the distances of matches that are sorted by facet.
func measure(m *facet.Mesh, found []match) {
	ends := make([]int32, len(m.Planes)) // of each facet's matches
	for i, c := range found {
		ends[c.facet] = int32(i + 1)
	}
	for triangle, number := range m.FacetOf {
		for i := ends[number] - 1; i >= 0 && found[i].facet == number; i-- {
			for _, point := range m.Triangles[triangle] {
				found[i].distance = max(found[i].distance, math.Abs(found[i].plane.Distance(m.Points[point])))
			}
		}
	}
}

// candidates pairs each facet with the planes that its first triangle is near.
func candidates(m *facet.Mesh, box geom.Box, planes []geom.Plane, uncertainty float64) (found []match) {
	index := newPlaneIndex(planes, box)
	seen := make([]bool, len(m.Planes))
	for i, number := range m.FacetOf {
		if seen[number] {
			continue
		}
		seen[number] = true
		own, start := &m.Planes[number], len(found)
		for _, target := range index.near(own) {
			h := planes[target]
			if math.Abs(h.Normal.Dot(own.Normal)) < NearlyParallel || !m.LiesOn(int32(i), h, uncertainty) {
				continue
			}
			if c := (match{facet: number, plane: Facing(h, own.Normal)}); len(found) == start || found[len(found)-1] != c {
				found = append(found, c)
			}
		}
	}
	return found
}

// Facing returns the plane, turned over if it faces away from a direction.
func Facing(h geom.Plane, direction geom.Vec) geom.Plane {
	if h.Normal.Dot(direction) < 0 {
		return h.Flip()
	}
	return h
}
