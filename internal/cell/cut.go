package cell

import (
	"csg/geom"
	"csg/internal/scratch"
)

// A place says where a vertex goes in a cut. One that lies on the plane counts
// as behind it, and the part in front gets new vertices at the same point.
type place struct {
	index  int32 // within its part
	front  bool
	traced uint8 // a bit for each slot whose edge has its crossing
}

// A crossing is where the plane meets an edge that leads from front to back.
// The crossings form a ring, counterclockwise about the plane's normal.
type crossing struct {
	point          geom.Vec
	from, to       halfEdge
	wall           Wall // between here and the next
	previous, next int32
}

// Cut divides c by the numbered plane, for which Side has just given geom.Both.
// It returns the wanted parts, and the section between them, counterclockwise
// about the plane's normal.
func (s *Space) Cut(c Cell, plane int32, wanted geom.Side) (front, back Cell, section Polygon) {
	inFront := s.placeVertices(c)
	section = s.section(s.traceRings(c))
	if wanted&geom.Front != 0 {
		front = s.part(c, inFront, Before(plane))
	}
	if wanted&geom.Back != 0 {
		back = s.part(c, int32(len(c))-inFront, Behind(plane))
	}
	return front, back, section
}

func (s *Space) placeVertices(c Cell) (inFront int32) {
	s.places = scratch.Resize(s.places, len(c))
	for i, distance := range s.distances {
		if geom.SideOf(distance, s.noise()) == geom.Front {
			s.places[i] = place{index: inFront, front: true}
			inFront++
		} else {
			s.places[i] = place{index: int32(i) - inFront}
		}
	}
	return inFront
}

// traceRings finds all crossings and returns the longest ring. There is more
// than one only where rounding has dented the cell, and the plane grazes it.
func (s *Space) traceRings(c Cell) (longest []crossing) {
	s.crossings = s.crossings[:0]
	for i := range c {
		if !s.places[i].front {
			continue
		}
		for slot, back := range &c[i].back {
			if s.places[back.vertex()].front || s.places[i].traced>>slot&1 != 0 {
				continue
			}
			start := len(s.crossings)
			if s.traceRing(c, edgeAt(int32(i), int32(slot))); start == 0 || length(s.crossings[start:]) > length(longest) {
				longest = s.crossings[start:]
			}
		}
	}
	return longest
}

func length(ring []crossing) (sum float64) {
	for i := range ring {
		sum += ring[i].point.Sub(ring[(i+1)%len(ring)].point).Len()
	}
	return sum
}

func (s *Space) traceRing(c Cell, start halfEdge) {
	first := int32(len(s.crossings))
	for e := start; ; {
		v, n := &c[e.vertex()], int32(len(s.crossings))
		to := v.back[e.slot()]
		s.places[e.vertex()].traced |= 1 << e.slot()
		s.crossings = append(s.crossings, crossing{s.meet(c, e.vertex(), to.vertex()), e, to, v.left[e.slot()], n - 1, n + 1})
		if e = s.nextCrossing(c, e); e == start {
			s.crossings[first].previous, s.crossings[n].next = n, first
			return
		}
	}
}

// nextCrossing follows the face on the left of e through the front part.
func (s *Space) nextCrossing(c Cell, e halfEdge) halfEdge {
	for {
		e = e.turned()
		back := c[e.vertex()].back[e.slot()]
		if !s.places[back.vertex()].front {
			return e
		}
		e = back
	}
}

func (s *Space) meet(c Cell, front, back int32) geom.Vec {
	above, below := s.distances[front], s.distances[back]
	if geom.SideOf(below, s.noise()) == geom.On {
		return c[back].point
	}
	return c[back].point.Lerp(c[front].point, below/(below-above))
}

func (s *Space) section(ring []crossing) Polygon {
	p := s.corners.Alloc(len(ring))[:0]
	for i := range ring {
		if x := &ring[i]; x.point != s.crossings[x.next].point || len(p)+len(ring)-i == 1 {
			p = append(p, Corner{x.point, x.wall})
		}
	}
	return p
}

// part builds the cell within the new wall: the vertices kept, then one for
// each crossing.
func (s *Space) part(c Cell, kept int32, wall Wall) Cell {
	part, front, places := s.vertices.Alloc(int(kept)+len(s.crossings)), wall.Flipped(), s.places[:len(c)]
	for i := range c {
		if places[i].front == front {
			v := &part[places[i].index]
			*v = c[i]
			for slot, back := range &c[i].back {
				v.back[slot] = edgeAt(places[back.vertex()].index, back.slot())
			}
		}
	}
	for i := range s.crossings {
		x, v := &s.crossings[i], &part[kept+int32(i)]
		end, left, right, leftWall, rightWall := x.to, x.next, x.previous, x.wall, s.crossings[x.previous].wall
		if front {
			end, left, right, leftWall, rightWall = x.from, right, left, rightWall, leftWall
		}
		old := places[end.vertex()].index
		part[old].back[end.slot()] = edgeAt(kept+int32(i), 0)
		v.point = x.point
		v.back[0], v.back[1], v.back[2] = edgeAt(old, end.slot()), edgeAt(kept+left, 2), edgeAt(kept+right, 1)
		v.left[0], v.left[1], v.left[2] = leftWall, wall, rightWall
	}
	return part
}
