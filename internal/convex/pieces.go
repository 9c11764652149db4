package convex

import (
	"context"
	"slices"

	"csg/geom"
	"csg/internal/bsp"
	"csg/internal/cell"
	"csg/internal/parallel"
	"csg/internal/weld"
)

// Volume returns the volume within a hull's faces.
func Volume(faces [][]geom.Vec) (volume float64) {
	for _, face := range faces {
		volume += face[0].Sub(faces[0][0]).Dot(geom.AreaVector(face)) / 6
	}
	return volume
}

// Fills reports whether a solid of this volume is the whole of a hull.
func Fills(volume float64, hull [][]geom.Vec) bool { return Volume(hull) <= volume*(1+1e-11) }

// Pieces returns the corners of convex pieces that make up a bounded tree. They
// are its In cells, joined again where the tree has cut a convex part in two.
func Pieces(ctx context.Context, t *bsp.Tree) ([][]geom.Vec, error) {
	if t.Root().IsLeaf() {
		return nil, nil
	}
	box := bsp.Around(t.Extent().Box)
	w := walker{tree: t, space: cell.Space{Tolerance: geom.Tolerance(box)}, poll: parallel.Poll{Context: ctx}}
	var corners [][]geom.Vec
	for _, p := range w.walk(t.Root(), cell.Box(box, 0)) {
		corners = append(corners, p.corners)
	}
	return corners, ctx.Err()
}

type walker struct {
	tree  *bsp.Tree
	space cell.Space
	poll  parallel.Poll
}

type piece struct {
	corners []geom.Vec
	volume  float64
}

func (w *walker) walk(r bsp.Ref, c cell.Cell) []piece {
	if r == bsp.Out || w.poll.Stopped() {
		return nil
	} else if r == bsp.In {
		return []piece{{w.distinct(c.Points(nil)), c.Volume()}}
	}
	divider, front, back := w.tree.Nodes().Open(r)
	switch w.space.Side(c, &w.tree.Planes()[divider.Plane()]) {
	case geom.Both:
		defer w.space.Release(w.space.Mark())
		inFront, behind, _ := w.space.Cut(c, 0)
		return w.rejoin(w.walk(front, inFront), w.walk(back, behind))
	case geom.Front:
		return w.walk(front, c)
	}
	return w.walk(back, c)
}

// rejoin tries the pairs across a plane, where they are few.
func (w *walker) rejoin(front, back []piece) []piece {
	if len(front)*len(back) > 16 {
		return append(front, back...)
	}
	for i := range front {
		back = slices.DeleteFunc(back, func(p piece) bool { return w.absorb(&front[i], p) })
	}
	return append(front, back...)
}

func (w *walker) absorb(into *piece, p piece) bool {
	hull := Hull(slices.Concat(into.corners, p.corners))
	if hull == nil || !Fills(into.volume+p.volume, hull) {
		return false
	}
	*into = piece{w.distinct(slices.Concat(hull...)), into.volume + p.volume}
	return true
}

func (w *walker) distinct(points []geom.Vec) []geom.Vec {
	table := weld.New(len(points), w.space.Tolerance/16)
	for _, p := range points {
		table.Add(p)
	}
	return table.Points
}
