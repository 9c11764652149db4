// Package convex finds convex hulls, and takes solids apart into convex pieces.
package convex

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// Hull returns the faces of the points' convex hull, or nil if they are all in
// one plane. It is Quickhull (Barber, Dobkin and Huhdanpaa, 1996).
//
// Which triangles a point sees is decided without error, so the hull stays
// convex however the points repeat or line up. The tolerance only drops points
// that would add nothing, and joins triangles into faces.
func Hull(points []geom.Vec) [][]geom.Vec {
	box := geom.BoxOf(points...)
	h := &hull{points: points, tolerance: geom.Tolerance(box) / 8, size: box.Size().MaxAbs()}
	corners, ok := h.tetrahedron()
	if !ok {
		return nil
	}
	h.start(corners)
	for i := 0; i < len(h.triangles); i++ { //nolint:intrange // the list grows
		if t := &h.triangles[i]; !t.buried && t.outside != none {
			h.addPoint(int32(i))
		}
	}
	surface := h.surface()
	facets, facetOf := surface.Facets(h.tolerance)
	polygons, _ := surface.Polygons(facets, facetOf, 8*h.tolerance)
	return polygons
}

// IsFlat reports whether the points' hull has no volume.
func IsFlat(points []geom.Vec) bool {
	_, ok := (&hull{points: points, tolerance: geom.Tolerance(geom.BoxOf(points...)) / 8}).tetrahedron()
	return !ok
}

type hull struct {
	points          []geom.Vec
	tolerance, size float64
	triangles       []triangle
	nextOutside     []int32 // links the points outside one triangle
	startingAt      []int32 // the new triangle whose rim edge starts at a point
	seen            []int32
}

type triangle struct {
	corners, across [3]int32
	normal          geom.Vec // scaled by twice the area
	doubt, least    float64  // the error in a height, and the least that counts
	outside         int32    // the first point outside, which is the farthest
	farthest        float64
	buried          bool
}

const none = -1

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
	return [4]int32{a, b, c, d}, math.Abs(volume) > 16*h.tolerance*normal.Len() && normal.Len() > 16*h.tolerance*along.Len()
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

func (h *hull) addTriangle(corners, across [3]int32) {
	a := h.points[corners[0]]
	ab, ac := h.points[corners[1]].Sub(a), h.points[corners[2]].Sub(a)
	normal := ab.Cross(ac)
	h.triangles = append(h.triangles, triangle{
		corners: corners, across: across, normal: normal, outside: none,
		doubt: 4e-15 * h.size * math.Sqrt(ab.Dot(ab)*ac.Dot(ac)), least: h.tolerance * normal.Len(),
	})
}

// height is the point's distance in front of the triangle, times twice its area.
func (h *hull) height(t *triangle, point int32) float64 {
	a, p := h.points[t.corners[0]], h.points[point]
	if height := t.normal.Dot(p.Sub(a)); math.Abs(height) > t.doubt {
		return height
	}
	return orientation(a, h.points[t.corners[1]], h.points[t.corners[2]], p)
}

// assign lists a point with the first triangle from an index on that it is outside.
func (h *hull) assign(point int32, from int) {
	for i := from; i < len(h.triangles); i++ {
		t := &h.triangles[i]
		switch height := h.height(t, point); {
		case height <= t.least:
			continue
		case height > t.farthest:
			h.nextOutside[point], t.outside, t.farthest = t.outside, point, height
		default:
			h.nextOutside[point], h.nextOutside[t.outside] = h.nextOutside[t.outside], point
		}
		return
	}
}

// addPoint replaces all that a triangle's farthest point sees by a cone to it.
func (h *hull) addPoint(first int32) {
	eye, cone := h.triangles[first].outside, len(h.triangles)
	h.seen, h.triangles[first].buried = append(h.seen[:0], first), true
	for i := 0; i < len(h.seen); i++ { //nolint:intrange // the list grows
		for side := range 3 {
			h.cross(h.seen[i], side, eye)
		}
	}
	for i := cone; i < len(h.triangles); i++ {
		next := h.startingAt[h.triangles[i].corners[1]]
		h.triangles[i].across[1], h.triangles[next].across[2] = next, int32(i)
	}
	for _, buried := range h.seen {
		for point := h.triangles[buried].outside; point != none; {
			next := h.nextOutside[point]
			if point != eye {
				h.assign(point, cone)
			}
			point = next
		}
	}
}

// cross buries the triangle beyond a side if the eye sees it, and else stands a
// triangle of the cone on that side.
func (h *hull) cross(from int32, side int, eye int32) {
	t := &h.triangles[from]
	index := t.across[side]
	switch beyond := &h.triangles[index]; {
	case beyond.buried:
	case h.height(beyond, eye) > 0:
		h.seen, beyond.buried = append(h.seen, index), true
	default:
		a, b, added := t.corners[side], t.corners[(side+1)%3], int32(len(h.triangles))
		beyond.across[slices.Index(beyond.corners[:], b)], h.startingAt[a] = added, added
		h.addTriangle([3]int32{a, b, eye}, [3]int32{index})
	}
}

func (h *hull) surface() *facet.Surface {
	numbers, count := make([]int32, len(h.triangles)), int32(0)
	for i := range h.triangles {
		if numbers[i] = count; !h.triangles[i].buried {
			count++
		}
	}
	s := &facet.Surface{Points: h.points, Triangles: make([][3]int32, count), Across: make([][3]int32, count)}
	for i := range h.triangles {
		if t := &h.triangles[i]; !t.buried {
			s.Triangles[numbers[i]] = t.corners
			s.Across[numbers[i]] = [3]int32{numbers[t.across[0]], numbers[t.across[1]], numbers[t.across[2]]}
		}
	}
	return s
}
