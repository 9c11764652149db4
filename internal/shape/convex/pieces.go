package convex

import (
	"context"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/weld"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/internal/tree/walk"
)

// Pieces returns the corners of convex pieces that make up a bounded tree. They
// are its In cells, joined again where the tree has cut a convex part in two.
func Pieces(ctx context.Context, t *bsp.Tree) ([][]geom.Vec, error) {
	if t.Root().IsLeaf() {
		return nil, nil
	}
	box := bsp.Around(t.Extent().Box)
	d := decomposer{planes: t.Planes(), tolerance: geom.Tolerance(box)}
	poll := parallel.Poll{Context: ctx}
	pieces := walk.Fold[[]piece]{
		Tree: t, Clipper: &cell.Clipper{Tolerance: d.tolerance},
		Leaf: d.leafPieces, Node: d.joinAcross, Stopped: poll.Stopped,
	}
	var corners [][]geom.Vec
	for _, p := range pieces.Over(cell.Box(box, 0)) {
		if p.joined {
			p.corners = d.distinct(slices.Concat(Hull(p.corners)...))
		}
		corners = append(corners, p.corners)
	}
	return corners, ctx.Err()
}

// A decomposer turns the cells of one tree into convex pieces.
type decomposer struct {
	planes    []geom.Plane
	tolerance float64
}

type piece struct {
	corners []geom.Vec
	walls   []cell.Wall
	joined  bool // of several cells, so that some corners are needless
}

func (d *decomposer) leafPieces(leaf bsp.Ref, c cell.Cell) []piece {
	if leaf == bsp.Out {
		return nil
	}
	return []piece{{corners: d.distinct(c.Points(nil)), walls: c.Walls()}}
}

// maxPairs is the most pairs of pieces that are tried at one node. It keeps the
// work linear in the size of the tree.
const maxPairs = 16

// joinAcross returns the pieces from both sides of a node's plane. It joins each
// pair that is convex together.
func (d *decomposer) joinAcross(plane int32, _ cell.Cell, front, back []piece) []piece {
	switch pairs := len(front) * len(back); {
	case len(front) == 0:
		return back
	case pairs == 0 || pairs > maxPairs:
		return append(front, back...)
	}
	for i := range front {
		if j := slices.IndexFunc(back, func(p piece) bool { return d.absorb(&front[i], p, plane) }); j >= 0 {
			back = slices.Delete(back, j, j+1)
		}
	}
	return append(front, back...)
}

// absorb joins pieces on either side of a plane if together they are convex.
func (d *decomposer) absorb(into *piece, p piece, plane int32) bool {
	if !d.staysConvex(*into, p, plane) || !d.staysConvex(p, *into, plane) {
		return false
	}
	walls := slices.DeleteFunc(slices.Concat(into.walls, p.walls), func(wall cell.Wall) bool { return wall.Plane() == plane })
	slices.Sort(walls)
	*into = piece{slices.Concat(into.corners, p.corners), slices.Compact(walls), true}
	return true
}

// staysConvex reports whether a has a face on the plane, and b lies within all the
// other walls of a that touch that face.
func (d *decomposer) staysConvex(a, b piece, plane int32) bool {
	face := slices.DeleteFunc(slices.Clone(a.corners), func(p geom.Vec) bool {
		return geom.SideOf(d.planes[plane].Distance(p), d.tolerance) != geom.On
	})
	if len(face) < 3 {
		return false
	}
	for _, wall := range a.walls {
		h := wall.Outward(d.planes)
		if wall.Plane() != plane && d.anyAt(geom.On, h, face) && d.anyAt(geom.Front, h, b.corners) {
			return false
		}
	}
	return true
}

// anyAt reports whether any of the points is on this side of h.
func (d *decomposer) anyAt(side geom.Side, h geom.Plane, points []geom.Vec) bool {
	return slices.ContainsFunc(points, func(p geom.Vec) bool { return geom.SideOf(h.Distance(p), d.tolerance) == side })
}

func (d *decomposer) distinct(points []geom.Vec) []geom.Vec {
	table := weld.New(len(points), d.tolerance*tolerance.SamePoint)
	for _, p := range points {
		table.Add(p)
	}
	return table.Points
}
