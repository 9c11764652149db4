package skin

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/outline"
)

// Revolve turns outlines about Z, with x as the radius and y as the height, in
// roundUpToEven steps, of which no more than sides make a full circle.
func Revolve(outlines [][]geom.Vec2, degrees float64, sides int, b Budget) (Stack, error) {
	steps := max(1, math.Ceil(math.Abs(degrees)/360*float64(sides)-negligibleStep))
	if _, corners := radiusAndCorners(outlines); !b.allows(corners, steps) {
		return Stack{}, ErrTooFine
	}
	s := Along(outlines, int(steps), func(ring int) geom.Affine { return meridianPlane(degrees*float64(ring)/steps, 1, 0) })
	s.Closed = math.Abs(degrees) == 360
	return s, nil
}

// negligibleStep is the fraction of a step that is too small to get a ring of its
// own.
const negligibleStep = 1e-4

// meridianPlane maps the XY plane to the vertical plane at an angle about Z. It
// scales x, which becomes the radius, and raises y by z.
func meridianPlane(degrees, scale, z float64) geom.Affine {
	sin, cos := geom.SinCos(degrees)
	return geom.Frame(geom.V(scale*cos, scale*sin, 0), geom.Axis(2), geom.V(sin, -cos, 0), geom.V(0, 0, z))
}

// Screw is Revolve for outlines that rise by the pitch in each turn. Where turns
// touch, both get the same triangles, so that no thin gap is left between them.
func Screw(outlines [][]geom.Vec2, pitch, turns float64, sides int, b Budget) (Stack, error) {
	n := float64(sides)
	if _, corners := radiusAndCorners(outlines); !b.allows(2*corners, turns*n) {
		return Stack{}, ErrTooFine
	}
	outlines, touch := matchTurns(outlines, pitch, turns)
	stops := screwStops(turns*n, n, touch)
	s := Along(outlines, len(stops)-1, func(ring int) geom.Affine {
		// A ring between two corners lies on the side that joins them.
		_, share := math.Modf(stops[ring])
		onSide := math.Cos(math.Pi/n) / math.Cos(math.Pi/n*(2*share-1))
		return meridianPlane(360*math.Mod(stops[ring], n)/n, onSide, pitch*stops[ring]/n)
	})
	// What this diagonal adds to the upper flanks it takes from the lower ones.
	s.Cut = func(q Quad) bool { return math.Hypot(q.A.X, q.A.Y) < math.Hypot(q.B.X, q.B.Y) }
	return b.refine(s)
}

// screwStops returns where the rings are, counted in sides. If turns touch, a
// last ring that falls between two corners is repeated in every turn.
func screwStops(end, sides float64, touch bool) (stops []float64) {
	if whole := math.Round(end); whole > 0 && math.Abs(end-whole) < negligibleStep {
		end = whole
	}
	for stop := 0.0; stop < end; stop++ {
		stops = append(stops, stop)
	}
	for stop := end - sides; touch && stop > 0; stop -= sides {
		stops = append(stops, stop)
	}
	slices.Sort(stops)
	return append(slices.Compact(stops), end)
}

// matchTurns gives each edge a corner wherever a corner of another turn lies on
// it, and reports whether the outlines are tall enough for turns to meet.
func matchTurns(outlines [][]geom.Vec2, pitch, turns float64) (matched [][]geom.Vec2, touch bool) {
	corners, box := slices.Concat(outlines...), outline.Box(outlines...)
	tolerance := geom.Tolerance(box)
	apart := min(math.Floor((box.Size().Y+tolerance)/pitch), math.Floor(turns))
	var others []geom.Vec2
	for turn := 1.0; turn <= apart; turn++ {
		for _, p := range corners {
			others = append(others, geom.V2(p.X, p.Y+turn*pitch), geom.V2(p.X, p.Y-turn*pitch))
		}
	}
	for _, points := range outlines {
		var loop []geom.Vec2
		for i, a := range points {
			loop = append(append(loop, a), pointsOn(a, points[(i+1)%len(points)], others, tolerance)...)
		}
		matched = append(matched, loop)
	}
	return matched, apart > 0
}

// pointsOn returns the points that lie between a and b, in order. An edge along
// Y needs none, as its faces are flat.
func pointsOn(a, b geom.Vec2, points []geom.Vec2, tolerance float64) (on []geom.Vec2) {
	along := b.Sub(a).Scale(1 / b.Sub(a).Len())
	for _, p := range points {
		if min(a.X, b.X)+tolerance < p.X && p.X < max(a.X, b.X)-tolerance && math.Abs(along.Cross(p.Sub(a))) <= tolerance {
			on = append(on, p)
		}
	}
	slices.SortFunc(on, func(p, q geom.Vec2) int { return cmp.Compare(along.Dot(p), along.Dot(q)) })
	return slices.CompactFunc(on, func(p, q geom.Vec2) bool { return p.Sub(q).Len() <= tolerance })
}

// OntoAxis returns the outlines with the corners that are near x = 0 right on it.
func OntoAxis(outlines [][]geom.Vec2, near float64) [][]geom.Vec2 {
	moved := make([][]geom.Vec2, len(outlines))
	for i, points := range outlines {
		for _, p := range points {
			if math.Abs(p.X) <= near {
				p.X = 0
			}
			moved[i] = append(moved[i], p)
		}
	}
	return moved
}
