package merger

import (
	"math"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// A splitPlane is the plane by which one step of the merge splits its operands.
type splitPlane struct {
	plane   geom.Plane
	divider bsp.Divider  // what the result's node gets
	normal  int32        // the index of a plane with the same normal
	owner   *operand     // whose root it is, or nil if it is the face of a box
	sub     cell.Polygon // its sub-hyperplane, the part within the current cell
}

// chooseSplitPlane picks the plane that promises the least work and the smallest
// result. Any plane would give the right solid. In order of preference, it takes:
//
//  1. a root plane with an absorbing leaf, which settles one side and copies nothing;
//  2. if splitByBounds is set, a face of a bounding box that separates the operands;
//  3. the root plane of the operand that holds the cell's centre most deeply.
//
// It also reports whether bounding boxes are worth trying further down. After a
// failure they are only if the sample left some operands out.
func (m *merger) chooseSplitPlane(operands []operand, c cell.Cell, splitByBounds bool) (_ splitPlane, tryBoundsAgain bool) {
	for i := range operands {
		if _, front, back := m.nodes.Open(operands[i].root); front == m.op.absorbing() || back == m.op.absorbing() {
			return m.rootPlane(&operands[i]), splitByBounds
		}
	}
	if splitByBounds {
		if axis, at, ok := bestBoxFace(operands, c.Bounds().Grow(-m.clearance()), m.clearance()); ok {
			h := geom.Plane{Normal: geom.Axis(axis), Offset: at}
			return splitPlane{plane: h, divider: bsp.Auxiliary(m.result.AddPlane(h)), normal: int32(axis)}, true
		}
	}
	return m.rootPlane(m.deepestAt(c.Center(), operands)), splitByBounds && len(operands) > sampleSize
}

// deepestAt returns the operand that most surely decides the result at a point.
// It is likely to hide the others' faces, whose planes then never become nodes.
func (m *merger) deepestAt(p geom.Vec, operands []operand) *operand {
	deepest, best := &operands[0], math.Inf(-1)
	for i := range operands {
		if depth := m.depth(operands[i].root, p, best); depth > best {
			deepest, best = &operands[i], depth
		}
	}
	return deepest
}

// depth estimates how far a point lies within t's nearest absorbing leaf. It is
// negative outside that leaf. It stops early once it cannot exceed the best so far.
func (m *merger) depth(t bsp.Ref, p geom.Vec, best float64) float64 {
	depth, identity := math.MaxFloat64, m.op.identity()
	for !t.IsLeaf() && depth > best {
		divider, front, back := m.nodes.Open(t)
		switch distance := m.planes[divider.Plane()].Distance(p); {
		case front == identity:
			depth, t = min(depth, -distance), back
		case back == identity:
			depth, t = min(depth, distance), front
		case distance > 0:
			t = front
		default:
			t = back
		}
	}
	return depth
}

func (m *merger) rootPlane(t *operand) splitPlane {
	divider, _, _ := m.nodes.Open(t.root)
	return splitPlane{plane: m.planes[divider.Plane()], divider: divider, normal: divider.Plane(), owner: t}
}

// clearance is a distance at which no rounding can bring two things together.
func (m *merger) clearance() float64 { return tolerance.Clearance * m.clipper.Tolerance }

// trim shrinks a box to one side of a split plane that is the face of a box.
func (p *splitPlane) trim(box *geom.Box, side geom.Side) {
	if p.owner != nil {
		return
	}
	if axis := int(p.normal); side == geom.Front {
		box.Min = box.Min.With(axis, max(box.Min.At(axis), p.plane.Offset))
	} else {
		box.Max = box.Max.With(axis, min(box.Max.At(axis), p.plane.Offset))
	}
}

// boxSide returns Front or Back for a box that is clear of the plane, else On.
func boxSide(box *geom.Box, h *geom.Plane, clearance float64) geom.Side {
	n := geom.V(math.Abs(h.Normal.X), math.Abs(h.Normal.Y), math.Abs(h.Normal.Z))
	return geom.SideOf(h.Distance(box.Center()), n.Dot(box.Size())/2+clearance)
}

// sampleSize is the number of operands by which a box's face is judged.
const sampleSize = 24

// bestBoxFace returns the face of an operand's box, within the region, that
// best halves a sample of the operands, if any does so well enough.
func bestBoxFace(operands []operand, region geom.Box, clearance float64) (axis int, at float64, ok bool) {
	n := min(len(operands), sampleSize)
	best := n * n
	var lows, highs [sampleSize]float64
	for a := range 3 {
		for i := range n {
			box := &operands[parallel.Sample(i, n, len(operands))].extent.Box
			lows[i], highs[i] = box.Min.At(a), box.Max.At(a)
		}
		for i := range 2 * n {
			face := [2]float64{lows[i/2], highs[i/2]}[i%2]
			if face <= region.Min.At(a) || face >= region.Max.At(a) {
				continue
			}
			if cost := pairsLeft(lows[:n], highs[:n], face, clearance); cost < best {
				best, axis, at, ok = cost, a, face, true
			}
		}
	}
	return axis, at, ok
}

// pairsLeft counts the pairs of operands that could still meet after a split at
// this coordinate.
func pairsLeft(lows, highs []float64, at, clearance float64) int {
	below, above := 0, 0
	for i := range lows {
		if lows[i] < at-clearance {
			below++
		}
		if highs[i] > at+clearance {
			above++
		}
	}
	return below*below + above*above
}
