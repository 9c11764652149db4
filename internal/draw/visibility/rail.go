package visibility

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
)

// A rail is a line of the page, and the edges that fall on it.
type rail struct {
	line
	edges []segment
}

// railsOf groups edges by their lines, and leaves out those that are seen end
// on. The longest go first, as their directions are the surest.
func railsOf(edges []segment, radius, gap float64) []rail {
	edges = slices.DeleteFunc(edges, func(e segment) bool { return e.square() <= gap*gap })
	slices.SortFunc(edges, func(a, b segment) int { return cmp.Compare(b.square(), a.square()) })
	y := yard{radius: radius, gap: gap, index: make(map[bearing][]int32, len(edges))}
	for _, e := range edges {
		r := y.railFor(onPage(e.from), onPage(e.to))
		r.edges = append(r.edges, e)
	}
	return y.rails
}

// square returns the square of the length on the page.
func (e segment) square() float64 {
	along := onPage(e.to.Sub(e.from))
	return along.Dot(along)
}

// A yard finds rails by their rounded angles and offsets.
type yard struct {
	rails       []rail
	index       map[bearing][]int32
	radius, gap float64
}

// A bearing is a line's angle and offset, in steps.
type bearing struct{ angle, offset int32 }

// halfTurn is in steps. Lines less than half a step apart are sure to be compared.
const halfTurn = 2048

// bearingOf wraps the angle into half a turn, past which a line comes back reversed.
func bearingOf(angle, offset int64) bearing {
	angle = (angle + 4*halfTurn) % (2 * halfTurn)
	if angle >= halfTurn {
		angle, offset = angle-halfTurn, -offset
	}
	return bearing{int32(angle), int32(offset)}
}

// railFor returns the nearest rail that runs through two points, and lays one if there is none.
func (y *yard) railFor(a, b geom.Vec2) *rail {
	const step = math.Pi / halfTurn
	own := lineThrough(a, b)
	angle, offset := math.Atan2(own.normal.Y, own.normal.X)/step, own.offset/(y.radius*step)
	var nearest *rail
	least := y.gap
	for _, near := range [...][2]float64{{-0.5, -0.5}, {-0.5, 0.5}, {0.5, -0.5}, {0.5, 0.5}} {
		for _, i := range y.index[bearingOf(round(angle+near[0]), round(offset+near[1]))] {
			r := &y.rails[i]
			if off := max(math.Abs(r.distance(a)), math.Abs(r.distance(b))); off < least {
				nearest, least = r, off
			}
		}
	}
	if nearest != nil {
		return nearest
	}
	key := bearingOf(round(angle), round(offset))
	y.index[key], y.rails = append(y.index[key], int32(len(y.rails))), append(y.rails, rail{line: own})
	return &y.rails[len(y.rails)-1]
}

func round(x float64) int64 { return int64(math.Floor(x + 0.5)) }

// A stop is a point, and how far along its rail it is.
type stop struct {
	along float64
	point geom.Vec2
}

// A span is a stretch of a rail, from the lower stop.
type span struct{ from, to stop }

func (s span) length() float64 { return s.to.along - s.from.along }

// spans returns the stretches that the segments cover, in order. Breaks and
// stretches no longer than gap are ignored.
func (r *rail) spans(segments []segment, gap float64) []span {
	spans := make([]span, len(segments))
	for i, e := range segments {
		spans[i] = r.spanOf(onPage(e.from), onPage(e.to))
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.from.along, b.from.along) })
	joined := spans[:0]
	for _, s := range spans {
		if last := len(joined) - 1; last < 0 || s.from.along > joined[last].to.along+gap {
			joined = append(joined, s)
		} else if s.to.along > joined[last].to.along {
			joined[last].to = s.to
		}
	}
	return slices.Clone(withoutSpecks(joined, gap))
}

func (r *rail) spanOf(a, b geom.Vec2) span {
	from, to := stop{r.normal.Cross(a), a}, stop{r.normal.Cross(b), b}
	if from.along > to.along {
		return span{to, from}
	}
	return span{from, to}
}

// subtract returns what is left of some spans without others. Both are in order.
func subtract(spans, holes []span, gap float64) (left []span) {
	for _, s := range spans {
		for ; len(holes) > 0 && holes[0].from.along < s.to.along; holes = holes[1:] {
			left, s.from = append(left, span{s.from, holes[0].from}), holes[0].to
		}
		left = append(left, s)
	}
	return withoutSpecks(left, gap)
}

func withoutSpecks(spans []span, gap float64) []span {
	return slices.DeleteFunc(spans, func(s span) bool { return s.length() <= gap })
}
