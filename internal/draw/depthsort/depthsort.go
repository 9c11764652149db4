// Package depthsort passes triangles down their solids' trees, to learn which are
// in view and to put them back to front with no sorting (Fuchs, Kedem and
// Naylor, 1980).
//
// At each node the triangles are split by the node's plane. Nothing on the side away
// from the eye can hide anything on the eye's side, so the far side is visited first,
// then what lies on the plane, then the near side. The walk also carries each node's
// cell, and skips a subtree whose cell is outside the view frustum.
package depthsort

import (
	"context"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/scratch"
	"csg/internal/base/tolerance"
	"csg/internal/draw/camera"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/internal/tree/walk"
	"csg/mesh"
)

// Tolerance returns how far from their planes the corners of a mesh in the box
// may be. It is wider than the kernel's, since stitching moves them a little.
func Tolerance(within geom.Box) float64 { return tolerance.Clearance * geom.Tolerance(within) }

// A Solid is a tree and its surface.
type Solid struct {
	Tree *bsp.Tree
	Mesh *mesh.Mesh
}

// A Fragment is a convex part of one triangle of one solid.
type Fragment struct {
	Polygon         cell.Polygon
	Solid, Triangle int32
}

// BackToFront visits the solids' surfaces so that no fragment hides a later one.
// It skips the cells that lie in front of any of the frustum's planes. A polygon is good
// only until visit returns.
//
// The solids may overlap. All their triangles go down the first one's tree, and
// those that reach a leaf go on down the next tree, as if it replaced that leaf.
func BackToFront(ctx context.Context, solids []Solid, eye *camera.Camera, frustum []geom.Plane, visit func(Fragment)) error {
	w := walker{solids: solids, frustum: frustum, eyeInFront: eye.IsInFront, visit: visit}
	w.isDone = func(fragments []Fragment, _ cell.Cell) bool { return len(fragments) == 1 }
	return w.run(ctx)
}

// InView marks the triangles that reach behind all the frustum's planes, and a few
// near them.
func InView(ctx context.Context, s Solid, frustum []geom.Plane) ([]bool, error) {
	const few = 64 // cheaper to draw than to divide further
	seen := make([]bool, len(s.Mesh.Triangles))
	w := walker{solids: []Solid{s}, frustum: frustum, eyeInFront: func(geom.Plane) bool { return true }}
	w.visit = func(f Fragment) { seen[f.Triangle] = true }
	w.isDone = func(fragments []Fragment, c cell.Cell) bool { return c == nil || len(fragments) <= few }
	return seen, w.run(ctx)
}

type walker struct {
	solids     []Solid
	frustum    []geom.Plane
	eyeInFront func(geom.Plane) bool            // whether the eye is in front of a plane
	isDone     func([]Fragment, cell.Cell) bool // whether they need no more splitting
	visit      func(Fragment)

	poll    parallel.Poll
	clipper cell.Clipper
	lists   scratch.Stack[Fragment]
}

// A branch is a subtree of one solid, and what has come down to it.
type branch struct {
	solid     int32
	root      bsp.Ref
	fragments []Fragment // in the order of their solids
	cell      cell.Cell  // nil if all of it is in view
}

func (w *walker) run(ctx context.Context) error {
	box, count := geom.EmptyBox(), 0
	for _, s := range w.solids {
		box, count = box.Union(s.Mesh.Bounds()), count+len(s.Mesh.Triangles)
	}
	if count > 0 {
		w.poll.Context, w.clipper.Tolerance = ctx, Tolerance(box)
		w.walk(branch{0, w.solids[0].Tree.Root(), w.triangles(count), cell.Box(bsp.Around(box), 0)})
	}
	return ctx.Err()
}

func (w *walker) triangles(count int) []Fragment {
	fragments, corners := make([]Fragment, 0, count), make(cell.Polygon, 0, 3*count)
	for i, s := range w.solids {
		for k := range s.Mesh.Triangles {
			a, b, c := s.Mesh.Corners(k)
			corners = append(corners, cell.Corner{Point: a}, cell.Corner{Point: b}, cell.Corner{Point: c})
			fragments = append(fragments, Fragment{corners[len(corners)-3:], int32(i), int32(k)})
		}
	}
	return fragments
}

func (w *walker) walk(b branch) {
	if len(b.fragments) == 0 || w.poll.Stopped() || w.cull(&b) {
		return
	}
	if w.isDone(b.fragments, b.cell) || b.root.IsLeaf() && !w.enterNextTree(&b) {
		w.visitAll(b.fragments)
		return
	}
	defer w.clipper.Release(w.clipper.Mark())
	defer w.lists.Release(w.lists.Mark())
	far, on, near := w.divide(b)
	w.walk(far)
	w.visitAll(on)
	w.walk(near)
}

// cull reports whether the branch is out of view. If it is wholly in view, its cell
// is dropped, since nothing below needs testing.
func (w *walker) cull(b *branch) bool {
	if b.cell == nil {
		return false
	}
	var reached geom.Side
	for i := range w.frustum {
		side := w.clipper.Side(b.cell, &w.frustum[i])
		if side == geom.Front {
			return true
		}
		reached |= side
	}
	if reached&geom.Front == 0 {
		b.cell = nil
	}
	return false
}

// enterNextTree replaces a leaf by the tree of the next solid that has fragments there.
func (w *walker) enterNextTree(b *branch) bool {
	for _, f := range b.fragments {
		if f.Solid > b.solid {
			b.solid, b.root = f.Solid, w.solids[f.Solid].Tree.Root()
			return true
		}
	}
	return false
}

func (w *walker) visitAll(fragments []Fragment) {
	for _, f := range fragments {
		w.visit(f)
	}
}

// divide splits a branch by its root's plane. The eye is on the near side.
func (w *walker) divide(b branch) (far branch, on []Fragment, near branch) {
	tree, front, back := w.solids[b.solid].Tree, b, b
	var divider bsp.Divider
	divider, front.root, back.root = tree.Nodes().Open(b.root)
	h := &tree.Planes()[divider.Plane()]
	if b.cell != nil {
		_, front.cell, back.cell, _ = walk.Split(&w.clipper, b.cell, tree.Planes(), divider.Plane())
	}
	front.fragments, on, back.fragments = w.split(b.fragments, h)
	if w.eyeInFront(*h) {
		return back, on, front
	}
	return front, on, back
}

// split splits fragments by a plane. Those behind it take the place of the list.
func (w *walker) split(fragments []Fragment, h *geom.Plane) (front, on, back []Fragment) {
	front, back = w.lists.Alloc(len(fragments))[:0], fragments[:0]
	for _, f := range fragments {
		switch w.clipper.PolygonSide(f.Polygon, h) {
		case geom.On:
			on = append(on, f)
		case geom.Front:
			front = append(front, f)
		case geom.Back:
			back = append(back, f)
		case geom.Both:
			inFront, behind := w.clipper.CutPolygon(f.Polygon, 0)
			front, back = append(front, Fragment{inFront, f.Solid, f.Triangle}), append(back, Fragment{behind, f.Solid, f.Triangle})
		}
	}
	w.lists.Unalloc(len(fragments) - len(front))
	return front, on, back
}
