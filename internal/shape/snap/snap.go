// Package snap makes the faces of a mesh from a file flush with the faces that they
// were meant to meet, and miss because the file rounded its numbers.
//
// Each facet looks for a target plane that all its corners are within reach of. The
// planes are hashed by normal and offset, so the search takes linear time. The
// corners of those facets are moved onto their planes, and the other facets then keep
// their own planes where they can. Planes cannot place a corner at which more than
// three facets meet, so such a corner takes the place of another mesh's, if one is near.
package snap

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
)

// ReachSteps is how many steps of a file's numbers two faces may be apart and be flush.
// Rounding moves a corner by up to √3/2 steps, and may have moved both faces.
const ReachSteps = 2

// MaxMove is how far a corner may go to get onto one plane, as a multiple of the reach.
const MaxMove = 16

// Targets are what a mesh may snap to, in its own coordinates.
type Targets struct {
	Exact   []geom.Plane // these are preferred
	Rounded []geom.Plane // of other meshes from files
	Corners []geom.Vec   // of those meshes
}

// AddMesh adds the part of a mesh that a map takes into a box.
func (t *Targets) AddMesh(m *facet.Mesh, by geom.Affine, within geom.Box) {
	near := by.Inverse().Box(within)
	sides := make([]uint8, len(m.Points)) // a bit for each side of the box that a point is beyond
	for i, p := range m.Points {
		for axis := range 3 {
			if p.At(axis) < near.Min.At(axis) {
				sides[i] |= 1 << axis
			} else if p.At(axis) > near.Max.At(axis) {
				sides[i] |= 8 << axis
			}
		}
		if sides[i] == 0 {
			t.Corners = append(t.Corners, by.Point(p))
		}
	}
	planes, taken := make([]geom.Plane, 0, len(m.Planes)), make([]bool, len(m.Planes))
	for i, corners := range m.Triangles {
		number := m.FacetOf[i]
		if sides[corners[0]]&sides[corners[1]]&sides[corners[2]] == 0 && !taken[number] && m.Planes[number].Normal != (geom.Vec{}) {
			planes, taken[number] = append(planes, m.Planes[number]), true
		}
	}
	t.Rounded = append(t.Rounded, by.Planes(nil, planes)...)
}

// A match is a facet and a target plane near it.
type match struct {
	facet    int32
	plane    geom.Plane
	rank     int     // 0 for an exact target, 1 for a rounded one
	distance float64 // of the facet's furthest corner
}

// Mesh returns m with its facets on the target planes that they are within reach of.
// It returns m itself if none has to move.
func Mesh(m *facet.Mesh, targets Targets, reach float64) *facet.Mesh {
	if len(targets.Exact)+len(targets.Rounded) == 0 {
		return m
	}
	box := geom.BoxOf(m.Points...)
	matches := candidates(m, box, targets, reach)
	if len(matches) == 0 {
		return m
	}
	facets := m.Grouped()
	matches = bestMatches(m, facets, matches, reach)
	flush := tolerance.SamePoint * geom.Tolerance(box)
	if !slices.ContainsFunc(matches, func(c match) bool { return c.distance > flush }) {
		return m
	}
	mover, placed := NewMover(m.Surface, MaxMove*reach), make([]bool, len(facets))
	pinCorners(mover, m, targets.Corners, reach)
	for _, c := range matches {
		placed[c.facet] = mover.Place(facets[c.facet].Triangles, c.plane)
	}
	for i, f := range facets {
		if !placed[i] && len(f.Triangles) > 1 {
			mover.Place(f.Triangles, f.Plane)
		}
	}
	return mover.Mesh()
}

