package triangulate

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"csg/geom"
)

// A sweep moves a line up over the face. Between two sides that the line
// crosses lies a strip of the face, and below the line each strip has a front:
// the corners that still wait for triangles.
//
//	  \ left             right /
//	───\──────────────────────/─── the line
//	    \        top         /
//	     \      ╱   ╲       /
//	    first──•     •───last
type sweep struct {
	order  []level
	strips []strip
	links  []link
	active []int32 // strips, from left to right

	lackLeft, lackRight []int32 // strips whose side ended at this corner
	lefts, rights       []int32 // sides that start at this corner
}

type level struct {
	y      float64
	corner int32
}

type strip struct {
	left, right      int32 // sides: the left one runs down, the right one up
	first, top, last int32 // links of the front; top is the latest
}

type link struct{ corner, previous, next int32 }

func (t *Triangulator) sweepUp() {
	t.order, t.strips, t.links, t.active = t.order[:0], t.strips[:0], t.links[:0], t.active[:0]
	for i, c := range t.corners {
		t.order = append(t.order, level{c.Y, int32(i)})
	}
	slices.SortFunc(t.order, func(a, b level) int {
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

// endSides brings the strips whose sides end here up to the corner, and notes
// the sides that start.
func (t *Triangulator) endSides(c int32) {
	t.lackLeft, t.lackRight, t.lefts, t.rights = t.lackLeft[:0], t.lackRight[:0], t.lefts[:0], t.rights[:0]
	for i := t.corners[c].leaves; i != none; i = t.sides[i].nextLeaves {
		switch s := t.sides[i].strip; {
		case s == none:
			t.rights = append(t.rights, i)
		case t.sides[t.strips[s].right].to == c:
			t.finish(s, c)
		default:
			t.advanceLeft(&t.strips[s], c)
			t.lackLeft = append(t.lackLeft, s)
		}
	}
	for i := t.corners[c].ends; i != none; i = t.sides[i].nextEnds {
		if s := t.sides[i].strip; s == none {
			t.lefts = append(t.lefts, i)
		} else if t.sides[t.strips[s].left].from != c {
			t.advanceRight(&t.strips[s], c)
			t.lackRight = append(t.lackRight, s)
		}
	}
}

// startSides gives the new sides to the strips that lack one. Strips left over
// are joined in pairs, and sides left over open new strips.
func (t *Triangulator) startSides(c int32) {
	if len(t.lefts) > 1 {
		t.sortByAngle(t.lefts)
		t.sortByAngle(t.rights)
	} else if len(t.rights) > 1 {
		t.sortByAngle(t.rights)
	}
	lefts, rights := t.lefts, t.rights
	for i, s := range t.lackRight {
		if len(rights) == 0 {
			t.join(s, t.lackLeft[len(lefts)+i-len(t.rights)])
			continue
		}
		t.setRight(s, rights[0])
		rights = rights[1:]
	}
	for _, s := range t.lackLeft[:min(len(t.lackLeft), len(lefts))] {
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

func (t *Triangulator) setLeft(s, side int32)  { t.strips[s].left, t.sides[side].strip = side, s }
func (t *Triangulator) setRight(s, side int32) { t.strips[s].right, t.sides[side].strip = side, s }

// open starts two sides at a corner: a hole's if that is within a strip, which
// they then divide, and else those of a new strip.
func (t *Triangulator) open(c, left, right int32) {
	toward := t.upward(left).Add(t.upward(right))
	i := sort.Search(len(t.active), func(i int) bool { return t.isLeftOf(c, toward, t.strips[t.active[i]].right) })
	added := int32(len(t.strips))
	if i == len(t.active) || t.isLeftOf(c, toward, t.strips[t.active[i]].left) {
		l := t.link(c)
		t.strips, t.active = append(t.strips, strip{first: l, top: l, last: l}), slices.Insert(t.active, i, added)
		t.setLeft(added, left)
		t.setRight(added, right)
		return
	}
	old := t.active[i]
	t.strips, t.active = append(t.strips, t.splitAtTop(&t.strips[old])), slices.Insert(t.active, i+1, added)
	t.setRight(added, t.strips[old].right)
	t.setLeft(added, left)
	t.setRight(old, right)
	t.advanceRight(&t.strips[old], c)
	t.advanceLeft(&t.strips[added], c)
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

// join makes one strip of two whose facing sides have ended at the same corner.
func (t *Triangulator) join(left, right int32) {
	l, r := &t.strips[left], &t.strips[right]
	next := t.links[r.first].next
	t.links[l.last].next, t.links[next].previous = next, l.last
	l.last = r.last
	t.setRight(left, r.right)
	t.retire(right)
}

func (t *Triangulator) retire(s int32) {
	i := slices.Index(t.active, s)
	t.active = slices.Delete(t.active, i, i+1)
}
