package merge

import (
	"math"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// A knife is the plane by which one step of the merge splits its operands.
type knife struct {
	plane   geom.Plane
	divider bsp.Divider  // what the result's node gets
	normal  int32        // the index of a plane with the same normal
	owner   *operand     // whose root it is, or nil if it is the face of a box
	section cell.Polygon // its part within the cell
}

// chooseKnife picks the plane that promises the least work and the smallest
// result. Any plane would give the right solid. It also reports whether dealing
// is still worth trying.
func (m *merger) chooseKnife(operands []operand, c cell.Cell, dealing bool) (_ knife, stillDealing bool) {
	for i := range operands {
		if _, front, back := m.nodes.Open(operands[i].root); front == m.op.decisive() || back == m.op.decisive() {
			return m.rootKnife(&operands[i]), dealing // settles one side at once, and so copies nothing
		}
	}
	if dealing {
		if axis, at, ok := bestBoxFace(operands, c.Bounds().Grow(-m.clearance()), m.clearance()); ok {
			h := geom.Plane{Normal: geom.Axis(axis), Offset: at}
			return knife{plane: h, divider: bsp.Auxiliary(m.result.AddPlane(h)), normal: int32(axis)}, true
		}
	}
	return m.rootKnife(m.deepestAt(c.Center(), operands)), dealing && len(operands) > sampleSize
}

// deepestAt returns the operand that most surely decides the result at a point.
// It is likely to hide the others' faces, whose planes then never become nodes.
func (m *merger) deepestAt(p geom.Vec, operands []operand) *operand {
	deepest, record := &operands[0], math.Inf(-1)
	for i := range operands {
		if depth := m.depth(operands[i].root, p, record); depth > record {
			deepest, record = &operands[i], depth
		}
	}
	return deepest
}

// depth estimates how far a point lies within t's nearest decisive leaf, or is
// negative outside it. It stops early if the result cannot beat the record.
func (m *merger) depth(t bsp.Ref, p geom.Vec, record float64) float64 {
	depth, neutral := math.MaxFloat64, m.op.neutral()
	for !t.IsLeaf() && depth > record {
		divider, front, back := m.nodes.Open(t)
		switch distance := m.planes[divider.Plane()].Distance(p); {
		case front == neutral:
			depth, t = min(depth, -distance), back
		case back == neutral:
			depth, t = min(depth, distance), front
		case distance > 0:
			t = front
		default:
			t = back
		}
	}
	return depth
}

func (m *merger) rootKnife(t *operand) knife {
	divider, _, _ := m.nodes.Open(t.root)
	return knife{plane: m.planes[divider.Plane()], divider: divider, normal: divider.Plane(), owner: t}
}

// clearance is a distance at which no rounding can bring two things together.
func (m *merger) clearance() float64 { return 1000 * m.clipper.Tolerance }

// trim shrinks a box to one side of a knife that deals by boxes.
func (k *knife) trim(box *geom.Box, side geom.Side) {
	if k.owner != nil {
		return
	}
	if axis := int(k.normal); side == geom.Front {
		box.Min = box.Min.With(axis, max(box.Min.At(axis), k.plane.Offset))
	} else {
		box.Max = box.Max.With(axis, min(box.Max.At(axis), k.plane.Offset))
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
			if cost := dealingCost(lows[:n], highs[:n], face, clearance); cost < best {
				best, axis, at, ok = cost, a, face, true
			}
		}
	}
	return axis, at, ok
}

// dealingCost counts the pairs of operands that could still meet.
func dealingCost(lows, highs []float64, at, clearance float64) int {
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
