package merger

// This file splits a tree by a plane. It is Partition_Bspt of Naylor, Amanatides
// and Thibault, "Merging BSP trees yields polyhedral set operations" (1990).
//
// The split plane P goes down the tree as its sub-hyperplane: the convex polygon
// in which it meets the current node's cell. At each node, that polygon is
// compared with the node's plane T. The paper has seven cases. In the sketches
// P's front is up, and the arrow points to T's front.
//
//	parallel on   anti-parallel on      in front          in back         in both
//
//	                                  (1)     (2)       (1)     (2)          T
//	                                T──↓──                    T──↑──         │
//	  P══↑══T         P══↓══T       P─────  P─────    P─────  P─────     P───┼→──
//	                                        T──↑──    T──↓──                 │
//
//	parallel on       T's children are the two parts.
//	anti-parallel on  The same, but swapped.
//	in front          Only T's front child is split. T and its back child go whole
//	                  to the front of P (1), or to the back of P (2).
//	in back           Only T's back child is split. T and its front child go whole
//	                  to the back of P (1), or to the front of P (2).
//	in both           Both children are split, and each part gets a copy of T.
//
// The paper tells (1) from (2) by T's own sub-hyperplane. These trees store none,
// so sideBeyond reads the answer from the edges of P's.
//
// Rounding adds one case that the paper lacks, the sliver. Two shortcuts, in
// shortcuts.go, make the parts smaller without changing the solids that they hold.

