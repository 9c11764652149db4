package ondemand

import (
	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/overlap"
	"csg/internal/tree/bsp"
	"csg/internal/tree/builder"
	"csg/internal/tree/cell"
)

// A region is a cell of the division.
type region struct {
	cell cell.Cell
	// wall is the plane that parted the cell from its sibling, facing out of the cell.
	wall geom.Plane
	// outside, in the root region, is a point beyond all operands.
	outside geom.Vec
}

// A part is what an operand has in one region. Triangles that no plane has cut yet
// are held by their numbers.
type part struct {
	*operand
	region    *region
	parent    *part // or nil in the root region
	triangles []int32
	fragments []fragment
	crossing  int // how many of both may cross the operand's own surface

	reference    builder.Reference // found when it is first needed
	hasReference bool
}

// A fragment is a convex piece of a face.
type fragment struct {
	polygon cell.Polygon
	face    int32
}

func (p *part) size() int { return len(p.triangles) + len(p.fragments) }

// face returns the face of the part's i-th triangle or fragment.
func (p *part) face(i int) int32 {
	if i < len(p.triangles) {
		return p.triangles[i]
	}
	return p.fragments[i-len(p.triangles)].face
}

// polygon returns the part's i-th triangle or fragment.
func (p *part) polygon(clipper *cell.Clipper, i int) cell.Polygon {
	if i < len(p.triangles) {
		return p.triangle(clipper, p.triangles[i])
	}
	return p.fragments[i-len(p.triangles)].polygon
}

func (p *part) markChanged() {
	for i := range p.size() {
		p.isChanged[p.face(i)].Store(true)
	}
}

func (p *part) countCrossing() {
	states := p.states()
	for i := 0; states != nil && i < p.size(); i++ {
		if states[p.face(i)] == overlap.Crossing {
			p.crossing++
		}
	}
}

// findReference returns a point of the region with its winding number. That is the
// parent's if it lies well inside. Otherwise it counts the faces on the way from there.
func (p *part) findReference(clipper *cell.Clipper) builder.Reference {
	if p.parent == nil {
		return builder.Reference{Point: p.region.outside}
	}
	if !p.hasReference {
		p.reference, p.hasReference = p.parent.findReference(clipper), true
		if from := p.reference.Point; p.region.wall.Distance(from) > -tolerance.Margin*clipper.Tolerance {
			p.reference.Point = p.region.cell.Inside()
			p.reference.Winding += p.parent.windingBetween(clipper, from, p.reference.Point)
		}
	}
	return p.reference
}

// windingBetween returns how the winding number changes between two points of the region.
func (p *part) windingBetween(clipper *cell.Clipper, from, to geom.Vec) (change int) {
	mark := clipper.Mark()
	for i := range p.size() {
		wall := p.wallOf(p.face(i))
		if h := &p.planes[wall.Plane()]; (h.Distance(from) > 0) != (h.Distance(to) > 0) {
			outward := wall.Outward(p.planes)
			change += builder.Crossing(p.polygon(clipper, i), &outward, from, to)
			clipper.Release(mark)
		}
	}
	return change
}

// asTerm returns the part as a term, which is a leaf if the part has no faces.
func (p *part) asTerm(clipper *cell.Clipper) term {
	if p.size() == 0 {
		return leafTerm(bsp.Leaf((p.findReference(clipper).Winding > 0) != p.complemented))
	}
	if p.parent.crossing > 0 {
		p.countCrossing()
	}
	return term{part: p}
}
