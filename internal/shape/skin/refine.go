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

func (b Budget) affords(rails int, steps float64) bool {
	return float64(rails)*steps <= float64(b.Faces)
}

// fit returns the stack that build makes of at least so many steps, refined.
// Steps alone would meet the budget too, but with faces like a washboard's.
func (b Budget) fit(rails int, steps float64, build func(steps int) Stack) (Stack, error) {
	if !b.affords(rails, steps) {
		return Stack{}, ErrTooFine
	}
	s := build(int(steps))
	if finer := b.squaring(s); finer > 1 {
		if steps = even(steps * finer); !b.affords(2*rails, steps) {
			return Stack{}, ErrTooFine
		}
		s = build(int(steps))
	}
	return b.refine(s)
}

// even rounds a count of steps up, so that diagonals which take turns cancel.
func even(steps float64) float64 { return 2 * math.Ceil(steps/2) }

// squaring returns into how many steps each must be cut for the bent quads to
// come out about square once they are refined.
func (b Budget) squaring(s Stack) (finer float64) {
	for from, to := range s.edges {
		q := mostBent(from, to)
		if pieces := q.warp() / b.Warp; pieces > 1 {
			long, wide := q.D.Sub(q.A).Len()+q.C.Sub(q.B).Len(), q.B.Sub(q.A).Len()+q.C.Sub(q.D).Len()
			finer = max(finer, min(pieces, math.Sqrt(pieces*long/wide)))
		}
	}
	return finer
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
	r := refiner{warp: b.Warp, room: b.Faces / 2 / max(1, s.Steps())}
	for i, loop := range s.Loops {
		var rails []Rail
		for j, from := range loop {
			rails = r.divide(rails, from, loop[(j+1)%len(loop)])
		}
		s.Loops[i] = rails
	}
	if r.room < 0 {
		return Stack{}, ErrTooFine
	}
	return s, nil
}

type refiner struct {
	warp float64
	room int // for so many more rails
}

// divide appends a, and the rails that are needed before b.
func (r *refiner) divide(rails []Rail, a, b Rail) []Rail {
	pieces := math.Ceil(mostBent(a, b).warp() / r.warp)
	if !(pieces > 1) || r.room < 0 {
		r.room--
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

// reach returns how far the outlines get from the origin, and their corners' number.
func reach(outlines [][]geom.Vec2) (radius float64, corners int) {
	for _, outline := range outlines {
		for _, p := range outline {
			radius, corners = max(radius, p.Len()), corners+1
		}
	}
	return radius, corners
}
