// This file groups the edges that fall on one line of the page. Within a group, edges
// are intervals along the line, so overlapping ones can be merged and visible ones
// subtracted from hidden ones. Lines are looked up in a hash grid over their angle and
// their offset from the origin.

package visibility

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
)

// collinearEdges is a line of the page, and the edges that fall on it.
type collinearEdges struct {
	line
	edges []segment
}

// groupCollinear groups edges by their lines, and leaves out those that are seen end
// on. The longest come first and define the lines, because their directions are the
// most accurate.
func groupCollinear(edges []segment, radius, gap float64) []collinearEdges {
	edges = slices.DeleteFunc(edges, func(e segment) bool { return e.squaredLength() <= gap*gap })
	slices.SortFunc(edges, func(a, b segment) int { return cmp.Compare(b.squaredLength(), a.squaredLength()) })
	lines := lineIndex{radius: radius, gap: gap, index: make(map[lineKey][]int32, len(edges))}
	for _, e := range edges {
		r := lines.groupFor(xy(e.from), xy(e.to))
		r.edges = append(r.edges, e)
	}
	return lines.groups
}

// squaredLength returns the square of the length on the page.
func (e segment) squaredLength() float64 {
	along := xy(e.to.Sub(e.from))
	return along.Dot(along)
}

// A lineIndex finds groups by the rounded angle and offset of their lines.
type lineIndex struct {
	groups      []collinearEdges
	index       map[lineKey][]int32
	radius, gap float64
}

// A lineKey is a cell of the hash grid: a line's angle and offset, in whole steps.
type lineKey struct{ angle, offset int32 }

// halfTurn is the number of angle steps in 180°. Lines that are less than half a step
// apart are always compared.
const halfTurn = 2048

// lineKeyOf reduces the angle to less than half a turn. A line that is turned by half
// a turn is the same line with its offset negated.
func lineKeyOf(angle, offset int64) lineKey {
	angle = (angle + 4*halfTurn) % (2 * halfTurn)
	if angle >= halfTurn {
		angle, offset = angle-halfTurn, -offset
	}
	return lineKey{int32(angle), int32(offset)}
}

// groupFor returns the group whose line passes nearest to a and b, within the gap. It
// starts a new group if there is none.
func (lines *lineIndex) groupFor(a, b geom.Vec2) *collinearEdges {
	const step = math.Pi / halfTurn
	own := lineThrough(a, b)
	angle, offset := math.Atan2(own.normal.Y, own.normal.X)/step, own.offset/(lines.radius*step)
	var nearest *collinearEdges
	least := lines.gap
	for _, near := range [...][2]float64{{-0.5, -0.5}, {-0.5, 0.5}, {0.5, -0.5}, {0.5, 0.5}} {
		for _, i := range lines.index[lineKeyOf(round(angle+near[0]), round(offset+near[1]))] {
			r := &lines.groups[i]
			if off := max(math.Abs(r.distance(a)), math.Abs(r.distance(b))); off < least {
				nearest, least = r, off
			}
		}
	}
	if nearest != nil {
		return nearest
	}
	key := lineKeyOf(round(angle), round(offset))
	lines.index[key] = append(lines.index[key], int32(len(lines.groups)))
	lines.groups = append(lines.groups, collinearEdges{line: own})
	return &lines.groups[len(lines.groups)-1]
}

func round(x float64) int64 { return int64(math.Floor(x + 0.5)) }

// An endpoint is a point, and its coordinate along its line.
type endpoint struct {
	along float64
	point geom.Vec2
}

// A span is an interval of a line, from the lower coordinate to the higher.
type span struct{ from, to endpoint }

func (s span) length() float64 { return s.to.along - s.from.along }

// spans returns the intervals that the segments cover, in order. Breaks and
// intervals no longer than gap are ignored.
func (r *collinearEdges) spans(segments []segment, gap float64) []span {
	spans := make([]span, len(segments))
	for i, e := range segments {
		spans[i] = r.spanOf(xy(e.from), xy(e.to))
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
	return slices.Clone(withoutShortSpans(joined, gap))
}

func (r *collinearEdges) spanOf(a, b geom.Vec2) span {
	from, to := endpoint{r.normal.Cross(a), a}, endpoint{r.normal.Cross(b), b}
	if from.along > to.along {
		return span{to, from}
	}
	return span{from, to}
}

// subtract returns the parts of the spans that are not in the holes. Both lists are in
// order, and each hole lies within a span.
func subtract(spans, holes []span, gap float64) (left []span) {
	for _, s := range spans {
		for ; len(holes) > 0 && holes[0].from.along < s.to.along; holes = holes[1:] {
			left = append(left, span{s.from, holes[0].from})
			s.from = holes[0].to
		}
		left = append(left, s)
	}
	return withoutShortSpans(left, gap)
}

func withoutShortSpans(spans []span, gap float64) []span {
	return slices.DeleteFunc(spans, func(s span) bool { return s.length() <= gap })
}
