package cell

import (
	"slices"

	"csg/geom"
	"csg/internal/base/scratch"
)

// A Cell is a convex polytope with three edges at every vertex. Where more
// walls meet in a point, several vertices lie there.
type Cell []vertex

// A vertex lists its edges counterclockwise, as seen from outside.
type vertex struct {
	point geom.Vec
	back  [3]halfEdge // each edge as its other end has it
	left  [3]Wall     // the face on the left of each edge
}

// A halfEdge is a vertex's index, and the slot of one of its edges.
type halfEdge int32

func edgeAt(vertex, slot int32) halfEdge { return halfEdge(vertex<<2 | slot) }
func (e halfEdge) vertex() int32         { return int32(e >> 2) }
func (e halfEdge) slot() int32           { return int32(e & 3) }

// turned returns the next edge around the same vertex.
func (e halfEdge) turned() halfEdge { return e + 1 - 3*(e>>1&1) }

// Box returns a box as a cell. Its walls name the planes xPlane, xPlane+1 and
// xPlane+2, as if those faced along X, Y and Z.
func Box(box geom.Box, xPlane int32) Cell {
	// The axes of a corner's edges, counterclockwise. Neighbours have opposite orders.
	axes := func(corner int32) [3]int32 {
		if (corner^corner>>1^corner>>2)&1 == 1 {
			return [3]int32{0, 1, 2}
		}
		return [3]int32{0, 2, 1}
	}
	c := make(Cell, 8)
	for corner := range int32(8) {
		c[corner].point = box.Corner(int(corner))
		for slot, axis := range axes(corner) {
			other, across := corner^1<<axis, axes(corner)[(slot+2)%3]
			otherAxes := axes(other)
			c[corner].back[slot] = edgeAt(other, int32(slices.Index(otherAxes[:], axis)))
			c[corner].left[slot] = Behind(xPlane+across) | Wall(^corner>>across&1)
		}
	}
	return c
}

// AxisPlanes returns planes with the normals that the walls of Box(box, 0) have.
func AxisPlanes() []geom.Plane {
	return []geom.Plane{{Normal: geom.Axis(0)}, {Normal: geom.Axis(1)}, {Normal: geom.Axis(2)}}
}

// Renumbered returns a copy of the cell, on the clipper's stack, whose walls name
// planes with numbers that are higher by shift.
func (s *Clipper) Renumbered(c Cell, shift int32) Cell {
	copied := s.vertices.Alloc(len(c))
	for i, v := range c {
		for slot := range v.left {
			v.left[slot] += Behind(shift)
		}
		copied[i] = v
	}
	return copied
}

// Points appends the cell's vertices to dst.
func (c Cell) Points(dst []geom.Vec) []geom.Vec {
	for i := range c {
		dst = append(dst, c[i].point)
	}
	return dst
}

// Walls lists the walls that bound the cell.
func (c Cell) Walls() []Wall {
	walls := make([]Wall, 0, 3*len(c))
	for i := range c {
		walls = append(walls, c[i].left[:]...)
	}
	slices.Sort(walls)
	return slices.Compact(walls)
}

// Bounds returns the smallest box around the cell.
func (c Cell) Bounds() geom.Box {
	box := geom.EmptyBox()
	for i := range c {
		box.Include(c[i].point)
	}
	return box
}

// Inside returns a point well inside the cell: a mean of the vertices with uneven
// weights. These keep it off the cell's planes of symmetry, where a model's edges
// often lie.
func (c Cell) Inside() geom.Vec {
	// Each weight is the last times growth, less drop if that exceeds 2. So all lie
	// between 0.85 and 2. Any two numbers that are far from round would serve.
	const growth, drop = 1.3247179572447, 1.1415926535898
	var sum geom.Vec
	total, weight := 0.0, 1.0
	for i := range c {
		sum, total = sum.Add(c[i].point.Sub(c[0].point).Scale(weight)), total+weight
		if weight = float64(weight * growth); weight > 2 {
			weight -= drop
		}
	}
	return c[0].point.Add(sum.Scale(1 / total))
}

// Side returns the sides of h that c reaches. A plane cuts a cell only if that
// is geom.Both, so one that differs from a wall in its last bits cuts nothing.
func (s *Clipper) Side(c Cell, h *geom.Plane) geom.Side {
	s.distances = scratch.Resize(s.distances, len(c))
	distances, tolerance, side := s.distances[:len(c)], s.Tolerance, geom.On
	for i := range c {
		distances[i] = h.Distance(c[i].point)
		side |= geom.SideOf(distances[i], tolerance)
	}
	return side
}

// Volume returns the cell's volume.
func (c Cell) Volume() float64 {
	volume, origin := 0.0, c[0].point
	for i := range int32(len(c)) {
		for slot := range int32(3) {
			volume += c.coneVolume(edgeAt(i, slot), origin)
		}
	}
	return volume / 6
}

// coneVolume returns six times the volume between a point and the face to the
// right of an edge, if that is the face's first edge, and else zero.
func (c Cell) coneVolume(first halfEdge, apex geom.Vec) (volume float64) {
	a := c[first.vertex()].point.Sub(apex)
	b := a
	for e := c[first.vertex()].back[first.slot()].turned(); e != first; e = c[e.vertex()].back[e.slot()].turned() {
		if e < first {
			return 0
		}
		next := c[e.vertex()].point.Sub(apex)
		volume, b = volume+a.Dot(next.Cross(b)), next
	}
	return volume
}

// Center returns the mean of the vertices.
func (c Cell) Center() (sum geom.Vec) {
	for i := range c {
		sum = sum.Add(c[i].point)
	}
	return sum.Scale(1 / float64(len(c)))
}
