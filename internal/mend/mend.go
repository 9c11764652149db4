// Package mend turns the triangles of a file into the closed surface that their
// maker meant.
package mend

import (
	"errors"
	"slices"

	"csg/geom"
	"csg/internal/facet"
	"csg/internal/polyhedron"
	"csg/internal/weld"
)

// Repairs counts what was wrong.
type Repairs struct{ Cracks, Repeats, Flipped, Holes, InsideOut int }

// ErrEnclosesNothing is the error for a mesh that is more sheet than solid.
var ErrEnclosesNothing = errors.New("encloses nothing: it is flat, or more open than closed")

// Close returns a closed surface that faces outward. Its shells may overlap.
func Close(points []geom.Vec, triangles [][3]int32) (*facet.Surface, Repairs, error) {
	var repairs Repairs
	s := welded(points, triangles)
	if s.Open {
		p := polyhedron.New(s.Points, facesOf(s.Triangles))
		if !repairs.close(p) {
			return nil, repairs, ErrEnclosesNothing
		}
		s = facet.NewSurface(p.Points, p.Triangles())
	}
	var volume float64
	if repairs.InsideOut, volume = turnOutward(s); !(volume > 0) {
		return nil, repairs, ErrEnclosesNothing
	}
	return s, repairs, nil
}

// welded joins equal corners, and drops the triangles that have one twice.
func welded(points []geom.Vec, triangles [][3]int32) *facet.Surface {
	numbers, distinct := weld.Distinct(points, max(geom.Tolerance(geom.BoxOf(points...)), 1e-300))
	kept := make([][3]int32, 0, len(triangles))
	for _, t := range triangles {
		t = [3]int32{numbers[t[0]], numbers[t[1]], numbers[t[2]]}
		if t[0] != t[1] && t[1] != t[2] && t[2] != t[0] {
			kept = append(kept, t)
		}
	}
	return facet.NewSurface(distinct, kept)
}

func facesOf(triangles [][3]int32) [][]int32 {
	faces := make([][]int32, len(triangles))
	for i := range triangles {
		faces[i] = triangles[i][:]
	}
	return faces
}

// close takes the steps from the mildest to the boldest. Each touches only what
// is at an open edge. It reports whether the result is mostly the maker's.
func (r *Repairs) close(p *polyhedron.Polyhedron) bool {
	r.Cracks = closeCracks(p)
	r.Repeats = dropRepeats(p)
	if _, open := p.Hole(p.OpenEdges()); open {
		r.Flipped = p.Align()
	}
	caps, area := rims(p.OpenEdges()), p.Area(p.Faces)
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
func closeCracks(p *polyhedron.Polyhedron) (moved int) {
	box := geom.BoxOf(p.Points...)
	open := p.OpenEdges()
	for _, reach := range []float64{1e-6 * box.Magnitude(), 1e-5 * box.Size().MaxAbs(), 1e-4 * box.Size().MaxAbs()} {
		table, points, count := weld.New(len(open), reach), slices.Clone(p.Points), 0
		for _, e := range open {
			if number := table.Add(p.Points[e.From]); points[e.From] != table.Points[number] {
				points[e.From], count = table.Points[number], count+1
			}
		}
		if count == 0 {
			continue
		}
		joined := polyhedron.New(points, p.Faces)
		if rest := joined.OpenEdges(); len(rest) < len(open) {
			*p, open, moved = *joined, rest, moved+count
		}
	}
	return moved
}

// dropRepeats keeps the first of the facets with the same corners, if that
// leaves fewer edges open. Shells that touch may rightly share facets.
func dropRepeats(p *polyhedron.Polyhedron) int {
	open, onRim := p.OpenEdges(), make([]bool, len(p.Points))
	for _, e := range open {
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
	dropped, without := len(p.Faces)-len(kept), polyhedron.Polyhedron{Points: p.Points, Faces: kept}
	if dropped == 0 || len(without.OpenEdges()) >= len(open) {
		return 0
	}
	*p = without
	return dropped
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
