package boundary

import (
	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// A verdict is what lies on the two sides of a polygon.
type verdict uint8

const (
	noSurface verdict = iota
	solidBehind
	solidInFront
	mixed // and its parts that are surface have been kept
)

// A sieve passes a node's section down one of its subtrees, then each part down
// the other.
type sieve struct {
	*walker
	node, plane int32
	firstSide   geom.Side // the side of the plane that the first subtree is on
	second      bsp.Ref
}

// sift keeps the parts of a node's section that lie between an In and an Out.
func (w *walker) sift(section cell.Polygon, r bsp.Ref) {
	divider, front, back := w.nodes.Open(r)
	s, first := sieve{w, r.Index(), divider.Plane(), geom.Front, back}, front
	if w.nodes.Size(back) < w.nodes.Size(front) {
		s.firstSide, s.second, first = geom.Back, front, back
	}
	s.settle(section, s.pass(section, first, unknown))
}

// unknown stands for the first subtree's leaf until that is reached.
const unknown bsp.Ref = -1

func (s *sieve) pass(p cell.Polygon, r, firstLeaf bsp.Ref) verdict {
	for {
		switch {
		case r.IsLeaf() && firstLeaf == unknown:
			r, firstLeaf = s.second, r
			continue
		case r == firstLeaf:
			return noSurface
		case r.IsLeaf() && (firstLeaf == bsp.In) == (s.firstSide == geom.Back):
			return solidBehind
		case r.IsLeaf():
			return solidInFront
		}
		divider, front, back := s.nodes.Open(r)
		side := s.misses[r.Index()]
		if side == geom.On {
			side = s.sideOf(p, &s.planes[divider.Plane()], firstLeaf)
		}
		switch side {
		case geom.Front:
			r = front
		case geom.Back:
			r = back
		default:
			return s.passBoth(p, divider.Plane(), front, back, firstLeaf)
		}
	}
}

// sideOf places a polygon that lies on h by the side of it that is being
// searched, as if it were lifted that way.
func (s *sieve) sideOf(p cell.Polygon, h *geom.Plane, firstLeaf bsp.Ref) geom.Side {
	if side := s.clipper.StrictSide(p, h); side != geom.On {
		return side
	}
	lifted := (firstLeaf == unknown) == (s.firstSide == geom.Front)
	if lifted == (h.Normal.Dot(s.planes[s.plane].Normal) > 0) {
		return geom.Front
	}
	return geom.Back
}

// passBoth cuts the polygon, but leaves it whole if its parts fare alike.
func (s *sieve) passBoth(p cell.Polygon, plane int32, front, back, firstLeaf bsp.Ref) verdict {
	mark := s.clipper.Mark()
	var inFront, behind cell.Polygon
	if front != firstLeaf {
		inFront = s.clipper.ClipPolygon(p, cell.InFront(plane))
	}
	if back != firstLeaf {
		behind = s.clipper.ClipPolygon(p, cell.Behind(plane))
	}
	a, b := s.pass(inFront, front, firstLeaf), s.pass(behind, back, firstLeaf)
	if a != b {
		s.settle(inFront, a)
		s.settle(behind, b)
		a = mixed
	}
	s.clipper.Release(mark)
	return a
}

func (s *sieve) settle(p cell.Polygon, v verdict) {
	switch v {
	case solidBehind:
		s.keep(p, cell.Behind(s.plane), s.node)
	case solidInFront:
		s.keep(p, cell.InFront(s.plane), s.node)
	}
}
