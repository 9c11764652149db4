package skin

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/outline"
)

// Why two profiles cannot be joined.
var (
	errUnlike   = errors.New("they differ in their number of pieces or holes")
	errCrossing = errors.New("straight sides between them would cross")
)

// Loft joins the outlines at one height to those at another with straight lines.
func Loft(lower, upper [][]geom.Vec2, bottom, top float64, b Budget) (Stack, error) {
	loops, err := linkOutlines(lower, upper)
	if err != nil {
		return Stack{}, err
	}
	const samples = 8 // the sides are tested for crossings at each eighth of the height
	for i := 1.0; i < samples; i++ {
		if crossAt(loops, i/samples) {
			return Stack{}, errCrossing
		}
	}
	return b.fit(len(slices.Concat(loops...)), 1, func(steps int) Stack {
		s := Stack{Loops: make([][]Rail, len(loops))}
		for i, loop := range loops {
			for _, l := range loop {
				s.Loops[i] = append(s.Loops[i], l.rail(bottom, top, steps))
			}
		}
		return s
	})
}

// A link is a straight line from a corner of the lower profile to one of the upper.
type link struct{ from, to geom.Vec2 }

func (l link) at(t float64) geom.Vec2 { return l.from.Scale(1 - t).Add(l.to.Scale(t)) }

func (l link) rail(bottom, top float64, steps int) Rail {
	rail := make(Rail, steps+1)
	for ring := range rail {
		t := float64(ring) / float64(steps)
		rail[ring] = outline.Lift(l.at(t), bottom*(1-t)+top*t)
	}
	return rail
}

// linkOutlines links each lower outline to the upper one of its kind, piece or
// hole, that has the most similar place within its profile.
func linkOutlines(lower, upper [][]geom.Vec2) (loops [][]link, err error) {
	if len(lower) != len(upper) {
		return nil, errUnlike
	}
	lowerBox, upperBox, free := outline.Box(lower...), outline.Box(upper...), slices.Clone(upper)
	for _, from := range lower {
		place, best, least := outline.Box(normalized(lowerBox, from)), -1, math.Inf(1)
		for i, to := range free {
			other := outline.Box(normalized(upperBox, to))
			if d := place.Min.Sub(other.Min).Len() + place.Max.Sub(other.Max).Len(); d < least && outline.IsHole(from) == outline.IsHole(to) {
				best, least = i, d
			}
		}
		if best < 0 {
			return nil, errUnlike
		} else if len(from)*len(free[best]) > maxPairs {
			return nil, ErrTooFine
		}
		loops, free = append(loops, linkCorners(from, free[best])), slices.Delete(free, best, best+1)
	}
	return loops, nil
}

// normalized returns the outline in coordinates that run from 0 to 1 across the box.
func normalized(box geom.Box, loop []geom.Vec2) []geom.Vec2 {
	scaled, size := make([]geom.Vec2, len(loop)), box.Size()
	for i, p := range loop {
		scaled[i] = geom.V2((p.X-box.Min.X)/size.X, (p.Y-box.Min.Y)/size.Y)
	}
	return scaled
}

type segment struct{ left, right geom.Vec2 }

// crossAt reports whether two edges of the section at the fraction t cross.
func crossAt(loops [][]link, t float64) bool {
	var edges []segment
	for _, loop := range loops {
		for i, l := range loop {
			a, b := l.at(t), loop[(i+1)%len(loop)].at(t)
			if b.X < a.X {
				a, b = b, a
			}
			edges = append(edges, segment{a, b})
		}
	}
	slices.SortFunc(edges, func(a, b segment) int { return cmp.Compare(a.left.X, b.left.X) })
	for i, e := range edges {
		for j := i + 1; j < len(edges) && edges[j].left.X <= e.right.X; j++ {
			if e.separates(edges[j]) && edges[j].separates(e) {
				return true
			}
		}
	}
	return false
}

// crossingMargin is how far edges must cross to count, as a fraction of their
// coordinates. Edges that only touch or share a corner stay well within it.
const crossingMargin = 1e-9

// separates reports whether the ends of other lie clearly on both sides of s.
func (s segment) separates(other segment) bool {
	along := s.right.Sub(s.left)
	margin := crossingMargin * along.Len() * (s.left.Len() + s.right.Len())
	return geom.SideOf(along.Cross(other.left.Sub(s.left)), margin)|geom.SideOf(along.Cross(other.right.Sub(s.left)), margin) == geom.Both
}
