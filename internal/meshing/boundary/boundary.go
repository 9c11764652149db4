// Package boundary finds a tree's surface, as the convex pieces of its planes
// that have the solid on just one side.
//
// It follows Thibault and Naylor (1987). A walk down the tree cuts each node's cell
// by the node's plane, which gives a convex section, the sub-hyperplane. That is
// passed down both of the node's subtrees, which cut it into parts and tell the leaf
// on either side of each. A part between an In and an Out leaf is surface.
//
// Subtrees are independent, so large ones go to other threads. The order of the
// pieces depends only on the tree.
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
	Sides   Sides
}

// Sides are the materials that a piece lies between, with −1 for the outside. Between two
// materials, the one with the higher number counts as the solid.
type Sides struct{ Inner, Outer int16 }

// A Surface is all the pieces, which do not overlap.
type Surface struct {
	Pieces []Piece
	Planes []geom.Plane // what the walls index
	Box    geom.Box     // a box around it all, which sets the tolerance
}

// A Search says which of a tree's planes to look on.
type Search bool

// The searches. Face planes hold all the surface, with one exception: a face plane
// may run so close to an auxiliary plane above it that it misses its cell. Its
// surface then lies on the auxiliary plane.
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
	clipper := cell.Clipper{Tolerance: geom.Tolerance(box)}
	f := Finder{Search: search}
	return &Surface{f.Within(ctx, &clipper, t, cell.Box(box, 0)), t.Planes(), box}, ctx.Err()
}

// A Finder finds the surfaces of trees, one after another. Its pieces share blocks of
// memory, so that a small tree costs little.
type Finder struct {
	Search  Search
	corners []cell.Corner
}

// Within returns the pieces of a tree's surface that lie inside a cell.
func (f *Finder) Within(ctx context.Context, clipper *cell.Clipper, t *bsp.Tree, c cell.Cell) []Piece {
	w := &walker{
		search: f.Search, nodes: t.Nodes(), planes: t.Planes(), missedSides: make([]geom.Side, len(t.Nodes())),
		poll: parallel.Poll{Context: ctx}, forkSize: max(minForkSize, len(t.Nodes())/forkShare),
		clipper: *clipper, corners: f.corners,
	}
	w.walk(t.Root(), c)
	*clipper, f.corners = w.clipper, w.corners
	if len(w.forks) == 0 && len(w.pieces) == 1 {
		return w.pieces[0]
	}
	walkers := w.withForks(nil)
	parallel.For(len(walkers), func(i int) {
		if large := walkers[i]; large.section != nil {
			large.classify(large.section, large.node)
		}
	})
	var lists [][]Piece
	for _, w := range walkers {
		lists = append(lists, w.pieces...)
	}
	return parallel.Concat(lists)
}

const (
	// A subtree gets its own thread if it has 1/forkShare of all nodes, and at least
	// minForkSize of them.
	forkShare, minForkSize = 128, 300
	// The section of a subtree that is this many times as large is classified after
	// the walk, in parallel with the others of its kind.
	deferFactor = 32
)

// A walker is one thread's share of the walk.
type walker struct {
	search      Search
	nodes       bsp.Nodes
	planes      []geom.Plane
	missedSides []geom.Side // for a node whose plane misses its cell, the cell's side
	forkSize    int

	clipper cell.Clipper
	poll    parallel.Poll
	pieces  [][]Piece     // in lists of a fixed capacity, so that none is ever copied
	corners []cell.Corner // for the pieces' corners
	forks   []*walker

	// A section to classify after the walk, if the walker was made for that, and its node.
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
		w.missedSides[r.Index()] = geom.Front
		w.walk(front, c)
		return
	case geom.Back, geom.On:
		w.missedSides[r.Index()] = geom.Back
		w.walk(back, c)
		return
	}
	if min(w.nodes.Size(front), w.nodes.Size(back)) < w.forkSize {
		w.walk(front, inFront)
		w.walk(back, behind)
	} else {
		w.walkInParallel(front, inFront, back, behind)
	}
	switch {
	case !divider.IsFacePlane() && w.search != AllPlanes, len(section) < 3: // no surface here
	case w.nodes.Size(r) > deferFactor*w.forkSize:
		later := w.fork()
		later.section, later.node = slices.Clone(section), r
	default:
		w.classify(section, r)
	}
	w.clipper.Release(mark)
}

func (w *walker) walkInParallel(front bsp.Ref, inFront cell.Cell, back bsp.Ref, behind cell.Cell) {
	other := w.fork()
	parallel.Both(func() {
		other.walk(front, inFront)
		other.clipper = cell.Clipper{}
	}, func() { w.walk(back, behind) })
}

func (w *walker) fork() *walker {
	other := &walker{search: w.search, nodes: w.nodes, planes: w.planes, missedSides: w.missedSides, forkSize: w.forkSize, poll: w.poll}
	other.clipper.Tolerance = w.clipper.Tolerance
	w.forks = append(w.forks, other)
	return other
}

// withForks appends the walker and all that stem from it.
func (w *walker) withForks(all []*walker) []*walker {
	all = append(all, w)
	for _, fork := range w.forks {
		all = fork.withForks(all)
	}
	return all
}

// keep adds a piece, with a copy of its polygon that outlives the clipper's stack.
func (w *walker) keep(piece Piece) {
	const listSize = 128
	p := piece.Polygon
	if len(w.corners) < len(p) {
		w.corners = make([]cell.Corner, len(p)+4*listSize)
	}
	if len(w.pieces) == 0 || len(w.pieces[len(w.pieces)-1]) == cap(w.pieces[len(w.pieces)-1]) {
		w.pieces = append(w.pieces, make([]Piece, 0, min(listSize, len(w.nodes))))
	}
	n, list := copy(w.corners, p), &w.pieces[len(w.pieces)-1]
	piece.Polygon, w.corners = w.corners[:n:n], w.corners[n:]
	*list = append(*list, piece)
}
