// This file drops the backs of two-sided faces, which some programs store so that a
// face shows from both sides. Front and back cancel, so such a body has no volume.
//
// A two-sided face is taken for a thin wall. Around each edge, two triangles are
// joined if they face each other across empty space. That divides the mesh into
// patches, each of which bounds one region of space. A patch is doubled if opposite
// triangles lie against nearly all of it. This is judged at the edges, so the two sides
// need not be triangulated alike. A doubled patch is dropped in two cases:
//
//   - It faces inward, and so is the lining of a two-sided body.
//   - It ends at an edge where it finds no partner, and the mesh is more closed without
//     it. Shells that touch face to face have such patches too, but are closed already.

package repair

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
	"csg/internal/meshing/halfedge"
)

const (
	// doubledShare is how much of a patch's area, and of its creases, must have a back.
	doubledShare = 0.9
	// minLiningThickness is minThickness for a patch, which may be open.
	minLiningThickness = 1e-6
)

// A patch is a set of triangles that bound one region of space.
type patch struct {
	shell
	backedArea, backedLength, creaseLength float64
	isUnpaired                             bool
	behind                                 int32 // a patch that lies against it, a paired one if there is any
}

// dropBacks returns the surface without the backs of its two-sided faces, and how
// many triangles those had.
func dropBacks(s *facet.Surface) (_ *facet.Surface, dropped int) {
	if !s.Branched {
		return s, 0
	}
	pairs := pairFins(s)
	if !slices.Contains(pairs.isOnBack, true) {
		return s, 0
	}
	count := len(s.Triangles)
	if single := without(s, findRepeatedSides(s)); single != s && openEdgeCount(single) <= openEdgeCount(s) {
		s, pairs = single, pairFins(single)
	}
	patches := pairs.measurePatches()
	isBack := make([]bool, len(s.Triangles))
	for _, h := range linings(s, patches) {
		h.mark(isBack)
	}
	kept := without(s, isBack)
	if kept.Open {
		for _, h := range patches {
			if h.isUnpaired && h.isDoubled() {
				h.mark(isBack)
			}
		}
		if fewer := without(s, isBack); openEdgeCount(fewer) < openEdgeCount(kept) {
			kept = fewer
		}
	}
	return kept, count - len(kept.Triangles)
}

// findRepeatedSides marks the further copies of a triangle that is also stored reversed.
func findRepeatedSides(s *facet.Surface) []bool {
	firsts := make(map[[3]int32]int, len(s.Triangles))
	for i, t := range slices.Backward(s.Triangles) {
		firsts[lowestFirst(t)] = i
	}
	isRepeat := make([]bool, len(s.Triangles))
	for i, t := range s.Triangles {
		if firsts[lowestFirst(t)] != i {
			_, isRepeat[i] = firsts[lowestFirst([3]int32{t[0], t[2], t[1]})]
		}
	}
	return isRepeat
}

func lowestFirst(t [3]int32) [3]int32 {
	for t[0] > min(t[1], t[2]) {
		t = [3]int32{t[1], t[2], t[0]}
	}
	return t
}

// measurePatches returns the patches in the order of their first triangles.
func (p *pairing) measurePatches() (patches []patch) {
	numbers := make([]int32, len(p.Triangles))
	for i := range int32(len(p.Triangles)) {
		if first := p.patches.Find(i); first == i {
			numbers[i], patches = int32(len(patches)), append(patches, patch{shell: shell{box: geom.EmptyBox()}, behind: -1})
		} else {
			numbers[i] = numbers[first]
		}
		h := &patches[numbers[i]]
		h.triangles, h.box = append(h.triangles, i), h.box.Union(geom.BoxOf(p.Corners(i)))
		h.isUnpaired = h.isUnpaired || p.isUnpaired[i]
	}
	for i := range patches {
		h := &patches[i]
		for _, triangle := range h.triangles {
			p.measure(h, triangle)
			if other := p.behind[triangle]; other >= 0 && (h.behind < 0 || patches[h.behind].isUnpaired) {
				h.behind = numbers[other]
			}
		}
	}
	return patches
}

// measure adds a triangle to a patch. Volume is taken from the middle of the patch's
// box, so that the two sides of an open surface have opposite volumes.
func (p *pairing) measure(h *patch, triangle int32) {
	areaBefore, cornersOnBack := h.area, 0
	h.add(p.Surface, triangle, h.box.Center())
	t := p.Triangles[triangle]
	for corner, point := range t {
		length := p.Points[t[(corner+1)%3]].Sub(p.Points[point]).Len()
		if p.isBacked[3*int(triangle)+corner] {
			h.backedLength += length
		} else if p.normal(triangle).Dot(p.normal(p.Across[triangle][corner])) < math.Cos(bentAngle) {
			h.creaseLength += length
		}
		if p.isOnBack[point] {
			cornersOnBack++
		}
	}
	if cornersOnBack >= 2 {
		h.backedArea += h.area - areaBefore
	}
}

func (p *pairing) normal(triangle int32) geom.Vec {
	a, b, c := p.Corners(triangle)
	return b.Sub(a).Cross(c.Sub(a)).Unit()
}

func (h *patch) isDoubled() bool {
	return h.backedArea >= doubledShare*h.area && h.backedLength > doubledShare*(h.backedLength+h.creaseLength)
}

func (h *patch) mark(triangles []bool) {
	for _, i := range h.triangles {
		triangles[i] = true
	}
}

// linings returns the patches that line two-sided bodies. A body within another is a
// cavity if the file has its sides in the opposite order, and then loses its outer side.
func linings(s *facet.Surface, patches []patch) (found []*patch) {
	for i := range patches {
		h := &patches[i]
		facesInward := h.volume < -minLiningThickness*h.area*h.box.Size().MaxAbs()
		if facesInward && h.isDoubled() && !h.isUnpaired && !patches[h.behind].isUnpaired {
			found = append(found, h)
		}
	}
	slices.SortStableFunc(found, func(a, b *patch) int { return cmp.Compare(a.volume, b.volume) })
	var larger [2][]shell // by which side comes first
	budget := windingBudget
	for i, h := range found {
		outside, order := &patches[h.behind], 0
		if h.triangles[0] < outside.triangles[0] {
			order = 1
		}
		p := h.probe(s)
		if outside.isDoubled() && windingAt(s, larger[1-order], h.box, p, &budget) < windingAt(s, larger[order], h.box, p, &budget) {
			found[i] = outside
		}
		larger[order] = append(larger[order], h.shell)
	}
	return found
}

func without(s *facet.Surface, isDropped []bool) *facet.Surface {
	kept := make([][3]int32, 0, len(s.Triangles))
	for i, t := range s.Triangles {
		if !isDropped[i] {
			kept = append(kept, t)
		}
	}
	if len(kept) == len(s.Triangles) {
		return s
	}
	return facet.NewSurface(s.Points, kept)
}

func openEdgeCount(s *facet.Surface) (count int) {
	for ups, downs := range halfedge.NewTable(len(s.Points), s.Triangles).Edges(0, len(s.Points)) {
		count += max(len(ups)-len(downs), len(downs)-len(ups))
	}
	return count
}
