package cell

import (
	"csg/geom"
	"csg/internal/base/scratch"
)

// A Polygon is flat and convex.
type Polygon []Corner

// A Corner is a point of a polygon, with the wall that holds the edge from
// there to the next corner.
type Corner struct {
	Point geom.Vec
	Wall  Wall
}

// Bounds returns the smallest box around the polygon.
func (p Polygon) Bounds() geom.Box {
	box := geom.Box{Min: p[0].Point, Max: p[0].Point}
	for i := 1; i < len(p); i++ {
		box.Include(p[i].Point)
	}
	return box
}

// AreaVector returns the normal from which the polygon is counterclockwise,
// scaled by twice the area.
func (p Polygon) AreaVector() (sum geom.Vec) {
	for i := 2; i < len(p); i++ {
		sum = sum.Add(p[i-1].Point.Sub(p[0].Point).Cross(p[i].Point.Sub(p[0].Point)))
	}
	return sum
}

func (p Polygon) perimeter() (sum float64) {
	for i := range p {
		sum += p[i].Point.Sub(p[(i+1)%len(p)].Point).Len()
	}
	return sum
}

// extended adds a corner within p's capacity, unless the last is at that point.
func (p Polygon) extended(point geom.Vec, wall Wall) Polygon {
	if len(p) == 0 || p[len(p)-1].Point != point {
		p = p[:len(p)+1]
	}
	p[len(p)-1].Point, p[len(p)-1].Wall = point, wall
	return p
}

// closed drops the last corner if it is at the first.
func (p Polygon) closed() Polygon {
	if n := len(p); n > 1 && p[n-1].Point == p[0].Point {
		return p[:n-1]
	}
	return p
}

// HasEdgeOn reports whether the wall holds one of the polygon's edges.
func (p Polygon) HasEdgeOn(wall Wall) bool {
	for i := range p {
		if p[i].Wall == wall {
			return true
		}
	}
	return false
}

// PolygonSide returns the sides of h that p reaches.
func (s *Clipper) PolygonSide(p Polygon, h *geom.Plane) geom.Side {
	return s.polygonSide(p, h, s.Tolerance)
}

// StrictSide is PolygonSide for a plane that is known to cut the cell around the
// polygon, and so cannot be put down to rounding.
func (s *Clipper) StrictSide(p Polygon, h *geom.Plane) geom.Side {
	return s.polygonSide(p, h, s.onCut())
}

func (s *Clipper) polygonSide(p Polygon, h *geom.Plane, tolerance float64) geom.Side {
	s.distances = scratch.Resize(s.distances, len(p))
	distances, side := s.distances[:len(p)], geom.On
	for i := range p {
		distances[i] = h.Distance(p[i].Point)
		side |= geom.SideOf(distances[i], tolerance)
	}
	return side
}

// Distances returns what the last Side method measured, corner by corner.
func (s *Clipper) Distances() []float64 { return s.distances }

// CutPolygon returns the parts of p on either side of the numbered plane, for
// which PolygonSide has just given geom.Both.
func (s *Clipper) CutPolygon(p Polygon, plane int32) (front, back Polygon) {
	return s.ClipPolygon(p, InFront(plane)), s.ClipPolygon(p, Behind(plane))
}

// ClipPolygon is CutPolygon for the one part that lies within the wall.
func (s *Clipper) ClipPolygon(p Polygon, wall Wall) Polygon {
	outside := geom.Front
	if wall.Flipped() {
		outside = geom.Back
	}
	room, n := s.corners.Alloc(2*len(p)), 0
	distances, onCut := s.distances[:len(p)], s.onCut()
	here := geom.SideOf(distances[0], onCut)
	for i := range p {
		j := i + 1
		if j == len(p) {
			j = 0
		}
		next := geom.SideOf(distances[j], onCut)
		if here != outside {
			room[n] = p[i]
			if here == geom.On && next == outside {
				room[n].Wall = wall
			}
			n++
		}
		if here|next == geom.Both {
			room[n] = Corner{p[i].Point.Lerp(p[j].Point, distances[i]/(distances[i]-distances[j])), p[i].Wall}
			if next == outside {
				room[n].Wall = wall
			}
			n++
		}
		here = next
	}
	s.corners.Unalloc(len(room) - n)
	return room[:n:n]
}
