package check

import (
	"slices"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/internal/tree/walk"
)

// A rayPrism is all the rays that go straight into the solid from a convex piece of
// its surface. The prism that they fill is split by the tree as one convex cell, so
// unlike sample rays it cannot miss a small thin place.
type rayPrism struct {
	tree    *bsp.Tree
	clipper *cell.Clipper
	start   geom.Plane // facing along the rays
	// onExit is called with each polygon through which rays enter an Out leaf, and its normal.
	onExit func(polygon []geom.Vec, normal geom.Vec)
}

// cast follows the rays from a polygon, which is clockwise about them, between two depths.
func (s *rayPrism) cast(polygon []geom.Vec, near, far float64) {
	defer s.clipper.Release(s.clipper.Mark())
	along := s.start.Normal
	sides := []geom.Plane{{Normal: along.Neg(), Offset: -s.start.Offset - near}, {Normal: along, Offset: s.start.Offset + far}}
	for i, a := range polygon {
		sides = append(sides, geom.PlaneThrough(a, along.Cross(polygon[(i+1)%len(polygon)].Sub(a)).Unit()))
	}
	spare := int32(len(s.tree.Planes())) // the first number that names none of the tree's planes
	prism := cell.Box(geom.BoxOf(polygon...).Grow(2*far), spare)
	for i := range sides {
		switch s.clipper.Side(prism, &sides[i]) {
		case geom.Both:
			_, prism, _ = s.clipper.Cut(prism, spare+3+int32(i))
		case geom.Front, geom.On:
			return
		}
	}
	cells := walk.Fold[struct{}]{Tree: s.tree, Clipper: s.clipper, SkipFlat: true}
	cells.Leaf = func(leaf bsp.Ref, c cell.Cell) (none struct{}) {
		if leaf == bsp.Out {
			s.reportExits(c)
		}
		return none
	}
	cells.Over(prism)
}

// reportExits calls onExit for each wall of an Out cell that faces the rays. It skips
// the prism's own walls.
func (s *rayPrism) reportExits(c cell.Cell) {
	for _, wall := range c.Walls() {
		if int(wall.Plane()) >= len(s.tree.Planes()) {
			continue
		}
		if h := wall.Outward(s.tree.Planes()).Flip(); h.Normal.Dot(s.start.Normal) > 0 {
			corners := slices.DeleteFunc(c.Points(nil), func(p geom.Vec) bool { return geom.SideOf(h.Distance(p), s.clipper.Tolerance) != geom.On })
			if len(corners) >= 3 {
				s.onExit(sortByAngle(corners, h.Normal), h.Normal)
			}
		}
	}
}
