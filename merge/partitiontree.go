package merge

import (
	"math"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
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
func (m *merger) partitionTree(t bsp.Ref, section cell.Polygon, k *knife) parts {
	if t.IsLeaf() {
		return parts{front: t, back: t}
	}
	divider, tFront, tBack := m.nodes.Open(t)
	h, before, behind := &m.planes[divider.Plane()], cell.InFront(divider.Plane()), cell.Behind(divider.Plane())
	side, isParallel := m.clipper.PolygonSide(section, h), areParallel(h.Normal, k.plane.Normal)
	if isParallel {
		m.inheritSurface(k, divider, side)
	}
	switch {
	case side == geom.On && isParallel && h.Normal.Dot(k.plane.Normal) > 0: // the same plane
		return parts{front: tFront, back: tBack}
	case side == geom.On && isParallel: // the same plane, facing the opposite way
		return parts{front: tBack, back: tFront}
	case side == geom.On: // a section too narrow to tell, which goes whole to both
		return m.partitionBoth(t, section, section, k)
	case side == geom.Front: // apart, with T in front of K or behind it
		return m.partitionChild(t, before, section, k)
	case side == geom.Back: // likewise
		return m.partitionChild(t, behind, section, k)
	case tFront.IsLeaf() && (!tBack.IsLeaf() || tBack == m.op.decisive()): // crossing, and a leaf needs no splitting
		return m.partitionChild(t, behind, m.clipper.ClipPolygon(section, behind), k)
	case tBack.IsLeaf():
		return m.partitionChild(t, before, m.clipper.ClipPolygon(section, before), k)
	}
	inFront, inBack := m.clipper.CutPolygon(section, divider.Plane()) // crossing
	return m.partitionBoth(t, inFront, inBack, k)
}

// parts are a tree on either side of the knife.
//
// A run of nodes that each have the same leaf on one side fences off a convex
// region. If the tree starts with such a run, core is the section of that region.
type parts struct {
	front, back bsp.Ref
	fenceLeaf   bsp.Ref
	core        cell.Polygon
}

// partitionBoth splits both children, each by its piece of the section.
func (m *merger) partitionBoth(t bsp.Ref, inFront, inBack cell.Polygon, k *knife) parts {
	_, tFront, tBack := m.nodes.Open(t)
	f, b := m.partitionTree(tFront, inFront, k), m.partitionTree(tBack, inBack, k)
	return parts{front: m.rejoin(t, f.front, b.front), back: m.rejoin(t, f.back, b.back)}
}

// partitionChild splits the child within the wall, and leaves the other whole.
// T and that other child go to each side of the knife on which they matter. In
// a run, T matters only where it bounds the whole run's region, so the parts of
// a convex solid keep just the planes of the faces that they have.
func (m *merger) partitionChild(t bsp.Ref, wall cell.Wall, section cell.Polygon, k *knife) parts {
	_, whole, child := m.nodes.Open(t)
	if wall.Flipped() {
		whole, child = child, whole
	}
	p := m.partitionTree(child, section, k)
	if p.core == nil || p.fenceLeaf != whole || !whole.IsLeaf() {
		p.core, p.fenceLeaf = section, whole
	}
	side := geom.On
	if !p.core.HasEdgeOn(wall) {
		side = m.sideBeyond(m.outward(wall), p.core, k)
	}
	if side != geom.Back {
		p.front = m.rejoinWithin(t, wall, p.front, whole)
	}
	if side != geom.Front {
		p.back = m.rejoinWithin(t, wall, p.back, whole)
	}
	return p
}

func (m *merger) rejoinWithin(t bsp.Ref, wall cell.Wall, within, beyond bsp.Ref) bsp.Ref {
	if wall.Flipped() {
		return m.rejoin(t, within, beyond)
	}
	return m.rejoin(t, beyond, within)
}

// rejoin returns t's plane over these children, which is t if they are its own.
func (m *merger) rejoin(t, front, back bsp.Ref) bsp.Ref {
	divider, oldFront, oldBack := m.nodes.Open(t)
	if front == oldFront && back == oldBack {
		return t
	}
	return m.nodes.Join(divider, front, back)
}

// Angles, in radians. They decide no point's side, only which shortcuts are safe.
const (
	parallelAngle = 1e-6  // within it, planes that share a section count as one
	doubt         = 1e-10 // within it, a plane is kept on both sides of the knife
	roundingAngle = 1e-14 // within it, the line where planes meet has no direction
)

// areParallel reports whether two normals agree, but for sign.
func areParallel(a, b geom.Vec) bool { return math.Abs(a.Dot(b)) > 1-parallelAngle*parallelAngle/2 }

// inheritSurface marks the knife as bearing if it runs so close to a parallel
// bearing plane that it may take that plane's place, here or in a smaller cell.
func (m *merger) inheritSurface(k *knife, of bsp.Divider, side geom.Side) {
	if !of.IsFacePlane() {
		return
	}
	for _, distance := range m.clipper.Distances() {
		if side == geom.Both || math.Abs(distance) < m.clearance() {
			k.divider = bsp.FacePlane(k.divider.Plane())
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
	across := forward.Cross(k.plane.Normal)
	if across.Dot(across) < roundingAngle*roundingAngle {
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
