// Package facet finds the flat faces that a mesh's triangles make up.
package facet

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/bucket"
)

// A Surface is a closed mesh that knows which triangles adjoin.
type Surface struct {
	Points    []geom.Vec
	Triangles [][3]int32
	// Across holds, for each triangle, the one beyond the edge from each corner.
	Across [][3]int32
}

// NewSurface finds the neighbours in a closed mesh.
func NewSurface(points []geom.Vec, triangles [][3]int32) *Surface {
	s := &Surface{points, triangles, make([][3]int32, len(triangles))}
	waiting := map[[2]int32][]int32{} // triangles and corners, by the edge that they lack
	for i, t := range triangles {
		for corner, from := range t {
			edge := [2]int32{from, t[(corner+1)%3]}
			if others := waiting[edge]; len(others) > 0 {
				s.Across[i][corner], s.Across[others[0]/3][others[0]%3] = others[0]/3, int32(i)
				waiting[edge] = others[1:]
			} else {
				reverse := [2]int32{edge[1], edge[0]}
				waiting[reverse] = append(waiting[reverse], int32(3*i+corner))
			}
		}
	}
	return s
}

// A Facet is adjoining triangles that lie in the plane of the first.
type Facet struct {
	Plane     geom.Plane
	Triangles []int32
}

// Facets groups the triangles, and tells each one's facet. The largest go first,
// so that slivers, whose own planes are unsure, join a neighbour.
func (s *Surface) Facets(tolerance float64) (facets []Facet, facetOf []int32) {
	members := make([]int32, 0, len(s.Triangles))
	facets, facetOf = make([]Facet, 0, len(s.Triangles)/2), slices.Repeat([]int32{-1}, len(s.Triangles))
	for _, seed := range s.largestFirst() {
		if facetOf[seed] >= 0 {
			continue
		}
		h, start := geom.PlaneThrough(s.Points[s.Triangles[seed][0]], s.areaVector(seed)), len(members)
		members, facetOf[seed] = append(members, seed), int32(len(facets))
		for i := start; i < len(members); i++ {
			for _, next := range s.Across[members[i]] {
				if facetOf[next] < 0 && s.liesOn(next, h, tolerance) {
					members, facetOf[next] = append(members, next), int32(len(facets))
				}
			}
		}
		facets = append(facets, Facet{h, members[start:]})
	}
	return facets, facetOf
}

// IsConvex reports whether the surface bends inward nowhere, and is of one piece
// in that all of it faces away from one point.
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
		for _, beyond := range neighbours {
			for _, point := range s.Triangles[beyond] {
				if geom.SideOf(h.Distance(s.Points[point]), tolerance) == geom.Front {
					return false
				}
			}
		}
	}
	return true
}

func (s *Surface) areaVector(i int32) geom.Vec {
	t := s.Triangles[i]
	return geom.AreaVector([]geom.Vec{s.Points[t[0]], s.Points[t[1]], s.Points[t[2]]})
}

// largestFirst orders the triangles by the binary exponents of their areas.
func (s *Surface) largestFirst() []int32 {
	order, ranks := make([]int32, len(s.Triangles)), make([]int32, len(s.Triangles))
	for i, t := range s.Triangles {
		v := s.Points[t[1]].Sub(s.Points[t[0]]).Cross(s.Points[t[2]].Sub(s.Points[t[0]]))
		order[i], ranks[i] = int32(i), 511-int32(math.Float64bits(v.Dot(v))>>54)
	}
	order, _ = bucket.Sort(order, 512, func(i *int32) int32 { return ranks[*i] })
	return order
}

func (s *Surface) liesOn(i int32, h geom.Plane, tolerance float64) bool {
	for _, point := range s.Triangles[i] {
		if geom.SideOf(h.Distance(s.Points[point]), tolerance) != geom.On {
			return false
		}
	}
	return true
}
