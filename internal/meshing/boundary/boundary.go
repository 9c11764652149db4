// Package boundary finds a tree's surface, as the convex pieces of its planes
// that have the solid on just one side.
package boundary

import (
	"context"
	"errors"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/internal/tree/walk"
)

// ErrUnbounded is the error for a solid that has no end.
var ErrUnbounded = errors.New("the solid is unbounded")

// A Piece is part of the surface. Its polygon is counterclockwise about its
// plane's normal, whichever side the solid is on.
type Piece struct {
	Polygon cell.Polygon
	Wall    cell.Wall // its plane, and the solid's side of it
	Node    int32     // the index of the node whose section it is part of
}

// A Surface is all the pieces, which do not overlap.
type Surface struct {
	Pieces []Piece
	Planes []geom.Plane // what the walls index
	Box    geom.Box     // a box around it all, which sets the tolerance
}

// A Search says which of a tree's planes to look on.
type Search bool

// The searches. Bearing planes have all the surface, unless one runs so close to
// a bare plane that it cuts nothing, and leaves its surface there.
const (
	FacePlanes Search = false
	AllPlanes  Search = true
)

// Of returns the surface of a bounded tree.
func Of(ctx context.Context, t *bsp.Tree, search Search) (*Surface, error) {
	if !t.Extent().IsBounded() {
		return nil, ErrUnbounded
	}
	if t.Root().IsLeaf() {
		return &Surface{Box: geom.EmptyBox()}, nil
	}
	box := bsp.Around(bsp.Around(t.Extent().Box)) // clear of the planes that enclose the tree
	w := &walker{
		search: search, nodes: t.Nodes(), planes: t.Planes(), misses: make([]geom.Side, len(t.Nodes())),
		poll: parallel.Poll{Context: ctx}, forkSize: max(300, len(t.Nodes())/128),
	}
	w.clipper.Tolerance = geom.Tolerance(box)
	w.walk(t.Root(), cell.Box(box, 0))
	walkers := w.family(nil)
	var lists [][]Piece
	parallel.For(len(walkers), func(i int) {
		if large := walkers[i]; large.section != nil {
			large.sift(large.section, large.node)
		}
	})
	for _, w := range walkers {
		lists = append(lists, w.pieces...)
	}
	return &Surface{parallel.Concat(lists), t.Planes(), box}, ctx.Err()
}

// A walker is one thread's share of the walk.
type walker struct {
	search   Search
	nodes    bsp.Nodes
	planes   []geom.Plane
	misses   []geom.Side // for a node whose plane misses its cell, the cell's side
	forkSize int

	clipper cell.Clipper
	poll    parallel.Poll
	pieces  [][]Piece     // in lists that never grow, which spares copying
	room    []cell.Corner // for the pieces' corners
	forks   []*walker

	// A section that many nodes divide is left to a walker of its own.
	section cell.Polygon
	node    bsp.Ref
}

// walk finds the surface on the planes from r down, within r's cell.
func (w *walker) walk(r bsp.Ref, c cell.Cell) {
	if r.IsLeaf() || w.poll.Stopped() {
		return
	}
	divider, front, back := w.nodes.Open(r)
	mark := w.clipper.Mark()
	side, inFront, behind, section := walk.Split(&w.clipper, c, w.planes, divider.Plane())
	switch side {
	case geom.Front:
		w.misses[r.Index()] = geom.Front
		w.walk(front, c)
		return
	case geom.Back, geom.On:
		w.misses[r.Index()] = geom.Back
		w.walk(back, c)
		return
	}
	if min(w.nodes.Size(front), w.nodes.Size(back)) < w.forkSize {
		w.walk(front, inFront)
		w.walk(back, behind)
	} else {
		w.walkSideBySide(front, inFront, back, behind)
	}
	switch {
	case !divider.IsFacePlane() && w.search != AllPlanes, len(section) < 3:
	case w.nodes.Size(r) > 32*w.forkSize:
		later := w.fork()
		later.section, later.node = slices.Clone(section), r
	default:
		w.sift(section, r)
	}
	w.clipper.Release(mark)
}

func (w *walker) walkSideBySide(front bsp.Ref, inFront cell.Cell, back bsp.Ref, behind cell.Cell) {
	other := w.fork()
	parallel.Both(func() {
		other.walk(front, inFront)
		other.clipper = cell.Clipper{}
	}, func() { w.walk(back, behind) })
}

func (w *walker) fork() *walker {
	other := &walker{search: w.search, nodes: w.nodes, planes: w.planes, misses: w.misses, forkSize: w.forkSize, poll: w.poll}
	other.clipper.Tolerance = w.clipper.Tolerance
	w.forks = append(w.forks, other)
	return other
}

// family appends the walker and all that stem from it.
func (w *walker) family(all []*walker) []*walker {
	all = append(all, w)
	for _, fork := range w.forks {
		all = fork.family(all)
	}
	return all
}

// keep copies a polygon off the stack.
func (w *walker) keep(p cell.Polygon, wall cell.Wall, node int32) {
	const listSize = 128
	if len(w.room) < len(p) {
		w.room = make([]cell.Corner, len(p)+4*listSize)
	}
	if len(w.pieces) == 0 || len(w.pieces[len(w.pieces)-1]) == listSize {
		w.pieces = append(w.pieces, make([]Piece, 0, listSize))
	}
	n, list := copy(w.room, p), &w.pieces[len(w.pieces)-1]
	*list, w.room = append(*list, Piece{w.room[:n:n], wall, node}), w.room[n:]
}
