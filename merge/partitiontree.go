package merge

import (
	"math"

	"csg/geom"
	"csg/internal/bsp"
	"csg/internal/cell"
)

// partitionTree splits t into its parts in front of the knife and behind it.
// Section is the piece of the knife's plane that lies in t's cell.
//
// Within that cell, the knife K and t's root plane T lie in one of seven ways.
// K's front is up, and the arrows point to T's front:
//
//	 the same plane        apart: T in front of K, or behind      crossing
//
//	                      T──↑──  T──↓──                             T
//	K══↑══  K══↓══        K─────  K─────   K─────  K─────        K───┼→──
//	                                       T──↑──  T──↓──            │
//	no child is split     only the child that holds K is split    both are
func (m *merger) partitionTree(t bsp.Ref, section cell.Polygon, k *knife) (front, back bsp.Ref) {
	if t.IsLeaf() {
		return t, t
	}
	divider, tFront, tBack := m.nodes.Open(t)
	h := &m.planes[divider.Plane()]
	side := m.space.PolygonSide(section, h)
	if areParallel(h.Normal, k.plane.Normal) {
		m.inheritSurface(k, divider, side)
		if side == geom.On && h.Normal.Dot(k.plane.Normal) > 0 {
			return tFront, tBack // the same plane, facing the same way
		} else if side == geom.On {
			return tBack, tFront // the same plane, facing the opposite way
		}
	}
	switch side {
	case geom.Front: // K lies in T's front child
		f, b := m.partitionTree(tFront, section, k)
		switch m.sideBeyond(h.Normal.Neg(), section, k) {
		case geom.Front:
			return m.rejoin(t, f, tBack), b
		case geom.Back:
			return f, m.rejoin(t, b, tBack)
		}
		return m.rejoin(t, f, tBack), m.rejoin(t, b, tBack)
	case geom.Back: // K lies in T's back child
		f, b := m.partitionTree(tBack, section, k)
		switch m.sideBeyond(h.Normal, section, k) {
		case geom.Front:
			return m.rejoin(t, tFront, f), b
		case geom.Back:
			return f, m.rejoin(t, tFront, b)
		}
		return m.rejoin(t, tFront, f), m.rejoin(t, tFront, b)
	}
	return m.partitionCrossing(t, section, k, side)
}

// partitionCrossing splits both children. A section that is so narrow as to lie
// on T, though the planes are not parallel, goes whole to both.
func (m *merger) partitionCrossing(t bsp.Ref, section cell.Polygon, k *knife, side geom.Side) (front, back bsp.Ref) {
	divider, tFront, tBack := m.nodes.Open(t)
	mark, inFront, behind := m.space.Mark(), section, section
	if side == geom.Both && !tFront.IsLeaf() {
		inFront = m.space.ClipPolygon(section, cell.Before(divider.Plane()))
	}
	if side == geom.Both && !tBack.IsLeaf() {
		behind = m.space.ClipPolygon(section, cell.Behind(divider.Plane()))
	}
	frontFront, frontBack := m.partitionTree(tFront, inFront, k)
	backFront, backBack := m.partitionTree(tBack, behind, k)
	m.space.Release(mark)
	return m.rejoin(t, frontFront, backFront), m.rejoin(t, frontBack, backBack)
}

// rejoin returns t's plane over these children, which is t if they are its own.
func (m *merger) rejoin(t, front, back bsp.Ref) bsp.Ref {
	divider, oldFront, oldBack := m.nodes.Open(t)
	if front == oldFront && back == oldBack {
		return t
	}
	return m.nodes.Join(divider, front, back)
}

// areParallel reports whether two normals agree, but for sign, to a microradian.
func areParallel(a, b geom.Vec) bool { return math.Abs(a.Dot(b)) > 1-5e-13 }

// inheritSurface marks the knife as bearing if it runs so close to a parallel
// bearing plane that it may take that plane's place, here or in a smaller cell.
func (m *merger) inheritSurface(k *knife, of bsp.Divider, side geom.Side) {
	if !of.Bears() {
		return
	}
	for _, distance := range m.space.Distances() {
		if side == geom.Both || math.Abs(distance) < m.clearance() {
			k.divider = bsp.Bearing(k.divider.Plane())
		}
	}
}

// sideBeyond takes a plane that has the whole section behind it, by its normal,
// and returns the side of the knife on which the cell reaches in front of that
// plane. It returns On where rounding leaves that in doubt.
//
// The section's foremost corner lies on two walls of the cell. The cell is
// convex, so it can get further forward only along the line where those meet.
func (m *merger) sideBeyond(forward geom.Vec, section cell.Polygon, k *knife) geom.Side {
	const doubt = 1e-10
	across := forward.Cross(k.plane.Normal)
	if across.Dot(across) < 1e-28 {
		return geom.SideOf(forward.Dot(k.plane.Normal), 0)
	}
	// An edge leads forward if its wall faces along across. Unlike the
	// corners' distances, that holds for edges too short to measure.
	wall := m.outward(section[len(section)-1].Wall)
	rising := wall.Dot(across) > 0
	for i := range section {
		next := m.outward(section[i].Wall)
		nextRising := next.Dot(across) > 0
		if rising && !nextRising {
			line := wall.Cross(next)
			if line.Dot(k.plane.Normal) < doubt {
				return geom.On
			}
			return geom.SideOf(line.Dot(forward), doubt)
		}
		wall, rising = next, nextRising
	}
	return geom.On
}

func (m *merger) outward(w cell.Wall) geom.Vec {
	if w.Flipped() {
		return m.planes[w.Plane()].Normal.Neg()
	}
	return m.planes[w.Plane()].Normal
}