// candidates pairs each facet with the planes that its first triangle is within reach of.
func candidates(m *facet.Mesh, box geom.Box, targets Targets, reach float64) (matches []match) {
	const cellsPerUnit = 32 // so normals may differ by 0.002, as those of very small facets do
	centre, size := box.Center(), box.Size().Len()
	place := func(h geom.Plane) [4]float64 {
		n := h.Normal.Scale(cellsPerUnit)
		return [4]float64{n.X, n.Y, n.Z, h.Distance(centre) * (cellsPerUnit / size)}
	}
	planes := slices.Concat(targets.Exact, targets.Rounded)
	index := newGrid(2 * len(planes))
	for i, h := range planes {
		if i == 0 || h != planes[i-1] {
			index.add(place(h), int32(i))
			index.add(place(h.Flip()), int32(i))
		}
	}
	seen := make([]bool, len(m.Planes))
	var near []int32
	for i, number := range m.FacetOf {
		if seen[number] {
			continue
		}
		seen[number] = true
		own, start := m.Planes[number], len(matches)
		near = index.appendNear(near[:0], place(own))
		for _, target := range near {
			h := planes[target]
			if !m.LiesOn(int32(i), h, reach) || math.Abs(h.Normal.Dot(own.Normal)) < NearlyParallel {
				continue
			}
			c := match{facet: number, plane: Facing(h, own.Normal)}
			if int(target) >= len(targets.Exact) {
				c.rank = 1
			}
			if len(matches) == start || matches[len(matches)-1] != c {
				matches = append(matches, c)
			}
		}
	}
	return matches
}

// NearlyParallel is the cosine above which a plane is worth testing a facet against.
// It is about 0.8 degrees.
const NearlyParallel = 0.9999

// Facing returns the plane, turned over if it faces away from a direction.
func Facing(h geom.Plane, direction geom.Vec) geom.Plane {
	if h.Normal.Dot(direction) < 0 {
		return h.Flip()
	}
	return h
}

// bestMatches keeps, for each facet, the best plane that all of it is within reach of.
// Exact planes come first in the result, and then the facets keep their order.
func bestMatches(m *facet.Mesh, facets []facet.Facet, matches []match, reach float64) []match {
	parallel.Ranges(len(matches), 1024, func(from, to int) {
		for i := from; i < to; i++ {
			c := &matches[i]
			for _, triangle := range facets[c.facet].Triangles {
				for _, point := range m.Triangles[triangle] {
					c.distance = max(c.distance, math.Abs(c.plane.Distance(m.Points[point])))
				}
			}
		}
	})
	matches = slices.DeleteFunc(matches, func(c match) bool { return c.distance > reach })
	slices.SortStableFunc(matches, func(a, b match) int {
		return cmp.Or(cmp.Compare(a.facet, b.facet), a.rank-b.rank, cmp.Compare(a.distance, b.distance))
	})
	matches = slices.CompactFunc(matches, func(a, b match) bool { return a.facet == b.facet })
	slices.SortStableFunc(matches, func(a, b match) int { return a.rank - b.rank })
	return matches
}

// pinCorners puts each point at which more than three facets meet on the nearest
// corner within reach.
func pinCorners(mover *Mover, m *facet.Mesh, corners []geom.Vec, reach float64) {
	if len(corners) == 0 {
		return
	}
	place := func(p geom.Vec) [4]float64 {
		p = p.Scale(gridSlack / reach)
		return [4]float64{p.X, p.Y, p.Z}
	}
	index := newGrid(len(corners))
	for i, p := range corners {
		index.add(place(p), int32(i))
	}
	var near []int32
	for point, facets := range facetsAround(m) {
		if facets <= 3 {
			continue
		}
		p, least := m.Points[point], reach
		near = index.appendNear(near[:0], place(p))
		for _, i := range near {
			if distance := corners[i].Sub(p).Len(); distance <= least {
				least = distance
				mover.pin(int32(point), corners[i])
			}
		}
	}
}

// facetsAround counts the facets that meet at each point.
func facetsAround(m *facet.Mesh) []int32 {
	counts := make([]int32, len(m.Points))
	for i, neighbours := range m.Across {
		for corner, neighbour := range neighbours {
			if m.FacetOf[neighbour] != m.FacetOf[i] {
				counts[m.Triangles[i][corner]]++
			}
		}
	}
	return counts
}
