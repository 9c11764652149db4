package repair

import (
	"slices"

	"csg/geom"
	"csg/internal/meshing/weld"
	"csg/internal/shape/polyhedron"
)

// A leaky polyhedron comes with its open edges, which are costly to find.
type leaky struct {
	*polyhedron.Polyhedron
	open []polyhedron.Edge
}

func withOpenEdges(p *polyhedron.Polyhedron) leaky { return leaky{p, p.OpenEdges()} }

// adopt takes another form of the polyhedron, if that has fewer open edges.
func (p *leaky) adopt(other *polyhedron.Polyhedron) bool {
	candidate := withOpenEdges(other)
	if len(candidate.open) >= len(p.open) {
		return false
	}
	*p = candidate
	return true
}

// close takes the steps from the mildest to the boldest. Each touches only what
// is at an open edge. It reports whether the result is mostly the maker's.
func (r *Repairs) close(p *leaky) bool {
	r.Cracks = p.closeCracks()
	r.Repeats = p.dropRepeats()
	if _, open := p.Hole(p.open); open {
		if r.Flipped = p.Align(); r.Flipped > 0 {
			p.open = p.OpenEdges()
		}
	}
	caps, area := rims(p.open), p.Area(p.Faces)
	for i := range caps {
		if p.Area(caps[i:i+1]) > 1e-9*area { // else it is a corner on another's edge
			r.Holes++
		}
	}
	p.Faces = append(p.Faces, caps...)
	return p.Area(caps) < 0.6*area
}

// closeCracks joins points on open edges that differ only in their last digits,
// of which a file may have as few as five. It returns how many it moved.
func (p *leaky) closeCracks() (moved int) {
	box := geom.BoxOf(p.Points...)
	for _, reach := range []float64{1e-6 * box.Magnitude(), 1e-5 * box.Size().MaxAbs(), 1e-4 * box.Size().MaxAbs()} {
		table, points, count := weld.New(len(p.open), reach), slices.Clone(p.Points), 0
		for _, e := range p.open {
			if number := table.Add(p.Points[e.From]); points[e.From] != table.Points[number] {
				points[e.From], count = table.Points[number], count+1
			}
		}
		if count > 0 && p.adopt(polyhedron.New(points, p.Faces)) {
			moved += count
		}
	}
	return moved
}

// dropRepeats keeps the first of the facets with the same corners, if that
// leaves fewer edges open. Shells that touch may rightly share facets.
func (p *leaky) dropRepeats() int {
	onRim := make([]bool, len(p.Points))
	for _, e := range p.open {
		onRim[e.From] = true
	}
	seen := map[[3]int32]bool{}
	kept := slices.DeleteFunc(slices.Clone(p.Faces), func(face []int32) bool {
		corners := [3]int32(face)
		if !onRim[corners[0]] && !onRim[corners[1]] && !onRim[corners[2]] {
			return false
		}
		slices.Sort(corners[:])
		repeat := seen[corners]
		seen[corners] = true
		return repeat
	})
	if dropped := len(p.Faces) - len(kept); dropped > 0 && p.adopt(&polyhedron.Polyhedron{Points: p.Points, Faces: kept}) {
		return dropped
	}
	return 0
}

// rims chains open edges into simple loops that run against them.
func rims(open []polyhedron.Edge) (loops [][]int32) {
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
