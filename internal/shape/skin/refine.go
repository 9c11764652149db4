// This file keeps warped quads within a tolerance. A quad's warp falls in
// proportion as either of its sides is divided. So the rings are first made close
// enough for the pieces to come out about square, and then rails are added between
// those whose quads are still too warped.

package skin

import (
	"errors"
	"math"

	"csg/geom"
)

// ErrTooFine is the error for a stack that would pass its limit of faces.
var ErrTooFine = errors.New("too many faces")

// A Budget says how true a surface must be, and how large it may get.
type Budget struct {
	Warp  float64 // how far triangles may stray from the bent quad that they stand for
	Faces int
}

func (b Budget) allows(rails int, steps float64) bool {
	return float64(rails)*steps <= float64(b.Faces)
}

// fit calls build with at least so many steps, and refines the stack to the
// budget's Warp. More steps alone would meet that too, but would leave long, thin
// triangles whose normals zigzag.
func (b Budget) fit(rails int, steps float64, build func(steps int) Stack) (Stack, error) {
	if !b.allows(rails, steps) {
		return Stack{}, ErrTooFine
	}
	s := build(int(steps))
	if factor := b.stepFactor(s); factor > 1 {
		if steps = roundUpToEven(steps * factor); !b.allows(2*rails, steps) {
			return Stack{}, ErrTooFine
		}
		s = build(int(steps))
	}
	return b.refine(s)
}

// roundUpToEven makes a count of steps even, so that the volume errors of
// alternating diagonals cancel in pairs.
func roundUpToEven(steps float64) float64 { return 2 * math.Ceil(steps/2) }

// stepFactor returns into how many steps each must be cut for the bent quads to
// come out about square once they are refined.
func (b Budget) stepFactor(s Stack) (factor float64) {
	for from, to := range s.edges {
		q := mostBent(from, to)
		if pieces := q.warp() / b.Warp; pieces > 1 {
			length, width := q.D.Sub(q.A).Len()+q.C.Sub(q.B).Len(), q.B.Sub(q.A).Len()+q.C.Sub(q.D).Len()
			factor = max(factor, min(pieces, math.Sqrt(pieces*length/width)))
		}
	}
	return factor
}

func mostBent(a, b Rail) (worst Quad) {
	most := 0.0
	for step := range len(a) - 1 {
		q := quadAt(a, b, step)
		if warp := q.warp(); warp > most {
			worst, most = q, warp
		}
	}
	return worst
}

// refine adds rails between those whose quads are too bent. An edge is divided
// alike in both directions, so faces that touch still match.
func (b Budget) refine(s Stack) (Stack, error) {
	r := refiner{warp: b.Warp, railsLeft: b.Faces / 2 / max(1, s.Steps())}
	for i, loop := range s.Loops {
		var rails []Rail
		for j, from := range loop {
			rails = r.divide(rails, from, loop[(j+1)%len(loop)])
		}
		s.Loops[i] = rails
	}
	if r.railsLeft < 0 {
		return Stack{}, ErrTooFine
	}
	return s, nil
}

type refiner struct {
	warp      float64
	railsLeft int // negative once the budget is exceeded
}

// divide appends a, and the rails that are needed before b.
func (r *refiner) divide(rails []Rail, a, b Rail) []Rail {
	pieces := math.Ceil(mostBent(a, b).warp() / r.warp)
	if !(pieces > 1) || r.railsLeft < 0 {
		r.railsLeft--
		return append(rails, a)
	} else if pieces > 3 {
		pieces = 2 // one half may need far fewer than the other
	}
	from := a
	for i := 1.0; i < pieces; i++ {
		to := between(a, b, i/pieces)
		rails, from = r.divide(rails, from, to), to
	}
	return r.divide(rails, from, b)
}

func between(a, b Rail, t float64) Rail {
	rail := make(Rail, len(a))
	for ring := range rail {
		rail[ring] = a[ring].Lerp(b[ring], t)
	}
	return rail
}

// radiusAndCorners returns the largest distance of a corner from the origin, and
// the number of corners.
func radiusAndCorners(outlines [][]geom.Vec2) (radius float64, corners int) {
	for _, outline := range outlines {
		for _, p := range outline {
			radius, corners = max(radius, p.Len()), corners+1
		}
	}
	return radius, corners
}
