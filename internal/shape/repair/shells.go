// This file turns shells that are inside out. A shell with a negative volume is
// either a cavity or a mistake. It is a cavity if the larger shells wind around it,
// which is found by summing their triangles' solid angles at one of its points.

package repair

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
)

const (
	// windingBudget bounds the work on winding numbers, where a box counts 1 and a
	// triangle counts triangleCost. Once it is spent, shells stay as they are.
	windingBudget, triangleCost = 200_000_000, 10
	// probeInset is how far a shell's test point is moved from a corner toward the
	// middle of its box, as a fraction, so that it is off the shells that touch there.
	probeInset = 1e-6
	// minThickness is the volume per area, as a fraction of a shell's size, below
	// which it is a sheet. Float32 noise could give its volume either sign.
	minThickness = 1e-8
	// minLostArea is the fraction of the area below which lost sheets are not reported.
	minLostArea = 1e-3
)

// A shell is a set of triangles that are connected by their edges.
type shell struct {
	triangles []int32
	box       geom.Box
	volume    float64
	area      float64
}

// turnOutward turns over the shells that are inside out and are not cavities,
// and the cavities within those. It returns how many, and the volume in all.
func turnOutward(s *facet.Surface, shells []shell) (turned int, volume float64) {
	slices.SortStableFunc(shells, func(a, b shell) int { return cmp.Compare(math.Abs(b.volume), math.Abs(a.volume)) })
	var wrong []shell
	budget := windingBudget
	for i, h := range shells {
		p := h.probe(s)
		inTurned := windingAt(s, wrong, h.box, p, &budget) != 0
		if inTurned && h.volume > 0 || h.volume < 0 && windingAt(s, shells[:i], h.box, p, &budget) <= 0 && budget > 0 {
			wrong, h.volume = append(wrong, h), -h.volume
		}
		volume += h.volume
	}
	for _, h := range wrong {
		for _, i := range h.triangles {
			t, across := &s.Triangles[i], &s.Across[i]
			t[1], t[2], across[0], across[2] = t[2], t[1], across[2], across[0]
		}
	}
	return len(wrong), volume
}

// probe returns the point at which to test whether other shells enclose this one.
func (h *shell) probe(s *facet.Surface) geom.Vec {
	return s.Points[s.Triangles[h.triangles[0]][0]].Lerp(h.box.Center(), probeInset)
}

// countLost counts the sheets that lie outside the shells, and so are no part of the
// solid. It returns 0 if they are too small to matter.
func countLost(s *facet.Surface, shells, sheets []shell) (lost int) {
	lostArea, keptArea, budget := 0.0, 0.0, windingBudget
	for _, h := range shells {
		keptArea += h.area
	}
	for _, h := range sheets {
		a, b, c := s.Corners(h.triangles[0])
		if middle := a.Add(b).Add(c).Scale(1.0 / 3); windingAt(s, shells, h.box, middle, &budget) == 0 {
			lost, lostArea = lost+1, lostArea+h.area
		}
	}
	if lostArea < minLostArea*keptArea {
		return 0
	}
	return lost
}

// shellsOf sets apart the sheets: shells without thickness, whose sign means nothing.
func shellsOf(s *facet.Surface) (shells, sheets []shell) {
	all, numbers := connectedShells(s)
	// Measuring in the order of the file reads memory in order.
	for i, number := range numbers {
		h := &all[number-1]
		h.add(s, int32(i), s.Points[s.Triangles[h.triangles[0]][0]])
	}
	for _, h := range all {
		if math.Abs(h.volume) > minThickness*h.area*h.box.Size().MaxAbs() {
			shells = append(shells, h)
		} else {
			sheets = append(sheets, h)
		}
	}
	return shells, sheets
}

// connectedShells returns the shells, not yet measured, and each triangle's, counted from 1.
func connectedShells(s *facet.Surface) (shells []shell, numbers []int32) {
	numbers = make([]int32, len(s.Triangles))
	buffer := make([]int32, 0, len(s.Triangles))
	for seed := range s.Triangles {
		if numbers[seed] != 0 {
			continue
		}
		number := int32(len(shells) + 1)
		buffer, numbers[seed] = append(buffer, int32(seed)), number
		for i := 0; i < len(buffer); i++ { //nolint:intrange // the list grows
			for _, next := range &s.Across[buffer[i]] {
				if numbers[next] == 0 {
					buffer, numbers[next] = append(buffer, next), number
				}
			}
		}
		shells, buffer = append(shells, shell{triangles: buffer, box: geom.EmptyBox()}), buffer[len(buffer):]
	}
	return shells, numbers
}

func (h *shell) add(s *facet.Surface, triangle int32, origin geom.Vec) {
	a, b, c := s.Corners(triangle)
	normal := b.Sub(a).Cross(c.Sub(a))
	h.volume, h.area = h.volume+a.Sub(origin).Dot(normal)/6, h.area+normal.Len()/2
	if !h.box.Contains(a) || !h.box.Contains(b) || !h.box.Contains(c) {
		h.box = h.box.Union(geom.BoxOf(a, b, c))
	}
}

// windingAt returns the winding number at p of those shells whose boxes contain the
// box. The solid angle of a triangle is by Van Oosterom and Strackee (1983).
func windingAt(s *facet.Surface, shells []shell, box geom.Box, p geom.Vec, budget *int) int {
	turns := 0.0
	for i := 0; i < len(shells) && *budget > 0; i++ {
		if *budget--; shells[i].box.Union(box) != shells[i].box {
			continue
		}
		*budget -= triangleCost * len(shells[i].triangles)
		for _, triangle := range shells[i].triangles {
			a, b, c := s.Corners(triangle)
			a, b, c = a.Sub(p).Unit(), b.Sub(p).Unit(), c.Sub(p).Unit()
			turns += math.Atan2(a.Dot(b.Cross(c)), 1+a.Dot(b)+b.Dot(c)+c.Dot(a)) / (2 * math.Pi)
		}
	}
	return int(math.Round(turns))
}
