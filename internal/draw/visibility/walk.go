package visibility

import (
	"context"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/meshing/boundary"
	"csg/internal/tree/bsp"
)

// minCulledNodes is the size from which a subtree's box is tested against the
// coverage. Smaller subtrees are quicker to insert than to test.
const minCulledNodes = 24

// A walk adds the faces of a tree to a visibility map, the nearest first.
type walk struct {
	*Map
	nodes  bsp.Nodes
	planes []geom.Plane
	pieces []boundary.Piece // those that face the eye, by node
	starts []int32          // of each node's pieces
	boxes  []geom.Box       // on the page, around each subtree's pieces
	poll   parallel.Poll

	outline []geom.Vec2 // reused from piece to piece
}

func (s *Map) trace(ctx context.Context, t *bsp.Tree, surface *boundary.Surface) {
	w := walk{Map: s, nodes: t.Nodes(), planes: t.Planes(), boxes: make([]geom.Box, len(t.Nodes())), poll: parallel.Poll{Context: ctx}}
	facing := slices.DeleteFunc(surface.Pieces, func(p boundary.Piece) bool { return s.facing(p.Wall.Outward(w.planes)) != geom.Front })
	w.pieces, w.starts = parallel.BucketSort(facing, len(w.nodes), func(p *boundary.Piece) int32 { return p.Node })
	centres := make([]geom.Vec, len(w.pieces))
	page := w.computeBounds(t.Root(), centres)
	s.coverage = newCoverage(page, centres, s.coverage.tolerance)
	w.visit(t.Root())
}

// computeBounds records the projected box of each subtree from r down, and the centre
// of each piece. It returns the box of r.
func (w *walk) computeBounds(r bsp.Ref, centres []geom.Vec) geom.Box {
	if r.IsLeaf() {
		return geom.EmptyBox()
	}
	_, front, back := w.nodes.Open(r)
	box := w.computeBounds(front, centres).Union(w.computeBounds(back, centres))
	for i := w.starts[r.Index()]; i < w.starts[r.Index()+1]; i++ {
		own := geom.EmptyBox()
		for _, c := range w.pieces[i].Polygon {
			own.Include(w.eye.Project(c.Point))
		}
		box, centres[i] = box.Union(own), own.Center()
	}
	w.boxes[r.Index()] = box
	return box
}

// visit adds the faces under r: those on the eye's side of its plane, those on the
// plane, and then those beyond it. It skips a subtree whose box is covered.
func (w *walk) visit(r bsp.Ref) {
	if r.IsLeaf() || w.coverage.regions[0].covered || w.poll.Stopped() {
		return
	}
	if box := w.boxes[r.Index()]; box.IsEmpty() || w.nodes.Size(r) >= minCulledNodes && w.coverage.hides(box) {
		return
	}
	divider, near, far := w.nodes.Open(r)
	if !w.eye.IsInFront(w.planes[divider.Plane()]) {
		near, far = far, near
	}
	w.visit(near)
	for _, p := range w.pieces[w.starts[r.Index()]:w.starts[r.Index()+1]] {
		w.add(p)
	}
	w.visit(far)
}

func (w *walk) add(p boundary.Piece) {
	w.outline = w.outline[:0]
	for _, c := range p.Polygon {
		w.outline = append(w.outline, xy(w.eye.Project(c.Point)))
	}
	if p.Wall.Flipped() {
		slices.Reverse(w.outline)
	}
	w.faces = append(w.faces, w.project(p.Wall.Outward(w.planes)))
	w.coverage.add(int32(len(w.faces)-1), w.outline)
}
