package repair

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// Polygons returns a closed surface's faces, with those that are flat but for
// float32 noise made exactly flat. Left as they are, they would give fins and
// tiny edges wherever another solid meets them.
//
// It moves points, which keeps the surface closed. A point can lie on three
// planes, so the largest faces go first, and one that comes too late stays bent.
func Polygons(closed *facet.Surface) [][]geom.Vec {
	s, box := *closed, geom.BoxOf(closed.Points...)
	s.Points = slices.Clone(s.Points)
	f := flattener{Surface: &s, noise: 0x1p-22 * box.Magnitude(), tolerance: geom.Tolerance(box) / 64, holds: map[int32]hold{}}
	nearlyFlat, facetOf := s.Facets(f.noise)
	facets := make([]facet.Facet, 0, len(nearlyFlat))
	for _, candidate := range nearlyFlat {
		h, worthIt := f.planeFor(candidate)
		size := len(candidate.Triangles)
		if !worthIt || !f.flatten(candidate.Triangles, h) {
			size = 1
		}
		for members := range slices.Chunk(candidate.Triangles, size) {
			for _, i := range members {
				facetOf[i] = int32(len(facets))
			}
			facets = append(facets, facet.Facet{Plane: h, Triangles: members})
		}
	}
	polygons, _ := s.Polygons(facets, facetOf, f.tolerance)
	return polygons
}

type flattener struct {
	*facet.Surface
	noise, tolerance float64
	planes           []geom.Plane // of the largest faces, for others to share
	holds            map[int32]hold
}

// A hold is the directions in which a point may no longer move, square to each other.
type hold struct {
	directions [3]geom.Vec
	count      int
}

const sharedPlanes = 32

// planeFor prefers a plane that the maker is likely to have meant: one square to
// an axis at a round coordinate, or that of a larger face.
func (f *flattener) planeFor(candidate facet.Facet) (h geom.Plane, worthIt bool) {
	fits := func(h geom.Plane) bool {
		return !slices.ContainsFunc(candidate.Triangles, func(i int32) bool { return !f.LiesOn(i, h, f.noise) })
	}
	h = candidate.Plane
	if axis := h.Normal.MainAxis(); math.Abs(h.Normal.At(axis)) > 0.9999 {
		if square := f.squared(candidate.Triangles, geom.Axis(axis).Scale(math.Copysign(1, h.Normal.At(axis)))); fits(square) {
			return square, true
		}
	}
	for _, shared := range f.planes {
		if along := shared.Normal.Dot(h.Normal); math.Abs(along) > 0.9999 && fits(shared) {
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

// squared returns a plane with this normal, as round as the triangles' own
// spread along it allows.
func (f *flattener) squared(triangles []int32, normal geom.Vec) geom.Plane {
	low, high := math.Inf(1), math.Inf(-1)
	for _, i := range triangles {
		for _, point := range f.Triangles[i] {
			low, high = min(low, normal.Dot(f.Points[point])), max(high, normal.Dot(f.Points[point]))
		}
	}
	slack := max(min(high-low, f.noise/2), 0x1p-24*math.Abs(low), f.tolerance)
	return geom.Plane{Normal: normal, Offset: roundest((low+high)/2, slack)}
}

// roundest returns the number with the fewest decimals within slack of x. So a
// face written at 3.3, which float32 cannot hold, is flush with a box that high.
func roundest(x, slack float64) float64 {
	for decimals := 0; ; decimals++ {
		scale := math.Pow10(decimals)
		if round := math.Round(x*scale) / scale; math.Abs(round-x) <= slack || decimals > 300 {
			return round
		}
	}
}

// flatten moves all corners of the triangles onto the plane, or none.
func (f *flattener) flatten(triangles []int32, h geom.Plane) bool {
	for _, commit := range [2]bool{false, true} {
		for _, i := range triangles {
			for _, point := range f.Triangles[i] {
				to, held, ok := f.move(point, h)
				if !ok && !commit {
					return false
				} else if ok && commit {
					f.Points[point], f.holds[point] = to, held
				}
			}
		}
	}
	return true
}

// move finds the shortest way onto a plane that a point's hold allows. Along a
// shallow crease that is much further than the noise, but within both faces.
func (f *flattener) move(point int32, h geom.Plane) (to geom.Vec, held hold, ok bool) {
	to, held, free := f.Points[point], f.holds[point], h.Normal
	for _, d := range held.directions[:held.count] {
		free = free.Sub(d.Scale(d.Dot(free)))
	}
	distance, grip := h.Distance(to), free.Len()
	if grip < 1e-4 || held.count == 3 {
		return to, held, math.Abs(distance) <= f.tolerance
	}
	held.directions[held.count] = free.Unit()
	held.count++
	return to.Sub(free.Scale(distance / grip / grip)), held, math.Abs(distance) <= 16*f.noise*grip
}
