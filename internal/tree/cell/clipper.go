// Package cell cuts convex polytopes and polygons by planes.
//
// Each node of a tree stands for a convex cell: the intersection of the half-spaces
// on the way to it. Trees store no cells, so a walk computes them as it goes down.
//
// A cell is a graph of vertices that have three edges each. To cut it, the vertices
// are measured against the plane and sorted into two parts. The crossed edges are
// then visited in order around the plane, and each gives both parts a new vertex.
// That ring of vertices is also the section, the polygon between the parts. Every
// face and every edge of a section remembers the plane that it lies on, its wall,
// so callers can reason with planes, which are more accurate than points.
package cell

import (
	"csg/geom"
	"csg/internal/base/scratch"
	"csg/internal/base/tolerance"
)

// A Wall names a plane that bounds a cell, and the cell's side of it.
type Wall int32

// Behind returns the wall of a cell that lies behind the numbered plane.
func Behind(plane int32) Wall { return Wall(plane << 1) }

// InFront returns the wall of a cell that lies in front of the numbered plane.
func InFront(plane int32) Wall { return Wall(plane<<1 | 1) }

// Plane returns the number of the wall's plane.
func (w Wall) Plane() int32 { return int32(w >> 1) }

// Flipped reports whether the plane's normal points into the cell.
func (w Wall) Flipped() bool { return w&1 != 0 }

// On returns the wall on the same side of another plane.
func (w Wall) On(plane int32) Wall { return Behind(plane) | w&1 }

// Opposite returns the wall of a cell on the other side of the plane.
func (w Wall) Opposite() Wall { return w ^ 1 }

// Outward returns the wall's plane, facing out of the cell.
func (w Wall) Outward(planes []geom.Plane) geom.Plane {
	if w.Flipped() {
		return planes[w>>1].Flip()
	}
	return planes[w>>1]
}

// A Clipper holds one thread's cells and polygons, on a stack. Cutting takes two
// steps: a Side method measures against the plane, and if that gives geom.Both,
// the matching Cut method uses those distances.
type Clipper struct {
	Tolerance float64

	corners   scratch.Stack[Corner]
	vertices  scratch.Stack[vertex]
	distances []float64
	places    []place
}

// onCut is how near a plane a vertex must be for a cut to pass through it. It is far
// less than the tolerance, which decides only whether to cut at all.
func (s *Clipper) onCut() float64 { return s.Tolerance * tolerance.OnCut }

// Triangle returns a polygon on the clipper's stack. Its edges lie on the walls
// behind planes 0, 1 and 2.
func (s *Clipper) Triangle(a, b, c geom.Vec) Polygon {
	p := s.corners.Alloc(3)
	p[0], p[1], p[2] = Corner{a, Behind(0)}, Corner{b, Behind(1)}, Corner{c, Behind(2)}
	return p
}

// A Mark is a state of a Clipper.
type Mark struct{ corners, vertices scratch.Mark }

// Mark returns the state that Release goes back to.
func (s *Clipper) Mark() Mark { return Mark{s.corners.Mark(), s.vertices.Mark()} }

// Release frees the cells and polygons made since the mark.
func (s *Clipper) Release(m Mark) {
	s.corners.Release(m.corners)
	s.vertices.Release(m.vertices)
}
