// Package convex finds convex hulls, and covers solids with convex pieces.
//
// Minkowski sums are easy for convex solids, because the result is the hull of some
// points. Pieces takes a solid apart for a sum. The caller takes the Hull of each
// piece, and unites them with the tree merge.
package convex

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
)

// Hull returns the faces of the points' convex hull, or nil if they are all in one
// plane.
//
// It is Quickhull (Barber, Dobkin and Huhdanpaa, 1996). It starts from a
// tetrahedron, and gives each triangle a list of the points outside it. It then
// takes the farthest point of a list, removes the triangles that are visible from
// there, and joins the point to the horizon that they leave, until all lists are
// empty.
//
// Visibility is decided in double-double arithmetic where float64 is in doubt, so
// the hull stays convex however the points repeat or line up. The tolerance only
// drops points that would add nothing, and joins triangles into faces.
func Hull(points []geom.Vec) [][]geom.Vec {
	h := newHull(points)
	corners, ok := h.tetrahedron()
	if !ok {
		return nil
	}
	h.start(corners)
	for i := 0; i < len(h.triangles); i++ { //nolint:intrange // the list grows
		if t := &h.triangles[i]; !t.removed && t.outside != none {
			h.addPoint(int32(i))
		}
	}
	surface := h.surface()
	facets, facetOf := surface.Facets(tolerance.Hull * h.tolerance)
	polygons, _ := surface.Polygons(facets, facetOf, h.tolerance)
	return polygons
}

// IsFlat reports whether the points' hull has no volume.
func IsFlat(points []geom.Vec) bool {
	_, ok := newHull(points).tetrahedron()
	return !ok
}

type hull struct {
	points          []geom.Vec
	tolerance, size float64
	triangles       []triangle
	nextOutside     []int32 // links the points outside one triangle
	startingAt      []int32 // the new triangle whose horizon edge starts at a point
	visible         []int32 // the triangles that the point being added sees
}

type triangle struct {
	corners, neighbors    [3]int32
	normal                geom.Vec // scaled by twice the area
	errorBound, minHeight float64  // the rounding error of a height, and the least height that is outside
	outside               int32    // the first point outside, which is the farthest
	farthest              float64
	removed               bool
}

const none = -1

// heightError bounds the rounding error of a triple product in float64, relative
// to the product of its vectors' lengths. It allows for some dozens of roundings.
const heightError = 4e-15

func newHull(points []geom.Vec) *hull {
	box := geom.BoxOf(points...)
	return &hull{points: points, tolerance: geom.Tolerance(box), size: box.Size().MaxAbs()}
}

// tetrahedron picks four points far apart, the last behind the first three.
func (h *hull) tetrahedron() (corners [4]int32, ok bool) {
	if len(h.points) < 4 {
		return corners, false
	}
	a := h.farthest(func(p geom.Vec) float64 { return p.Sub(h.points[0]).Dot(p.Sub(h.points[0])) })
	origin := h.points[a]
	b := h.farthest(func(p geom.Vec) float64 { return p.Sub(origin).Dot(p.Sub(origin)) })
	along := h.points[b].Sub(origin)
	c := h.farthest(func(p geom.Vec) float64 { v := p.Sub(origin).Cross(along); return v.Dot(v) })
	normal := geom.AreaVector([]geom.Vec{origin, h.points[b], h.points[c]})
	d := h.farthest(func(p geom.Vec) float64 { return math.Abs(p.Sub(origin).Dot(normal)) })
	volume := orientation(origin, h.points[b], h.points[c], h.points[d])
	if volume > 0 {
		b, c = c, b
	}
	thickness := tolerance.Thickness * h.tolerance
	isThick, isWide := math.Abs(volume) > thickness*normal.Len(), normal.Len() > thickness*along.Len()
	return [4]int32{a, b, c, d}, isThick && isWide
}

func (h *hull) farthest(distance func(geom.Vec) float64) (index int32) {
	best := -1.0
	for i, p := range h.points {
		if d := distance(p); d > best {
			index, best = int32(i), d
		}
	}
	return index
}

