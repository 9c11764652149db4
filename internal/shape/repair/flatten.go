// This file makes nearly flat faces exactly flat. A file rounds its points to
// float32, so the triangles of one face lie on slightly different planes. Left so,
// they would give thin fins and tiny edges wherever another solid meets them.
//
// Triangles are grouped into facets that are flat within that noise. Each facet
// gets a plane, and its points are moved onto it. Moving points keeps the surface
// closed. A point that is already on other planes may only move within them, so it
// can meet three planes at most. The largest facets go first, and one whose points
// cannot all reach its plane stays as separate triangles.

package repair

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
)

// Flatten returns a closed surface with its facets. Those that are flat but for
// float32 noise are made exactly flat.
func Flatten(closed *facet.Surface) *facet.Mesh {
	s, box := *closed, geom.BoxOf(closed.Points...)
	s.Points = slices.Clone(s.Points)
	f := flattener{
		Surface:     &s,
		noise:       noiseSteps * tolerance.Float32Step * box.Magnitude(),
		tolerance:   tolerance.Flat * geom.Tolerance(box),
		constraints: map[int32]constraint{},
	}
	nearlyFlat, facetOf := s.Facets(f.noise)
	planes := make([]geom.Plane, 0, len(nearlyFlat))
	for _, candidate := range nearlyFlat {
		h, ok := f.planeFor(candidate)
		isFlat := ok && f.flatten(candidate.Triangles, h)
		for n, i := range candidate.Triangles {
			if !isFlat {
				planes = append(planes, geom.Plane{}) // its points may yet move
			} else if n == 0 {
				planes = append(planes, h)
			}
			facetOf[i] = int32(len(planes) - 1)
		}
	}
	for i, number := range facetOf {
		if planes[number] == (geom.Plane{}) {
			planes[number] = s.PlaneOf([]int32{int32(i)})
		}
	}
	return &facet.Mesh{Surface: &s, Planes: planes, FacetOf: facetOf}
}

type flattener struct {
	*facet.Surface
	noise, tolerance float64
	planes           []geom.Plane // of the largest faces, for others to share
	constraints      map[int32]constraint
}

// A constraint holds the directions in which a point may no longer move, because it
// lies on planes already. They are orthonormal.
type constraint struct {
	directions [3]geom.Vec
	count      int
}

const (
	// noiseSteps is how many float32 steps a point may be off a face that was flat.
	// Both the point and the points that give the plane have been rounded.
	noiseSteps = 2
	// maxMove is how far a point may be moved, as a multiple of the noise.
	maxMove = 16
	// minFreedom is the sine of the angle below which a plane adds no new direction
	// to those that a point is fixed in. To reach it would magnify rounding errors.
	minFreedom = 1e-4
	// nearlyParallel is the cosine above which another plane is worth testing a
	// facet against. It is only a shortcut, at about 0.8 degrees.
	nearlyParallel = 0.9999
	// sharedPlanes is how many planes are kept for smaller facets to share.
	sharedPlanes = 32
)

// planeFor chooses the plane of a facet. It prefers one that the maker is likely to
// have meant: one perpendicular to an axis at a round coordinate, or that of a
// larger face. It reports false if there is nothing to flatten.
func (f *flattener) planeFor(candidate facet.Facet) (h geom.Plane, ok bool) {
	fits := func(h geom.Plane) bool {
		return !slices.ContainsFunc(candidate.Triangles, func(i int32) bool { return !f.LiesOn(i, h, f.noise) })
	}
	h = candidate.Plane
	if axis := h.Normal.MainAxis(); math.Abs(h.Normal.At(axis)) > nearlyParallel {
		if aligned := f.axisPlane(candidate.Triangles, geom.Axis(axis).Scale(math.Copysign(1, h.Normal.At(axis)))); fits(aligned) {
			return aligned, true
		}
	}
	for _, shared := range f.planes {
		if along := shared.Normal.Dot(h.Normal); math.Abs(along) > nearlyParallel && fits(shared) {
			if along < 0 {
				return shared.Flip(), true
			}
			return shared, true
		}
	}
	if len(candidate.Triangles) > 1 && len(f.planes) < sharedPlanes {
		f.planes = append(f.planes, h)
	}
	return h, len(candidate.Triangles) > 1 && h.Normal != geom.Vec{}
}

// axisPlane returns a plane for the triangles whose normal is an axis. Its offset
// has as few decimals as the rounding error of their points allows.
func (f *flattener) axisPlane(triangles []int32, normal geom.Vec) geom.Plane {
	low, high := math.Inf(1), math.Inf(-1)
	for _, i := range triangles {
		for _, point := range f.Triangles[i] {
			low, high = min(low, normal.Dot(f.Points[point])), max(high, normal.Dot(f.Points[point]))
		}
	}
	slack := max(min(high-low, f.noise/2), tolerance.Float32Step/2*math.Abs(low), f.tolerance)
	return geom.Plane{Normal: normal, Offset: shortestDecimal((low+high)/2, slack)}
}

// shortestDecimal returns the number with the fewest decimals within slack of x. So a
// face written at 3.3, which float32 cannot hold, is flush with a box that high.
func shortestDecimal(x, slack float64) float64 {
	for decimals := 0; ; decimals++ {
		scale := math.Pow10(decimals)
		if round := math.Round(x*scale) / scale; math.Abs(round-x) <= slack || decimals > 300 {
			return round
		}
	}
}

// flatten moves all corners of the triangles onto the plane, or none. The first
// pass only checks that all of them can be moved.
func (f *flattener) flatten(triangles []int32, h geom.Plane) bool {
	for _, commit := range [2]bool{false, true} {
		for _, i := range triangles {
			for _, point := range f.Triangles[i] {
				to, fixed, ok := f.move(point, h)
				if !ok && !commit {
					return false
				} else if ok && commit {
					f.Points[point], f.constraints[point] = to, fixed
				}
			}
		}
	}
	return true
}

// move projects a point onto a plane, within the planes that it is on already, and
// returns its new constraint. At a shallow crease the point may have to go much
// further than the noise. It reports false if that is too far.
func (f *flattener) move(point int32, h geom.Plane) (to geom.Vec, fixed constraint, ok bool) {
	to, fixed, free := f.Points[point], f.constraints[point], h.Normal
	for _, d := range fixed.directions[:fixed.count] {
		free = free.Sub(d.Scale(d.Dot(free)))
	}
	distance, freedom := h.Distance(to), free.Len()
	if freedom < minFreedom || fixed.count == 3 {
		return to, fixed, math.Abs(distance) <= f.tolerance
	}
	fixed.directions[fixed.count] = free.Unit()
	fixed.count++
	return to.Sub(free.Scale(distance / freedom / freedom)), fixed, math.Abs(distance) <= maxMove*f.noise*freedom
}
