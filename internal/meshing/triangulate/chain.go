package triangulate

func (t *Triangulator) link(corner int32) int32 {
	t.links = append(t.links, link{corner, none, none})
	return int32(len(t.links) - 1)
}

// advanceLeft makes a corner the left end of a chain. It first makes a triangle
// with each edge of the chain that is visible from the corner: all edges up to
// the top, and those beyond it for as long as they turn left.
func (t *Triangulator) advanceLeft(s *interval, c int32) {
	for pastTop := false; s.first != s.last; {
		a := t.links[s.first]
		b := t.links[a.next]
		if pastTop = pastTop || s.first == s.top; pastTop && !t.turnsLeft(c, a.corner, b.corner) {
			break
		}
		t.emit(c, a.corner, b.corner)
		s.first = a.next
	}
	s.top = t.link(c)
	t.links[s.top].next, t.links[s.first].previous = s.first, s.top
	s.first = s.top
}

// advanceRight is the mirror image of advanceLeft.
func (t *Triangulator) advanceRight(s *interval, c int32) {
	for pastTop := false; s.first != s.last; {
		b := t.links[s.last]
		a := t.links[b.previous]
		if pastTop = pastTop || s.last == s.top; pastTop && !t.turnsLeft(a.corner, b.corner, c) {
			break
		}
		t.emit(a.corner, b.corner, c)
		s.last = b.previous
	}
	s.top = t.link(c)
	t.links[s.top].previous, t.links[s.last].next = s.last, s.top
	s.last = s.top
}

// splitAtTop cuts a chain at its top. The interval keeps the left part, and the
// returned interval has the right part.
func (t *Triangulator) splitAtTop(s *interval) interval {
	twin := t.link(t.links[s.top].corner)
	right := interval{first: twin, top: twin, last: twin}
	if s.top != s.last {
		next := t.links[s.top].next
		t.links[twin].next, t.links[next].previous, right.last = next, twin, s.last
	}
	s.last = s.top
	return right
}

// finish closes an interval whose two sides meet at the corner.
func (t *Triangulator) finish(s, c int32) {
	for l := t.intervals[s].first; l != t.intervals[s].last; l = t.links[l].next {
		t.emit(c, t.links[l].corner, t.links[t.links[l].next].corner)
	}
	t.deactivate(s)
}
