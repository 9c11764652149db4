package ondemand

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/scratch"
	"csg/internal/meshing/boundary"
	"csg/internal/tree/builder"
	"csg/internal/tree/cell"
)

// An evaluation is what all threads share.
type evaluation struct {
	ctx       context.Context
	tolerance float64

	// The edges that a dividing plane makes on fragments name it by firstDivider plus
	// its index. The indexes depend on timing, so nothing in the result may.
	firstDivider int32
	mutex        sync.Mutex
	dividers     []geom.Plane

	workspaces sync.Pool
	running    atomic.Int32 // the workers that are not waiting for another
}

// A workspace is memory for one thread at a time.
type workspace struct {
	clipper         cell.Clipper
	numbers         scratch.Stack[int32]
	fragments       scratch.Stack[fragment]
	straddles       []int32
	inFront, behind []fragment
	chooser         chooser
	builder         builder.Local
	finder          boundary.Finder
	corners         []cell.Corner // free room for the fragments that are kept
}

// A worker is one thread's share of the division.
type worker struct {
	*evaluation
	*workspace
	walls []geom.Plane // the planes that the current cell's walls index
	found *findings
}

const (
	// minForkSize is the faces that both halves must have for one to get a new thread.
	minForkSize = 200
	// maxDepth ends a division that makes no progress, as around a corner of many faces.
	maxDepth = 100
)

// visitAlone visits a region with a new worker, which has been counted as running.
func (e *evaluation) visitAlone(t term, r *region, walls []geom.Plane, found *findings) {
	space, ok := e.workspaces.Get().(*workspace)
	if !ok {
		space = &workspace{clipper: cell.Clipper{Tolerance: e.tolerance}}
	}
	w := worker{e, space, walls, found}
	w.visit(t, r)
	e.workspaces.Put(space)
	e.running.Add(-1)
}

// visit finds the surface of a term within its region.
func (w *worker) visit(t term, r *region) {
	switch {
	case t.isLeaf || w.ctx.Err() != nil:
	case t.isSettled():
		w.keep(t.part)
	default:
		h, worthIt := w.chooser.choose(&w.clipper, &t)
		if worthIt && len(w.walls) < maxDepth && w.clipper.Side(r.cell, &h) == geom.Both {
			w.divide(t, r, h)
		} else {
			w.build(t, r)
		}
	}
}

// A cut is a region that is being divided.
type cut struct {
	plane       geom.Plane
	number      int32 // of the plane, for the edges of fragments
	front, back region
}

// divide visits both sides of a plane that has just been found to cut the cell.
func (w *worker) divide(t term, r *region, h geom.Plane) {
	clipperMark, numbersMark, fragmentsMark := w.clipper.Mark(), w.numbers.Mark(), w.fragments.Mark()
	c := &cut{plane: h, number: w.addDivider(h), front: region{wall: h.Flip()}, back: region{wall: h}}
	c.front.cell, c.back.cell, _ = w.clipper.Cut(r.cell, int32(len(w.walls)))
	w.walls = append(w.walls, h)
	front, back := w.splitTerm(t, c)
	if front.isSettled() || back.isSettled() || min(front.size(), back.size()) < minForkSize {
		w.visit(front, &c.front)
		w.visit(back, &c.back)
	} else {
		w.visitInParallel(front, back, c)
	}
	w.walls = w.walls[:len(w.walls)-1]
	w.clipper.Release(clipperMark)
	w.numbers.Release(numbersMark)
	w.fragments.Release(fragmentsMark)
}

func (w *worker) visitInParallel(front, back term, c *cut) {
	// Both threads would otherwise work out the references of their common ancestors.
	front.eachPart(func(p *part) { p.parent.findReference(&w.clipper) })
	own, other := w.found, new(findings)
	own.forks = append(own.forks, other)
	if int(w.running.Load()) > runtime.GOMAXPROCS(0) {
		// A further thread would only take memory. The findings are kept apart all the same.
		w.found = other
		w.visit(front, &c.front)
		w.found = own
		w.visit(back, &c.back)
		return
	}
	walls := slices.Clone(w.walls)
	w.running.Add(1)
	parallel.Both(func() { w.visitAlone(front, &c.front, walls, other) }, func() {
		w.visit(back, &c.back)
		w.running.Add(-1)
	})
	w.running.Add(1)
}

func (e *evaluation) addDivider(h geom.Plane) int32 {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.dividers = append(e.dividers, h)
	return e.firstDivider + int32(len(e.dividers)-1)
}

func (w *worker) splitTerm(t term, c *cut) (front, back term) {
	if t.part != nil {
		inFront, behind := w.splitPart(t.part, c)
		return inFront.asTerm(&w.clipper), behind.asTerm(&w.clipper)
	}
	room := make([]term, 2*len(t.terms))
	front = term{op: t.op, terms: room[:0:len(t.terms)]}
	back = term{op: t.op, terms: room[len(t.terms):len(t.terms)]}
	for _, inner := range t.terms {
		inFront, behind := w.splitTerm(inner, c)
		front.add(inFront)
		back.add(behind)
	}
	return front.simplified(), back.simplified()
}

func (w *worker) splitPart(p *part, c *cut) (front, back *part) {
	halves := &[2]part{{operand: p.operand, region: &c.front, parent: p}, {operand: p.operand, region: &c.back, parent: p}}
	front, back = &halves[0], &halves[1]
	front.triangles, back.triangles = w.sortTriangles(p, &c.plane)
	w.inFront, w.behind = w.inFront[:0], w.behind[:0]
	for _, f := range p.fragments {
		w.splitFragment(f, c)
	}
	for _, face := range w.straddles {
		w.splitFragment(fragment{p.triangle(&w.clipper, face), face}, c)
	}
	front.fragments = append(w.fragments.Alloc(len(w.inFront))[:0], w.inFront...)
	back.fragments = append(w.fragments.Alloc(len(w.behind))[:0], w.behind...)
	return front, back
}

// sortTriangles returns the uncut triangles on either side of a plane, and leaves
// those that it crosses in w.straddles.
func (w *worker) sortTriangles(p *part, h *geom.Plane) (front, back []int32) {
	w.straddles = w.straddles[:0]
	room := w.numbers.Alloc(len(p.triangles))
	inFront, firstBehind := 0, len(room)
	for _, face := range p.triangles {
		t := &p.mesh.Triangles[face]
		side := geom.SideOf(h.Distance(p.points[t[0]]), w.tolerance) |
			geom.SideOf(h.Distance(p.points[t[1]]), w.tolerance) |
			geom.SideOf(h.Distance(p.points[t[2]]), w.tolerance)
		switch side {
		case geom.Front:
			room[inFront] = face
			inFront++
		case geom.Both:
			w.straddles = append(w.straddles, face)
		default:
			firstBehind--
			room[firstBehind] = face
		}
	}
	return room[:inFront], room[firstBehind:]
}

// splitFragment adds a fragment, or its pieces, to w.inFront and w.behind.
func (w *worker) splitFragment(f fragment, c *cut) {
	switch w.clipper.PolygonSide(f.polygon, &c.plane) {
	case geom.Front:
		w.inFront = append(w.inFront, f)
	case geom.Both:
		inFront, behind := w.clipper.CutPolygon(f.polygon, c.number)
		w.inFront, w.behind = append(w.inFront, fragment{inFront, f.face}), append(w.behind, fragment{behind, f.face})
	default:
		w.behind = append(w.behind, f)
	}
}
