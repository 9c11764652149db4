package triangulate

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"csg/geom"
)

// A sweep moves a horizontal line up over the face, and stops at each corner. The
// line crosses the face in intervals, each between a left and a right side. Below
// each interval is a chain of the corners that still wait for triangles. This is
// the reflex chain of the usual algorithm for monotone polygons.
//
// At a corner, the sides that end there advance or finish their intervals. The
// sides that start there continue an interval, split one or open a new one.
//
//	  \ left             right /
//	───\──────────────────────/─── the line
//	    \        top         /
//	     \      ╱   ╲       /
//	    first──•     •───last
type sweep struct {
	order     []event
	intervals []interval
	links     []link
	active    []int32 // intervals, from left to right

	needLeft, needRight []int32 // intervals whose side ended at this corner
	lefts, rights       []int32 // sides that start at this corner
}

// An event is a corner, with the height at which the line meets it.
type event struct {
	y      float64
	corner int32
}

type interval struct {
	left, right      int32 // sides: the left one runs down, the right one up
	first, top, last int32 // links of the chain; top is the latest
}

// A link is an element of a chain, which is a doubly linked list.
type link struct{ corner, previous, next int32 }

func (t *Triangulator) sweepUp() {
	t.order, t.intervals, t.links, t.active = t.order[:0], t.intervals[:0], t.links[:0], t.active[:0]
	for i, c := range t.corners {
		t.order = append(t.order, event{c.Y, int32(i)})
	}
	slices.SortFunc(t.order, func(a, b event) int {
		if a.y < b.y || a.y == b.y && a.corner < b.corner {
			return -1
		}
		return 1
	})
	for _, l := range t.order {
		t.endSides(l.corner)
		t.startSides(l.corner)
	}
}

// endSides brings the intervals whose sides end here up to the corner, and notes
// the sides that start.
func (t *Triangulator) endSides(c int32) {
	t.needLeft, t.needRight, t.lefts, t.rights = t.needLeft[:0], t.needRight[:0], t.lefts[:0], t.rights[:0]
	for i := t.corners[c].firstOut; i != none; i = t.sides[i].nextOut {
		switch s := t.sides[i].interval; {
		case s == none:
			t.rights = append(t.rights, i)
		case t.sides[t.intervals[s].right].to == c:
			t.finish(s, c)
		default:
			t.advanceLeft(&t.intervals[s], c)
			t.needLeft = append(t.needLeft, s)
		}
	}
	for i := t.corners[c].firstIn; i != none; i = t.sides[i].nextIn {
		if s := t.sides[i].interval; s == none {
			t.lefts = append(t.lefts, i)
		} else if t.sides[t.intervals[s].left].from != c {
			t.advanceRight(&t.intervals[s], c)
			t.needRight = append(t.needRight, s)
		}
	}
}

// startSides gives the new sides to the intervals that lack one. Intervals left over
// are joined in pairs, and sides left over open new intervals.
func (t *Triangulator) startSides(c int32) {
	if len(t.lefts) > 1 {
		t.sortByAngle(t.lefts)
		t.sortByAngle(t.rights)
	} else if len(t.rights) > 1 {
		t.sortByAngle(t.rights)
	}
	lefts, rights := t.lefts, t.rights
	for i, s := range t.needRight {
		if len(rights) == 0 {
			t.join(s, t.needLeft[len(lefts)+i-len(t.rights)])
			continue
		}
		t.setRight(s, rights[0])
		rights = rights[1:]
	}
	for _, s := range t.needLeft[:min(len(t.needLeft), len(lefts))] {
		t.setLeft(s, lefts[len(lefts)-1])
		lefts = lefts[:len(lefts)-1]
	}
	for i := range lefts {
		t.open(c, lefts[i], rights[i])
	}
}

// upward returns a side's direction from its lower end.
func (t *Triangulator) upward(i int32) geom.Vec2 {
	v := t.corners[t.sides[i].to].Sub(t.corners[t.sides[i].from].Vec2)
	if v.Y < 0 {
		return v.Scale(-1 / v.Len())
	}
	return v.Scale(1 / max(v.Len(), math.SmallestNonzeroFloat32))
}

func (t *Triangulator) sortByAngle(sides []int32) {
	slices.SortStableFunc(sides, func(a, b int32) int { return cmp.Compare(0, t.upward(b).Cross(t.upward(a))) })
}

func (t *Triangulator) setLeft(s, side int32) { t.intervals[s].left, t.sides[side].interval = side, s }
func (t *Triangulator) setRight(s, side int32) {
	t.intervals[s].right, t.sides[side].interval = side, s
}

// open starts two sides at a corner. If the corner is inside an interval, they
// belong to a hole and split that interval. Otherwise they bound a new one.
func (t *Triangulator) open(c, left, right int32) {
	toward := t.upward(left).Add(t.upward(right))
	i := sort.Search(len(t.active), func(i int) bool { return t.isLeftOf(c, toward, t.intervals[t.active[i]].right) })
	added := int32(len(t.intervals))
	if i == len(t.active) || t.isLeftOf(c, toward, t.intervals[t.active[i]].left) {
		l := t.link(c)
		t.intervals, t.active = append(t.intervals, interval{first: l, top: l, last: l}), slices.Insert(t.active, i, added)
		t.setLeft(added, left)
		t.setRight(added, right)
		return
	}
	old := t.active[i]
	t.intervals, t.active = append(t.intervals, t.splitAtTop(&t.intervals[old])), slices.Insert(t.active, i+1, added)
	t.setRight(added, t.intervals[old].right)
	t.setLeft(added, left)
	t.setRight(old, right)
	t.advanceRight(&t.intervals[old], c)
	t.advanceLeft(&t.intervals[added], c)
}

// isLeftOf compares a corner with a side that the line crosses. If it lies on
// that side, the direction in which its own sides leave it decides.
func (t *Triangulator) isLeftOf(c int32, toward geom.Vec2, side int32) bool {
	along := t.upward(side)
	if offset := along.Cross(t.corners[c].Sub(t.corners[t.sides[side].from].Vec2)); math.Abs(offset) > t.tolerance {
		return offset > 0
	}
	return along.Cross(toward) > 0
}

// join makes one interval of two whose facing sides have ended at the same corner.
func (t *Triangulator) join(left, right int32) {
	l, r := &t.intervals[left], &t.intervals[right]
	next := t.links[r.first].next
	t.links[l.last].next, t.links[next].previous = next, l.last
	l.last = r.last
	t.setRight(left, r.right)
	t.deactivate(right)
}

func (t *Triangulator) deactivate(s int32) {
	i := slices.Index(t.active, s)
	t.active = slices.Delete(t.active, i, i+1)
}
