package triangulate

func (t *Triangulator) link(corner int32) int32 {
	t.links = append(t.links, link{corner, none, none})
	return int32(len(t.links) - 1)
}

// advanceLeft puts a corner at the left end of a front, after making triangles
// with all that it sees: everything up to the top, and maybe some beyond.
func (t *Triangulator) advanceLeft(s *strip, c int32) {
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
func (t *Triangulator) advanceRight(s *strip, c int32) {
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

// splitAtTop leaves a strip its front up to the top, and returns one with the
// front from there on.
func (t *Triangulator) splitAtTop(s *strip) strip {
	twin := t.link(t.links[s.top].corner)
	right := strip{first: twin, top: twin, last: twin}
	if s.top != s.last {
		next := t.links[s.top].next
		t.links[twin].next, t.links[next].previous, right.last = next, twin, s.last
	}
	s.last = s.top
	return right
}

// finish closes a strip whose two sides meet at the corner.
func (t *Triangulator) finish(s, c int32) {
	for l := t.strips[s].first; l != t.strips[s].last; l = t.links[l].next {
		t.emit(c, t.links[l].corner, t.links[t.links[l].next].corner)
	}
	t.retire(s)
}
