// This file finds the surface in a cell that is divided no further.

package ondemand

import (
	"cmp"

	"csg/geom"
	"csg/internal/meshing/boundary"
	"csg/internal/meshing/overlap"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/internal/tree/merger"
)

// findings are what one worker has found.
type findings struct {
	kept   []keptFragment
	pieces []boundary.Piece // from trees
	planes []geom.Plane     // what the walls of those pieces index
	built  int              // faces and fragments that went into trees
	err    error
	forks  []*findings
}

// A keptFragment is surface. It is needed only if its face is changed elsewhere.
type keptFragment struct {
	*operand
	fragment
}

// each visits the findings and those of all forks, in an order that timing does not affect.
func (f *findings) each(visit func(*findings)) {
	visit(f)
	for _, fork := range f.forks {
		fork.each(visit)
	}
}

func (f *findings) firstError() (err error) {
	f.each(func(f *findings) { err = cmp.Or(err, f.err) })
	return err
}

// keep takes the faces of a part as the surface. Those that are buried within the
// operand's other shells are not.
func (w *worker) keep(p *part) {
	states := p.states()
	for i := 0; states != nil && i < len(p.triangles); i++ {
		if face := p.triangles[i]; states[face] == overlap.Buried {
			p.isChanged[face].Store(true)
		}
	}
	for _, f := range p.fragments {
		if states != nil && states[f.face] == overlap.Buried {
			p.isChanged[f.face].Store(true)
		} else {
			w.found.kept = append(w.found.kept, keptFragment{p.operand, fragment{w.copyOf(f.polygon), f.face}})
		}
	}
}

// copyOf returns a copy of a polygon that outlives the clipper's stack.
func (w *workspace) copyOf(p cell.Polygon) cell.Polygon {
	const blockSize = 512
	if len(w.corners) < len(p) {
		w.corners = make([]cell.Corner, len(p)+blockSize)
	}
	n := copy(w.corners, p)
	p, w.corners = w.corners[:n:n], w.corners[n:]
	return p
}

// build merges the trees that the parts have within the region, and extracts the surface.
func (w *worker) build(t term, r *region) {
	defer w.clipper.Release(w.clipper.Mark())
	tree, err := w.treeOf(t, r)
	if err != nil {
		w.found.err = err
		return
	}
	planes := tree.Planes()
	pieces := w.finder.Within(w.ctx, &w.clipper, tree, w.clipper.Renumbered(r.cell, int32(len(planes))))

	// The pieces name the tree's planes, and after those the walls of the cell.
	numbers := w.numbers.Alloc(len(planes) + len(w.walls))
	defer w.numbers.Unalloc(len(numbers))
	clear(numbers)
	renumber := func(wall cell.Wall) cell.Wall {
		i := int(wall.Plane())
		if numbers[i] == 0 {
			if i < len(planes) {
				w.found.planes = append(w.found.planes, planes[i])
			} else {
				w.found.planes = append(w.found.planes, w.walls[i-len(planes)])
			}
			numbers[i] = int32(len(w.found.planes))
		}
		return wall.On(numbers[i] - 1)
	}
	for i := range pieces {
		renumberWalls(&pieces[i], renumber)
	}
	w.found.pieces = append(w.found.pieces, pieces...)
}

func renumberWalls(p *boundary.Piece, renumber func(cell.Wall) cell.Wall) {
	p.Wall = renumber(p.Wall)
	for i := range p.Polygon {
		p.Polygon[i].Wall = renumber(p.Polygon[i].Wall)
	}
}

// treeOf returns a tree that has the term's value within the region.
func (w *worker) treeOf(t term, r *region) (*bsp.Tree, error) {
	if t.part != nil {
		return w.buildPart(t.part), nil
	}
	trees := make([]*bsp.Tree, len(t.terms))
	for i, inner := range t.terms {
		var err error
		if trees[i], err = w.treeOf(inner, r); err != nil {
			return nil, err
		}
	}
	return merger.Within(w.ctx, &w.clipper, r.cell, w.walls, t.op, trees)
}

func (w *worker) buildPart(p *part) *bsp.Tree {
	p.markChanged()
	w.found.built += p.size()
	lastWall, plane := cell.Wall(-1), int32(0)
	for i := range p.size() {
		face := p.face(i)
		if !p.hasArea(face) {
			continue
		}
		if wall := p.wallOf(face); wall != lastWall {
			lastWall, plane = wall, w.builder.AddPlane(wall.Outward(p.planes))
		}
		w.builder.AddFace(p.polygon(&w.clipper, i), plane)
	}
	tree := w.builder.Build(w.ctx, p.region.cell, p.findReference(&w.clipper), w.tolerance)
	if p.complemented {
		return tree.Complement()
	}
	return tree
}
