package convex

import (
	"context"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/meshing/weld"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// Pieces returns the corners of convex pieces that make up a bounded tree. They
// are its In cells, joined again where the tree has cut a convex part in two.
func Pieces(ctx context.Context, t *bsp.Tree) ([][]geom.Vec, error) {
	if t.Root().IsLeaf() {
		return nil, nil
	}
	box := bsp.Around(t.Extent().Box)
	w := walker{tree: t, clipper: cell.Clipper{Tolerance: geom.Tolerance(box)}, poll: parallel.Poll{Context: ctx}}
	var corners [][]geom.Vec
	for _, p := range w.walk(t.Root(), cell.Box(box, 0)) {
		if p.joined {
			p.corners = w.distinct(slices.Concat(Hull(p.corners)...))
		}
		corners = append(corners, p.corners)
	}
	return corners, ctx.Err()
}

type walker struct {
	tree    *bsp.Tree
	clipper cell.Clipper
	poll    parallel.Poll
}

type piece struct {
	corners []geom.Vec
	walls   []cell.Wall
	joined  bool // of several cells, so that some corners are needless
}

func (w *walker) walk(r bsp.Ref, c cell.Cell) []piece {
	if r == bsp.Out || w.poll.Stopped() {
		return nil
	} else if r == bsp.In {
		return []piece{{corners: w.distinct(c.Points(nil)), walls: c.Walls()}}
	}
	divider, front, back := w.tree.Nodes().Open(r)
	switch w.clipper.Side(c, &w.tree.Planes()[divider.Plane()]) {
	case geom.Both:
		defer w.clipper.Release(w.clipper.Mark())
		inFront, behind, _ := w.clipper.Cut(c, divider.Plane())
		return w.rejoin(w.walk(front, inFront), w.walk(back, behind), divider.Plane())
	case geom.Front:
		return w.walk(front, c)
	}
	return w.walk(back, c)
}

// rejoin tries the pairs across a plane, where they are few.
func (w *walker) rejoin(front, back []piece, plane int32) []piece {
	if len(front)*len(back) > 16 {
		return append(front, back...)
	}
	for i := range front {
		if j := slices.IndexFunc(back, func(p piece) bool { return w.absorb(&front[i], p, plane) }); j >= 0 {
			back = slices.Delete(back, j, j+1)
		}
	}
	return append(front, back...)
}

// absorb joins pieces on either side of a plane if together they are convex.
func (w *walker) absorb(into *piece, p piece, plane int32) bool {
	if !w.continues(*into, p, plane) || !w.continues(p, *into, plane) {
		return false
	}
	walls := slices.DeleteFunc(slices.Concat(into.walls, p.walls), func(wall cell.Wall) bool { return wall.Plane() == plane })
	slices.Sort(walls)
	*into = piece{slices.Concat(into.corners, p.corners), slices.Compact(walls), true}
	return true
}

// continues reports whether a meets the plane, and b stays within the walls of a
// that reach it.
func (w *walker) continues(a, b piece, plane int32) bool {
	planes := w.tree.Planes()
	is := func(side geom.Side, h geom.Plane) func(geom.Vec) bool {
		return func(p geom.Vec) bool { return geom.SideOf(h.Distance(p), w.clipper.Tolerance) == side }
	}
	onPlane := is(geom.On, planes[plane])
	seam := slices.DeleteFunc(slices.Clone(a.corners), func(p geom.Vec) bool { return !onPlane(p) })
	return len(seam) >= 3 && !slices.ContainsFunc(a.walls, func(wall cell.Wall) bool {
		h := wall.Outward(planes)
		return wall.Plane() != plane && slices.ContainsFunc(seam, is(geom.On, h)) && slices.ContainsFunc(b.corners, is(geom.Front, h))
	})
}

func (w *walker) distinct(points []geom.Vec) []geom.Vec {
	table := weld.New(len(points), w.clipper.Tolerance/16)
	for _, p := range points {
		table.Add(p)
	}
	return table.Points
}
