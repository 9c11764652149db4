// Package facet finds the flat faces that a mesh's triangles make up.
//
// It uses region growing. The largest triangle that has no facet yet becomes a
// seed. Neighbours whose corners lie on its plane are added, the plane is fitted
// again to all members, and this repeats until the facet stops growing.
package facet

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
)

// A Facet is adjoining triangles that lie in one plane.
type Facet struct {
	Plane     geom.Plane
	Triangles []int32
}

// Facets groups the triangles, and tells each one's facet. The largest go first,
// so that slivers, whose own planes are inaccurate, join a neighbour.
func (s *Surface) Facets(tolerance float64) (facets []Facet, facetOf []int32) {
	buffer := make([]int32, 0, len(s.Triangles))
	facets, facetOf = make([]Facet, 0, len(s.Triangles)), slices.Repeat([]int32{-1}, len(s.Triangles))
	for _, seed := range s.largestFirst() {
		if facetOf[seed] < 0 {
			facetOf[seed] = int32(len(facets))
			f := s.grow(append(buffer, seed), facetOf, tolerance)
			facets, buffer = append(facets, f), f.Triangles[len(f.Triangles):]
		}
	}
	return facets, facetOf
}

// maxRefits bounds the time spent on one facet, and how far its plane can drift
// along a gently curved surface.
const maxRefits = 8

// grow adds the neighbours that lie on the members' plane. New members make that
// plane more accurate, so it fits the plane again and repeats.
func (s *Surface) grow(members, facetOf []int32, tolerance float64) Facet {
	for round := 0; ; round++ {
		h, before := s.PlaneOf(members), len(members)
		for i := 0; i < len(members) && round < maxRefits; i++ {
			for _, next := range s.Across[members[i]] {
				if facetOf[next] < 0 && s.LiesOn(next, h, tolerance) {
					members, facetOf[next] = append(members, next), facetOf[members[0]]
				}
			}
		}
		if len(members) == before {
			return Facet{h, members}
		}
	}
}

// PlaneOf returns the mean plane of some triangles, weighted by their areas. If they are
// folded onto each other so that their areas cancel, it returns the plane of the first.
func (s *Surface) PlaneOf(triangles []int32) geom.Plane {
	origin := s.Points[s.Triangles[triangles[0]][0]]
	if len(triangles) == 1 {
		return geom.PlaneThrough(origin, s.areaVector(triangles[0]))
	}
	var normal, moment geom.Vec
	total := math.SmallestNonzeroFloat32
	for _, i := range triangles {
		v := s.areaVector(i)
		normal, total = normal.Add(v), total+3*v.Len()
		for _, point := range s.Triangles[i] {
			moment = moment.Add(s.Points[point].Sub(origin).Scale(v.Len()))
		}
	}
	if area := total / 3; normal.Len() < area/2 {
		return s.PlaneOf(triangles[:1])
	}
	return geom.PlaneThrough(origin.Add(moment.Scale(1/total)), normal)
}

// IsConvex reports whether the surface has no concave edge, and all of it faces
// away from the mean of its points. The second test rejects separate convex parts.
func (s *Surface) IsConvex() bool {
	tolerance := geom.Tolerance(geom.BoxOf(s.Points...))
	facets, facetOf := s.Facets(tolerance)
	var mean geom.Vec
	for _, p := range s.Points {
		mean = mean.Add(p.Scale(1 / float64(len(s.Points))))
	}
	for i, neighbours := range s.Across {
		h := facets[facetOf[i]].Plane
		if geom.SideOf(h.Distance(mean), tolerance) != geom.Back {
			return false
		}
		for _, neighbour := range neighbours {
			for _, point := range s.Triangles[neighbour] {
				if geom.SideOf(h.Distance(s.Points[point]), tolerance) == geom.Front {
					return false
				}
			}
		}
	}
	return true
}

// CountCreases counts the edges at which a triangle leaves its neighbour's plane by more
// than one distance, and no more than another.
func (s *Surface) CountCreases(least, most float64) (count int) {
	for i, neighbours := range s.Across {
		h := s.PlaneOf([]int32{int32(i)})
		for _, neighbour := range neighbours {
			if int(neighbour) > i && s.LiesOn(neighbour, h, most) && !s.LiesOn(neighbour, h, least) {
				count++
			}
		}
	}
	return count
}

func (s *Surface) areaVector(i int32) geom.Vec {
	t := s.Triangles[i]
	return geom.AreaVector([]geom.Vec{s.Points[t[0]], s.Points[t[1]], s.Points[t[2]]})
}

// largestFirst orders the triangles roughly by falling area. It is a bucket sort on
// the top nine bits of the exponent of the squared area.
func (s *Surface) largestFirst() []int32 {
	order, ranks := make([]int32, len(s.Triangles)), make([]int32, len(s.Triangles))
	for i, t := range s.Triangles {
		v := s.Points[t[1]].Sub(s.Points[t[0]]).Cross(s.Points[t[2]].Sub(s.Points[t[0]]))
		order[i], ranks[i] = int32(i), 511-int32(math.Float64bits(v.Dot(v))>>54)
	}
	order, _ = parallel.BucketSort(order, 512, func(i *int32) int32 { return ranks[*i] })
	return order
}

// LiesOn reports whether all corners of a triangle are on a plane.
func (s *Surface) LiesOn(i int32, h geom.Plane, tolerance float64) bool {
	for _, point := range s.Triangles[i] {
		if geom.SideOf(h.Distance(s.Points[point]), tolerance) != geom.On {
			return false
		}
	}
	return true
}