import (
	"math"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// A location is where the split plane's sub-hyperplane lies, seen from a node's plane.
type location uint8

const (
	inFront        = location(geom.Front)
	inBack         = location(geom.Back)
	inBoth         = location(geom.Both)
	parallelOn     = inBoth + 1
	antiParallelOn = inBoth + 2
	// The planes cross, but the sub-hyperplane is so narrow that all of it lies
	// within the tolerance of the line where they do.
	sliver = inBoth + 3
)

// locate names the case, from the sides of a node's plane that the sub-hyperplane
// reaches, and the normals of the two planes.
func locate(side geom.Side, a, b *geom.Vec) location {
	if side != geom.On {
		return location(side)
	}
	return locateOn(a, b)
}

// locateOn names the case for a sub-hyperplane that lies on a node's plane. That alone
// does not make the planes one: the split plane may just graze a cell, in the rest of
// which they are far apart. So their normals must agree too.
func locateOn(a, b *geom.Vec) location {
	switch {
	case a.Cross(*b).MaxAbs() > tolerance.SameAngle:
		return sliver
	case a.Dot(*b) > 0:
		return parallelOn
	}
	return antiParallelOn
}

// isParallel reports whether two normals with this scalar product nearly agree, but for sign.
func isParallel(cosine float64) bool {
	return math.Abs(cosine) > 1-tolerance.ParallelAngle*tolerance.ParallelAngle/2
}

// parts are what a tree holds in front of the split plane, and behind it.
type parts struct {
	front, back bsp.Ref
	chain       chain // for the second shortcut
}

// partitionTree splits t by p. Sub is p's sub-hyperplane in t's cell.
func (m *merger) partitionTree(t bsp.Ref, sub cell.Polygon, p *splitPlane) parts {
	if t.IsLeaf() {
		return parts{front: t, back: t}
	}
	divider, tFront, tBack := m.nodes.Open(t)
	plane := divider.Plane()
	side := m.clipper.PolygonSide(sub, &m.planes[plane])
	normal := &m.planes[plane].Normal
	if isParallel(normal.Dot(p.plane.Normal)) && divider.IsFacePlane() {
		m.inheritFacePlane(p, side)
	}
	switch locate(side, normal, &p.plane.Normal) {
	case parallelOn:
		return parts{front: tFront, back: tBack}
	case antiParallelOn:
		return parts{front: tBack, back: tFront}
	case inFront:
		return m.partitionOneChild(t, cell.InFront(plane), sub, p)
	case inBack:
		return m.partitionOneChild(t, cell.Behind(plane), sub, p)
	case inBoth:
		if wall, ok := m.childBesideLeaf(plane, tFront, tBack); ok { // the first shortcut
			return m.partitionOneChild(t, wall, m.clipper.ClipPolygon(sub, wall), p)
		}
		subInFront, subInBack := m.clipper.CutPolygon(sub, plane)
		return m.partitionBothChildren(t, subInFront, subInBack, p)
	default: // a sliver is treated as in both, but is too narrow to cut
		return m.partitionBothChildren(t, sub, sub, p)
	}
}

// partitionBothChildren splits each child by its piece of the sub-hyperplane.
func (m *merger) partitionBothChildren(t bsp.Ref, subInFront, subInBack cell.Polygon, p *splitPlane) parts {
	_, tFront, tBack := m.nodes.Open(t)
	ofFront := m.partitionTree(tFront, subInFront, p)
	ofBack := m.partitionTree(tBack, subInBack, p)
	return parts{
		front: m.withChildren(t, ofFront.front, ofBack.front),
		back:  m.withChildren(t, ofFront.back, ofBack.back),
	}
}

// partitionOneChild splits the child whose cell lies within the wall, which is one
// side of t's plane. That plane and the other child go whole to the side of p on
// which they lie, or to both sides if they may lie on both.
func (m *merger) partitionOneChild(t bsp.Ref, wall cell.Wall, sub cell.Polygon, p *splitPlane) parts {
	_, other, child := m.nodes.Open(t)
	if wall.Flipped() {
		other, child = child, other
	}
	result := m.partitionTree(child, sub, p)
	result.chain.extend(other, sub) // the second shortcut
	side := geom.Both
	if !result.chain.sub.HasEdgeOn(wall) {
		side = m.sideBeyond(wall, result.chain.sub, p)
	}
	if side&geom.Front != 0 {
		result.front = m.withChildWithin(t, wall, result.front, other)
	}
	if side&geom.Back != 0 {
		result.back = m.withChildWithin(t, wall, result.back, other)
	}
	return result
}

// withChildWithin is withChildren for children that are named by their side of a wall.
func (m *merger) withChildWithin(t bsp.Ref, wall cell.Wall, within, beyond bsp.Ref) bsp.Ref {
	if wall.Flipped() {
		return m.withChildren(t, within, beyond)
	}
	return m.withChildren(t, beyond, within)
}

// withChildren returns a node with t's plane and these children. If they are t's
// own, that is t itself.
func (m *merger) withChildren(t, front, back bsp.Ref) bsp.Ref {
	divider, oldFront, oldBack := m.nodes.Open(t)
	if front == oldFront && back == oldBack {
		return t
	}
	return m.nodes.Join(divider, front, back)
}

// inheritFacePlane marks p as a face plane if it runs close to a parallel face
// plane, against which its sub-hyperplane has just been measured. It may take that
// plane's place, here or in a smaller cell, and then the surface lies on p.
func (m *merger) inheritFacePlane(p *splitPlane, side geom.Side) {
	for _, distance := range m.clipper.Distances() {
		if side == geom.Both || math.Abs(distance) < m.clearance() {
			p.divider = bsp.FacePlane(p.divider.Plane())
		}
	}
}

// sideBeyond takes a wall that has the whole sub-hyperplane within it. It returns
// the side of p on which the cell reaches beyond that wall, or geom.Both where
// rounding leaves that in doubt.
//
// The corner of the sub-hyperplane that is nearest to the wall lies on two walls of
// the cell. The cell is convex, so it can come nearer only along the line where
// those two meet. The direction in which that line does so gives the side.
func (m *merger) sideBeyond(wall cell.Wall, sub cell.Polygon, p *splitPlane) geom.Side {
	forward := m.outward(wall)
	across := forward.Cross(p.plane.Normal)
	if across.Dot(across) < tolerance.ZeroAngle*tolerance.ZeroAngle {
		return sideOrBoth(forward.Dot(p.plane.Normal), 0)
	}
	// The nearest corner is where the edges stop leading forward. An edge leads
	// forward if its wall faces along across. Unlike the corners' distances, that
	// test holds for edges that are too short to measure.
	previous := m.outward(sub[len(sub)-1].Wall)
	ledForward := previous.Dot(across) > 0
	for i := range sub {
		next := m.outward(sub[i].Wall)
		leadsForward := next.Dot(across) > 0
		if ledForward && !leadsForward {
			line := previous.Cross(next)
			if line.Dot(p.plane.Normal) < tolerance.AngleEpsilon {
				return geom.Both
			}
			return sideOrBoth(line.Dot(forward), tolerance.AngleEpsilon)
		}
		previous, ledForward = next, leadsForward
	}
	return geom.Both
}

// sideOrBoth returns the side that a sign stands for, or both if it is too small to trust.
func sideOrBoth(sign, epsilon float64) geom.Side {
	if side := geom.SideOf(sign, epsilon); side != geom.On {
		return side
	}
	return geom.Both
}

// outward returns the wall's normal that points out of the cell.
func (m *merger) outward(w cell.Wall) geom.Vec {
	if w.Flipped() {
		return m.planes[w.Plane()].Normal.Neg()
	}
	return m.planes[w.Plane()].Normal
}
