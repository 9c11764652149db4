package repair

import (
	"slices"

	"csg/geom"
	"csg/internal/meshing/weld"
	"csg/internal/shape/polyhedron"
)

// An openPolyhedron is a polyhedron with its open edges, which are costly to find.
type openPolyhedron struct {
	*polyhedron.Polyhedron
	open []polyhedron.Edge
}

const (
	// minHoleArea is the fraction of the surface's area below which a loop of open
	// edges is a T-junction, and is not reported as a hole.
	minHoleArea = 1e-9
	// maxFilledArea is the most area that may be added to fill holes, as a fraction
	// of the area given. A box without a lid needs 0.2, and a flat sheet needs 1.
	maxFilledArea = 0.6
)

// crackRadii returns the weld radii to try on open edges, in turn. The first covers
// coordinates that were printed with seven digits, and the others six and five.
func crackRadii(box geom.Box) []float64 {
	return []float64{1e-6 * box.Magnitude(), 1e-5 * box.Size().MaxAbs(), 1e-4 * box.Size().MaxAbs()}
}

func withOpenEdges(p *polyhedron.Polyhedron) openPolyhedron { return openPolyhedron{p, p.OpenEdges()} }

// replaceIfMoreClosed takes another form of the polyhedron, if that has fewer open edges.
func (p *openPolyhedron) replaceIfMoreClosed(other *polyhedron.Polyhedron) bool {
	candidate := withOpenEdges(other)
	if len(candidate.open) >= len(p.open) {
		return false
	}
	*p = candidate
	return true
}

// close applies the repairs, beginning with the one that changes least, and counts
// them. It reports false if too much of the surface had to be made up.
func (r *Repairs) close(p *openPolyhedron) bool {
	r.Cracks = p.closeCracks()
	r.Repeats = p.dropRepeats()
	if _, open := p.Hole(p.open); open {
		if r.Flipped = p.Align(); r.Flipped > 0 {
			p.open = p.OpenEdges()
		}
	}
	caps, area := holeLoops(p.open), p.Area(p.Faces)
	for i := range caps {
		if p.Area(caps[i:i+1]) > minHoleArea*area {
			r.Holes++
		}
	}
	p.Faces = append(p.Faces, caps...)
	return p.Area(caps) < maxFilledArea*area
}

// closeCracks joins points on open edges that differ only in their last digits,
// of which a file may have as few as five. It returns how many it moved.
func (p *openPolyhedron) closeCracks() (moved int) {
	for _, radius := range crackRadii(geom.BoxOf(p.Points...)) {
		table, points, count := weld.New(len(p.open), radius), slices.Clone(p.Points), 0
		for _, e := range p.open {
			if number := table.Add(p.Points[e.From]); points[e.From] != table.Points[number] {
				points[e.From], count = table.Points[number], count+1
			}
		}
		if count > 0 && p.replaceIfMoreClosed(polyhedron.New(points, p.Faces)) {
			moved += count
		}
	}
	return moved
}

// dropRepeats keeps the first of the facets with the same corners, if that
// leaves fewer edges open. Shells that touch may rightly share facets.
func (p *openPolyhedron) dropRepeats() int {
	onOpenEdge := make([]bool, len(p.Points))
	for _, e := range p.open {
		onOpenEdge[e.From] = true
	}
	seen := map[[3]int32]bool{}
	kept := slices.DeleteFunc(slices.Clone(p.Faces), func(face []int32) bool {
		corners := [3]int32(face)
		if !onOpenEdge[corners[0]] && !onOpenEdge[corners[1]] && !onOpenEdge[corners[2]] {
			return false
		}
		slices.Sort(corners[:])
		repeat := seen[corners]
		seen[corners] = true
		return repeat
	})
	if dropped := len(p.Faces) - len(kept); dropped > 0 && p.replaceIfMoreClosed(&polyhedron.Polyhedron{Points: p.Points, Faces: kept}) {
		return dropped
	}
	return 0
}

// holeLoops chains open edges into simple loops. They run against the edges, so
// each is a face that closes its hole.
func holeLoops(open []polyhedron.Edge) (loops [][]int32) {
	before := map[int32][]int32{}
	for _, e := range open {
		before[e.To] = append(before[e.To], e.From)
	}
	for _, e := range open {
		path, placeOf := []int32{e.To}, map[int32]int{e.To: 0}
		for at := e.To; len(before[at]) > 0; {
			choices := before[at]
			before[at] = choices[1:]
			at = choices[0]
			start, closes := placeOf[at]
			if !closes {
				placeOf[at], path = len(path), append(path, at)
				continue
			}
			loops = append(loops, slices.Clone(path[start:]))
			for _, point := range path[start+1:] {
				delete(placeOf, point)
			}
			path = path[:start+1]
		}
	}
	return loops
}
