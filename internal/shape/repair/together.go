// This file flattens bodies that share faces, such as the colours of one part. Flattened one by
// one, each would move the shared corners in its own way, and slivers would open between them.
//
// So their triangles are parted into the outer ones, which are one closed surface, and those
// that two bodies have, which are taken once. These are flattened together, and each body then
// takes its points and planes from the result.

package repair

import (
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// FlattenTogether is Flatten for closed surfaces that may share triangles.
func FlattenTogether(bodies []*facet.Surface, step float64) []*facet.Mesh {
	if len(bodies) == 1 {
		return []*facet.Mesh{Flatten(bodies[0], step)}
	}
	j := newJoint(bodies)
	whole := Flatten(j.surface(), step)
	meshes := make([]*facet.Mesh, len(bodies))
	for i, body := range bodies {
		meshes[i] = j.take(body, whole)
	}
	return meshes
}

// A joint numbers the points and triangles of all bodies.
type joint struct {
	points      []geom.Vec
	pointNumber map[geom.Vec]int32
	triangles   [][3]int32         // each with its lowest corner first
	number      map[[3]int32]int32 // of a triangle in the joint surface
}

func newJoint(bodies []*facet.Surface) *joint {
	j := &joint{pointNumber: map[geom.Vec]int32{}, number: map[[3]int32]int32{}}
	for _, body := range bodies {
		for _, p := range body.Points {
			if _, known := j.pointNumber[p]; !known {
				j.pointNumber[p], j.points = int32(len(j.points)), append(j.points, p)
			}
		}
		for _, t := range body.Triangles {
			j.triangles = append(j.triangles, j.cornersOf(body, t))
		}
	}
	return j
}

func (j *joint) cornersOf(body *facet.Surface, t [3]int32) [3]int32 {
	for i, point := range t {
		t[i] = j.pointNumber[body.Points[point]]
	}
	lowest := slices.Index(t[:], min(t[0], t[1], t[2]))
	return [3]int32{t[lowest], t[(lowest+1)%3], t[(lowest+2)%3]}
}

func reversed(t [3]int32) [3]int32 { return [3]int32{t[0], t[2], t[1]} }

// surface returns the outer triangles and then the shared ones. No facet runs from one kind
// into the other, since they are not each other's neighbours.
func (j *joint) surface() *facet.Surface {
	first := map[[3]int32]int{}
	for i, t := range slices.Backward(j.triangles) {
		first[t] = i
	}
	var outer, shared [][3]int32
	for i, t := range j.triangles {
		if other, isShared := first[reversed(t)]; !isShared {
			outer = append(outer, t)
		} else if i < other {
			shared = append(shared, t)
		}
	}
	s := facet.NewSurface(j.points, outer)
	for _, across := range facet.NewSurface(j.points, shared).Across {
		offset := int32(len(outer))
		s.Across = append(s.Across, [3]int32{offset + across[0], offset + across[1], offset + across[2]})
	}
	s.Triangles = append(outer, shared...)
	for i, t := range s.Triangles {
		j.number[t] = int32(i)
	}
	return s
}

// take returns a body with the points and planes that it has in the whole.
func (j *joint) take(body *facet.Surface, whole *facet.Mesh) *facet.Mesh {
	moved := *body
	moved.Points = make([]geom.Vec, len(body.Points))
	for i, p := range body.Points {
		moved.Points[i] = whole.Points[j.pointNumber[p]]
	}
	type side struct {
		facet    int32
		isBehind bool
	}
	m, numbers := &facet.Mesh{Surface: &moved}, map[side]int32{}
	for _, t := range body.Triangles {
		t = j.cornersOf(body, t)
		triangle, isFront := j.number[t]
		if !isFront {
			triangle = j.number[reversed(t)]
		}
		s := side{whole.FacetOf[triangle], !isFront}
		if _, known := numbers[s]; !known {
			h := whole.Planes[s.facet]
			if s.isBehind {
				h = h.Flip()
			}
			numbers[s], m.Planes = int32(len(m.Planes)), append(m.Planes, h)
		}
		m.FacetOf = append(m.FacetOf, numbers[s])
	}
	return m
}
