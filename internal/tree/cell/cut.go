package cell

import (
	"csg/geom"
	"csg/internal/base/scratch"
)

// A cut is the state of one call of Cut. A vertex that lies on the plane counts as
// behind it, and the part in front gets new vertices at the same point.
//
// This is the modeler's innermost loop. Which side a vertex is on cannot be
// predicted, so the passes over all vertices compute with it and do not branch.
type cut struct {
	whole       Cell
	distances   []float64
	onCut       float64
	places      []place
	plane       int32
	front, back Cell
}

// A place is a vertex's index within its part, then a bit that is set in front.
type place int32

func (p place) index() int32  { return int32(p >> 1) }
func (p place) inFront() bool { return p&1 != 0 }

// unlinked stands for the far end of an edge that the plane crosses, until the
// crossing is made.
const unlinked halfEdge = -1

// Cut divides c by the numbered plane, for which Side has just given geom.Both.
// The section between the parts is counterclockwise about the plane's normal.
func (s *Clipper) Cut(c Cell, plane int32) (front, back Cell, section Polygon) {
	s.places = scratch.Resize(s.places, len(c))
	k := cut{whole: c, distances: s.distances[:len(c)], onCut: s.onCut(), places: s.places, plane: plane}
	inFront := k.placeVertices()
	behind := len(c) - inFront
	maxCrossings := 3 * min(inFront, behind)
	room := s.vertices.Alloc(len(c) + 2*maxCrossings)
	k.front, k.back = room[:inFront], room[inFront+maxCrossings:][:behind]
	crossings := k.copyVertices(room, int32(inFront+maxCrossings))
	s.vertices.Unalloc(maxCrossings - crossings)
	// A convex cell has one ring of crossed edges. There are more only where rounding
	// has dented the cell and the plane grazes it. The longest is then the section.
	for len(k.front) < inFront+crossings {
		ring := k.traceRing(k.unlinkedEdge(), s.corners.Alloc(crossings)[:0])
		if section == nil || ring.perimeter() > section.perimeter() {
			section = ring
		}
	}
	return k.front, k.back, section
}

// placeVertices numbers the vertices within their parts, and counts those in front.
func (k *cut) placeVertices() (inFront int) {
	places := k.places[:len(k.distances)]
	for i, distance := range k.distances {
		front := int(geom.SideOf(distance, k.onCut) & geom.Front)
		places[i] = place((inFront*front+(i-inFront)*(1-front))<<1 | front)
		inFront += front
	}
	return inFront
}

// copyVertices copies the vertices into the room for both parts, and counts the
// edges that the plane crosses.
func (k *cut) copyVertices(room Cell, backStart int32) (crossings int) {
	places := k.places
	for i := range k.whole {
		old, own := &k.whole[i], places[i]
		// The mask is all ones behind the plane, and zero in front.
		v := &room[own.index()+backStart&int32(own&1-1)]
		v.point, v.left = old.point, old.left
		for slot, back := range &old.back {
			other := places[back.vertex()]
			crossed := halfEdge((own ^ other) & 1)
			v.back[slot] = edgeAt(other.index(), back.slot()) | -crossed // unlinked if it is crossed
			crossings += int(crossed)
		}
	}
	return crossings / 2
}

// unlinkedEdge returns an edge of the whole cell, from front to back, that has no
// crossing yet.
func (k *cut) unlinkedEdge() halfEdge {
	for i := int32(0); ; i++ {
		if p := k.places[i]; p.inFront() {
			for slot, back := range &k.front[p.index()].back {
				if back == unlinked {
					return edgeAt(i, int32(slot))
				}
			}
		}
	}
}

// traceRing goes around the plane from a crossed edge, and gives both parts a
// vertex at each crossing. Slot 0 of those leads to the old vertex.
func (k *cut) traceRing(start halfEdge, ring Polygon) Polygon {
	f0, b0 := int32(len(k.front)), int32(len(k.back))
	before := k.whole[start.vertex()].left[start.turned().turned().slot()]
	for e := start; ; {
		old := &k.whole[e.vertex()]
		end, after := old.back[e.slot()], old.left[e.slot()]
		point, f, b := k.crossingPoint(e.vertex(), end.vertex()), int32(len(k.front)), int32(len(k.back))
		k.front, k.back = k.front[:f+1], k.back[:b+1]
		k.front.link(f, point, edgeAt(k.places[e.vertex()].index(), e.slot()), f-1, f+1).setWalls(before, InFront(k.plane), after)
		k.back.link(b, point, edgeAt(k.places[end.vertex()].index(), end.slot()), b+1, b-1).setWalls(after, Behind(k.plane), before)
		ring, before = ring.extended(point, after), after
		if e = k.nextCrossing(e); e == start {
			k.front[f0].back[1], k.front[f].back[2] = edgeAt(f, 2), edgeAt(f0, 1)
			k.back[b0].back[2], k.back[b].back[1] = edgeAt(b, 1), edgeAt(b0, 2)
			return ring.closed()
		}
	}
}

// link makes vertex i, on the unlinked edge of an old one and between two others.
func (c Cell) link(i int32, point geom.Vec, old halfEdge, left, right int32) *vertex {
	v := &c[i]
	v.point, v.back[0], v.back[1], v.back[2] = point, old, edgeAt(left, 2), edgeAt(right, 1)
	c[old.vertex()].back[old.slot()] = edgeAt(i, 0)
	return v
}

func (v *vertex) setWalls(a, b, c Wall) { v.left[0], v.left[1], v.left[2] = a, b, c }

// nextCrossing follows the face on the left of e through the front part.
func (k *cut) nextCrossing(e halfEdge) halfEdge {
	for {
		e = e.turned()
		back := k.whole[e.vertex()].back[e.slot()]
		if !k.places[back.vertex()].inFront() {
			return e
		}
		e = back
	}
}

// crossingPoint returns the point where the plane crosses the edge between two vertices.
func (k *cut) crossingPoint(front, back int32) geom.Vec {
	above, below := k.distances[front], k.distances[back]
	if geom.SideOf(below, k.onCut) == geom.On {
		return k.whole[back].point
	}
	return k.whole[back].point.Lerp(k.whole[front].point, below/(below-above))
}