func (h *hull) start(c [4]int32) {
	h.nextOutside, h.startingAt = make([]int32, len(h.points)), make([]int32, len(h.points))
	h.triangles = make([]triangle, 0, min(4*len(h.points), 4096))
	h.addTriangle([3]int32{c[0], c[1], c[2]}, [3]int32{1, 2, 3})
	h.addTriangle([3]int32{c[1], c[0], c[3]}, [3]int32{0, 3, 2})
	h.addTriangle([3]int32{c[2], c[1], c[3]}, [3]int32{0, 1, 3})
	h.addTriangle([3]int32{c[0], c[2], c[3]}, [3]int32{0, 2, 1})
	for point := range h.points {
		h.assign(int32(point), 0)
	}
}

func (h *hull) addTriangle(corners, neighbors [3]int32) {
	a := h.points[corners[0]]
	ab, ac := h.points[corners[1]].Sub(a), h.points[corners[2]].Sub(a)
	normal := ab.Cross(ac)
	h.triangles = append(h.triangles, triangle{
		corners: corners, neighbors: neighbors, normal: normal, outside: none,
		errorBound: heightError * h.size * math.Sqrt(ab.Dot(ab)*ac.Dot(ac)), minHeight: tolerance.Hull * h.tolerance * normal.Len(),
	})
}

// height is the point's distance in front of the triangle, times twice its area.
func (h *hull) height(t *triangle, point int32) float64 {
	a, p := h.points[t.corners[0]], h.points[point]
	if height := t.normal.Dot(p.Sub(a)); math.Abs(height) > t.errorBound {
		return height
	}
	return orientation(a, h.points[t.corners[1]], h.points[t.corners[2]], p)
}

// assign adds a point to the list of the first triangle that it is outside of,
// among those from an index on. The farthest point stays at the head of the list.
func (h *hull) assign(point int32, from int) {
	for i := from; i < len(h.triangles); i++ {
		t := &h.triangles[i]
		switch height := h.height(t, point); {
		case height <= t.minHeight:
			continue
		case height > t.farthest:
			h.nextOutside[point], t.outside, t.farthest = t.outside, point, height
		default:
			h.nextOutside[point], h.nextOutside[t.outside] = h.nextOutside[t.outside], point
		}
		return
	}
}

// addPoint takes a triangle's farthest point as the eye, replaces the triangles
// visible from it by a cone from the horizon to the eye, and hands their outside
// points on to the cone.
func (h *hull) addPoint(first int32) {
	eye, cone := h.triangles[first].outside, len(h.triangles)
	h.visible, h.triangles[first].removed = append(h.visible[:0], first), true
	for i := 0; i < len(h.visible); i++ { //nolint:intrange // the list grows
		for side := range 3 {
			h.visitNeighbor(h.visible[i], side, eye)
		}
	}
	for i := cone; i < len(h.triangles); i++ {
		next := h.startingAt[h.triangles[i].corners[1]]
		h.triangles[i].neighbors[1], h.triangles[next].neighbors[2] = next, int32(i)
	}
	for _, old := range h.visible {
		for point := h.triangles[old].outside; point != none; {
			next := h.nextOutside[point]
			if point != eye {
				h.assign(point, cone)
			}
			point = next
		}
	}
}

// visitNeighbor removes the triangle beyond a side if it is visible from the eye.
// Otherwise that side is on the horizon, and gets a triangle of the cone.
func (h *hull) visitNeighbor(from int32, side int, eye int32) {
	t := &h.triangles[from]
	index := t.neighbors[side]
	switch beyond := &h.triangles[index]; {
	case beyond.removed:
	case h.height(beyond, eye) > 0:
		h.visible, beyond.removed = append(h.visible, index), true
	default:
		a, b, added := t.corners[side], t.corners[(side+1)%3], int32(len(h.triangles))
		beyond.neighbors[slices.Index(beyond.corners[:], b)], h.startingAt[a] = added, added
		h.addTriangle([3]int32{a, b, eye}, [3]int32{index})
	}
}

func (h *hull) surface() *facet.Surface {
	numbers, count := make([]int32, len(h.triangles)), int32(0)
	for i := range h.triangles {
		if numbers[i] = count; !h.triangles[i].removed {
			count++
		}
	}
	s := &facet.Surface{Points: h.points, Triangles: make([][3]int32, count), Across: make([][3]int32, count)}
	for i := range h.triangles {
		if t := &h.triangles[i]; !t.removed {
			s.Triangles[numbers[i]] = t.corners
			s.Across[numbers[i]] = [3]int32{numbers[t.neighbors[0]], numbers[t.neighbors[1]], numbers[t.neighbors[2]]}
		}
	}
	return s
}
