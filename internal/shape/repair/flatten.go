// This file makes nearly flat faces exactly flat. A file rounds its points to
// float32 or to a few digits, so the triangles of one face lie on slightly different
// planes. Left so, they would give thin fins and tiny edges wherever another solid
// meets them.
//
// Triangles are grouped into facets that are flat within that noise. Each facet
// gets a plane, and its points are moved onto it. A point can meet three planes at
// most. Facets that are perpendicular to an axis go first, and then the largest. One
// whose points cannot all reach its plane stays as separate triangles.

package repair

import (
	"math"
	"slices"
	"strconv"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
	"csg/internal/shape/snap"
)

// Flatten returns a closed surface with its facets. Those that are flat but for the
// rounding of their points, to numbers a step apart, are made exactly flat.
func Flatten(closed *facet.Surface, step float64) *facet.Mesh {
	box := geom.BoxOf(closed.Points...)
	f := flattener{Surface: closed, noise: max(float32Noise(box), noiseSteps*step)}
	mover := snap.NewMover(closed, maxMove(box, step))
	facets, _ := closed.Facets(f.noise)
	placed := make([]bool, len(facets))
	for i, candidate := range facets {
		if h, ok := f.axisPlane(candidate); ok {
			placed[i] = mover.Place(candidate.Triangles, h)
		}
	}
	planeOf := f.sharePlanes(facets, placed)
	for i, candidate := range facets {
		if shared := planeOf[i]; shared != ownPlane {
			mover.Place(candidate.Triangles, snap.Facing(f.planes[shared], candidate.Plane.Normal))
		} else if !placed[i] && canBeBent(candidate) {
			mover.Place(candidate.Triangles, candidate.Plane)
		}
	}
	return mover.Mesh()
}

// FlatteningMargin bounds how far Flatten moves a point of a surface within a box.
func FlatteningMargin(box geom.Box, step float64) float64 { return 3 * maxMove(box, step) }

// float32Noise is how far float32 may put a point off a face that was flat. Both the
// point and the points that give the plane have been rounded.
func float32Noise(box geom.Box) float64 { return 2 * tolerance.Float32Step * box.Magnitude() }

// maxMove is how far a point may be moved to get onto one plane.
func maxMove(box geom.Box, step float64) float64 { return max(16*float32Noise(box), 16*step) }

type flattener struct {
	*facet.Surface
	noise  float64
	planes []geom.Plane // of the largest faces, for others to share
}

const (
	// noiseSteps is how many steps of a file's numbers a point may be off the plane
	// of its neighbours, which is less accurate beyond them than between them.
	noiseSteps = 3
	// sharedPlanes is how many planes are kept for smaller facets to share.
	sharedPlanes = 32
	// ownPlane stands for none of them.
	ownPlane = -1
)

func (f *flattener) fits(triangles []int32, h geom.Plane) bool {
	for _, i := range triangles {
		if !f.LiesOn(i, h, f.noise) {
			return false
		}
	}
	return true
}

// canBeBent reports whether a facet has anything to flatten.
func canBeBent(candidate facet.Facet) bool {
	return len(candidate.Triangles) > 1 && candidate.Plane.Normal != geom.Vec{}
}

// sharePlanes finds the facets that lie in the plane of a larger one, and fits each such
// plane to all its facets. It tells each facet's place in f.planes.
func (f *flattener) sharePlanes(facets []facet.Facet, placed []bool) (planeOf []int8) {
	planeOf = slices.Repeat([]int8{ownPlane}, len(facets))
	var members [sharedPlanes][]facet.Facet
	for i, candidate := range facets {
		if placed[i] {
			continue
		}
		number := f.sharedPlane(candidate)
		if number == ownPlane && len(f.planes) < sharedPlanes && canBeBent(candidate) {
			number, f.planes = int8(len(f.planes)), append(f.planes, candidate.Plane)
		}
		if planeOf[i] = number; number != ownPlane {
			members[number] = append(members[number], candidate)
		}
	}
	for i, guess := range f.planes {
		if len(members[i]) > 1 {
			f.planes[i] = fitPlane(f.Surface, members[i], guess)
		}
	}
	return planeOf
}

// sharedPlane returns the place in f.planes of the first that fits, or else ownPlane.
func (f *flattener) sharedPlane(candidate facet.Facet) int8 {
	normal := candidate.Plane.Normal
	for i := range f.planes {
		if h := &f.planes[i]; math.Abs(h.Normal.Dot(normal)) > snap.NearlyParallel && f.fits(candidate.Triangles, *h) {
			return int8(i)
		}
	}
	return ownPlane
}

// axisPlane returns a plane for the facet that is perpendicular to an axis, if one fits.
func (f *flattener) axisPlane(candidate facet.Facet) (h geom.Plane, ok bool) {
	normal := candidate.Plane.Normal
	if normal.MaxAbs() <= snap.NearlyParallel {
		return h, false
	}
	axis := normal.MainAxis()
	sign := math.Copysign(1, normal.At(axis))
	h = geom.Plane{Normal: geom.Axis(axis).Scale(sign), Offset: sign * f.level(candidate.Triangles, axis)}
	return h, f.fits(candidate.Triangles, h)
}

// level returns the coordinate on an axis that the maker of a facet is likely to have
// meant. If most of its area has one coordinate it is that. Otherwise it has as few
// decimals as the scatter of the points allows.
func (f *flattener) level(triangles []int32, axis int) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	first := f.Points[f.Triangles[triangles[0]][0]].At(axis)
	balance := 0.0 // the area at the first coordinate, less all other area
	for _, i := range triangles {
		a, b, c := f.Corners(i)
		from, to := min(a.At(axis), b.At(axis), c.At(axis)), max(a.At(axis), b.At(axis), c.At(axis))
		area := math.Abs(b.Sub(a).Cross(c.Sub(a)).At(axis))
		if from != first || to != first {
			area = -area
		}
		low, high, balance = min(low, from), max(high, to), balance+area
	}
	if balance > 0 {
		return asWritten(first)
	}
	return shortestDecimal((low+high)/2, min(high-low, f.noise/2))
}

// asWritten returns the shortest decimal that float32 rounds to x, if x is a float32.
// So a face written at 3.3, which float32 cannot hold, is flush with a box that high.
func asWritten(x float64) float64 {
	if float64(float32(x)) != x {
		return x
	}
	short, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', -1, 32), 64)
	if err != nil {
		return x
	}
	return short
}

// shortestDecimal returns the number with the fewest decimals within slack of x.
func shortestDecimal(x, slack float64) float64 {
	for decimals := 0; ; decimals++ {
		scale := math.Pow10(decimals)
		if round := math.Round(x*scale) / scale; math.Abs(round-x) <= slack || decimals > 300 {
			return round
		}
	}
}
