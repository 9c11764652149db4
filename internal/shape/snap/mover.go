package snap

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
)

// A Mover puts the facets of a surface on planes by moving their points, which keeps
// the surface closed. A point that is on planes already may only move within them, so
// the facets that come first have their way.
type Mover struct {
	surface            facet.Surface // with points of its own
	maxMove, tolerance float64
	constraintOf       []int32      // for each point
	constraints        []constraint // the first is that of a free point
	planes             []geom.Plane // of the facets that were placed
	facetOf            []int32      // one more than each triangle's facet, or zero
}

// A constraint holds the directions in which a point may no longer move, because it
// lies on planes already. They are orthonormal, and the third is never needed.
type constraint struct {
	directions [2]geom.Vec
	count      int
}

// minFreedom is the sine of the angle below which a plane adds no new direction to
// those that a point is fixed in. To reach it would magnify rounding errors.
const minFreedom = 1e-4

// NewMover returns a mover that takes a point no further than maxMove for each plane.
// It works on a copy of the surface.
func NewMover(s *facet.Surface, maxMove float64) *Mover {
	m := &Mover{
		surface: *s, maxMove: maxMove, tolerance: tolerance.Flat * geom.Tolerance(geom.BoxOf(s.Points...)),
		constraintOf: make([]int32, len(s.Points)), constraints: make([]constraint, 1), facetOf: make([]int32, len(s.Triangles)),
	}
	m.surface.Points = slices.Clone(s.Points)
	return m
}

// Place makes the triangles one facet on the plane, if all their corners can reach it.
// Otherwise it changes nothing, and reports false.
func (m *Mover) Place(triangles []int32, h geom.Plane) bool {
	if len(triangles) == 0 {
		return false
	}
	for _, i := range triangles {
		for _, point := range m.surface.Triangles[i] {
			if _, _, ok := m.project(point, h); !ok {
				return false
			}
		}
	}
	m.planes = append(m.planes, h)
	for _, i := range triangles {
		m.facetOf[i] = int32(len(m.planes))
		for _, point := range m.surface.Triangles[i] {
			m.putOnPlane(point, h)
		}
	}
	return true
}

// placeNear is Place, but if the corners cannot reach the plane it tries their own.
func (m *Mover) placeNear(triangles []int32, h geom.Plane) {
	if !m.Place(triangles, h) && len(triangles) > 1 {
		if own := m.surface.PlaneOf(triangles); own.Normal != (geom.Vec{}) {
			m.Place(triangles, own)
		}
	}
}

// free returns those of the triangles that have not been placed.
func (m *Mover) free(triangles []int32) []int32 {
	isPlaced := func(i int32) bool { return m.facetOf[i] != 0 }
	if !slices.ContainsFunc(triangles, isPlaced) {
		return triangles
	}
	return slices.DeleteFunc(slices.Clone(triangles), isPlaced)
}

// normal returns a triangle's normal. It reports false if the corners are in one line.
func (m *Mover) normal(triangle int32) (geom.Vec, bool) {
	a, b, c := m.surface.Corners(triangle)
	ab, ac := b.Sub(a), c.Sub(a)
	area := ab.Cross(ac)
	return area.Unit(), area.Len() > m.tolerance*max(ab.Len(), ac.Len())
}

// putOnPlane moves a point onto a plane, if it can reach it.
func (m *Mover) putOnPlane(point int32, h geom.Plane) {
	if to, fixed, ok := m.project(point, h); ok {
		m.fix(point, to, fixed)
	}
}

// putOnLine moves a point onto the line through a and b, where it may still slide. A
// free point goes a fraction of the way from a to b.
func (m *Mover) putOnLine(point int32, a, b geom.Vec, fraction float64) {
	if m.constraintOf[point] == 0 {
		m.surface.Points[point] = between(a, b, fraction)
	}
	along := b.Sub(a).Unit()
	across := along.Cross(geom.Axis((along.MainAxis() + 1) % 3))
	m.putOnPlane(point, geom.PlaneThrough(a, across))
	m.putOnPlane(point, geom.PlaneThrough(a, along.Cross(across)))
}

// putOnPoint moves a point to a place for good, unless that takes it off a plane.
func (m *Mover) putOnPoint(point int32, at geom.Vec) {
	c := m.constraints[m.constraintOf[point]]
	leaves := func(d geom.Vec) bool { return math.Abs(d.Dot(at.Sub(m.surface.Points[point]))) > m.tolerance }
	if c.count < 3 && !slices.ContainsFunc(c.directions[:c.count], leaves) {
		m.fix(point, at, constraint{count: 3})
	}
}

func (m *Mover) fix(point int32, at geom.Vec, c constraint) {
	if m.constraintOf[point] == 0 {
		m.constraintOf[point] = int32(len(m.constraints))
		m.constraints = append(m.constraints, c)
	}
	m.surface.Points[point], m.constraints[m.constraintOf[point]] = at, c
}

// project takes a point onto a plane, within the planes that it is on already, and
// returns its new constraint. At a shallow crease the point may have to go much
// further than it is from the plane. It reports false if that is too far.
func (m *Mover) project(point int32, h geom.Plane) (to geom.Vec, fixed constraint, ok bool) {
	to, fixed = m.surface.Points[point], m.constraints[m.constraintOf[point]]
	var free geom.Vec
	if fixed.count < 3 {
		free = h.Normal
		for _, d := range fixed.directions[:fixed.count] {
			free = free.Sub(d.Scale(d.Dot(free)))
		}
	}
	distance, freedom := h.Distance(to), free.Len()
	if freedom < minFreedom {
		return to, fixed, math.Abs(distance) <= m.tolerance
	}
	if fixed.count < len(fixed.directions) {
		fixed.directions[fixed.count] = free.Unit()
	}
	fixed.count++
	return to.Sub(free.Scale(distance / freedom / freedom)), fixed, math.Abs(distance) <= m.maxMove*freedom
}

// Mesh returns the result, and ends the mover's use. Each triangle that was not
// placed is a facet of its own.
func (m *Mover) Mesh() *facet.Mesh {
	placed := int32(len(m.planes))
	count := placed
	for i, number := range m.facetOf {
		if number == 0 {
			count++
			number = count
		}
		m.facetOf[i] = number - 1
	}
	surface, planes := m.surface, make([]geom.Plane, count)
	copy(planes, m.planes)
	parallel.Ranges(len(m.facetOf), 4096, func(from, to int) {
		for i := from; i < to; i++ {
			if number := m.facetOf[i]; number >= placed {
				planes[number] = surface.PlaneOf([]int32{int32(i)})
			}
		}
	})
	return &facet.Mesh{Surface: &surface, Planes: planes, FacetOf: m.facetOf}
}
