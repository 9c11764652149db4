// This file makes one mesh of the triangles that pass through whole and the pieces.

package ondemand

import (
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/boundary"
	"csg/internal/meshing/stitch"
	"csg/internal/tree/cell"
)

func (e *evaluation) assemble(operands []*operand, found *findings, box geom.Box) (Result, error) {
	var whole wholeTriangles
	var surface *boundary.Surface
	parallel.Both(func() { whole.collect(operands, e.tolerance) }, func() { surface = e.gatherPieces(operands, found, box) })
	points, triangles, err := stitch.Complete(e.ctx, surface, whole.border)
	if err != nil {
		return Result{}, err
	}
	result := whole.joinedWith(points, triangles)
	for _, o := range operands {
		result.Placed += len(o.isChanged)
	}
	found.each(func(f *findings) { result.Built += f.built })
	return result, nil
}

// passesWhole reports whether a triangle goes to the output as it is.
func (o *operand) passesWhole(triangle int) bool {
	return !o.isChanged[triangle].Load() && o.mesh.isTidy(triangle)
}

// wholeTriangles is the mesh of the triangles that pass through, with its open edges.
type wholeTriangles struct {
	Result
	border       stitch.Border
	borderVertex []int32         // for each point of the border
	borderPoint  map[int32]int32 // the reverse of that
}

func (m *wholeTriangles) collect(operands []*operand, baseTolerance float64) {
	passes, count := make([][]bool, len(operands)), 0
	for i, o := range operands {
		if o.mesh == nil {
			continue
		}
		passes[i] = make([]bool, len(o.mesh.Triangles))
		for triangle := range passes[i] {
			if o.passesWhole(triangle) {
				passes[i][triangle] = true
				count++
			}
		}
	}
	room := count + count/8 // the stitched triangles usually fit in too
	m.Triangles, m.Vertices = make([][3]int32, 0, room), make([]geom.Vec, 0, room/2+room/16)
	m.borderPoint = map[int32]int32{}
	for i, o := range operands {
		m.add(o, passes[i], tolerance.ZeroCoordinate*tolerance.Weld*baseTolerance)
	}
}

// add takes the triangles of an operand that pass. As in stitching, coordinates below
// the noise become zero.
func (m *wholeTriangles) add(o *operand, passes []bool, noise float64) {
	numbers := make([]int32, len(o.points))
	for i, passing := range passes {
		if !passing {
			continue
		}
		t, across := o.mesh.Triangles[i], o.mesh.Across[i]
		for corner, point := range t {
			if numbers[point] == 0 {
				m.Vertices = append(m.Vertices, stitch.SnapToZero(o.points[point], noise))
				numbers[point] = int32(len(m.Vertices))
			}
			t[corner] = numbers[point] - 1
		}
		if o.mirrored != o.complemented {
			t[1], t[2], across[0], across[2] = t[2], t[1], across[2], across[0]
		}
		m.Triangles = append(m.Triangles, t)
		for corner, neighbour := range across {
			if !passes[neighbour] {
				m.border.Edges = append(m.border.Edges, [2]int32{m.onBorder(t[corner]), m.onBorder(t[(corner+1)%3])})
			}
		}
	}
}

// onBorder returns the number of a vertex among the border's points.
func (m *wholeTriangles) onBorder(vertex int32) int32 {
	point, known := m.borderPoint[vertex]
	if !known {
		point = int32(len(m.borderVertex))
		m.borderPoint[vertex], m.borderVertex = point, append(m.borderVertex, vertex)
		m.border.Points = append(m.border.Points, m.Vertices[vertex])
	}
	return point
}

// joinedWith adds stitched triangles, whose points begin with those of the border.
func (m *wholeTriangles) joinedWith(points []geom.Vec, triangles [][3]int32) Result {
	shared := int32(len(m.borderVertex))
	shift := int32(len(m.Vertices)) - shared
	for i := range triangles {
		for corner, point := range triangles[i] {
			if point < shared {
				triangles[i][corner] = m.borderVertex[point]
			} else {
				triangles[i][corner] += shift
			}
		}
	}
	return Result{Vertices: append(m.Vertices, points[shared:]...), Triangles: append(m.Triangles, triangles...)}
}

// A gatherer collects pieces from all sources, and gives their planes one numbering.
type gatherer struct {
	*evaluation
	boundary.Surface
	numbers        [][]int32 // for each operand, one more than the new number of each plane
	dividerNumbers []int32   // likewise
	room           workspace
}

// gatherPieces returns all of the surface that does not pass through whole.
func (e *evaluation) gatherPieces(operands []*operand, found *findings, box geom.Box) *boundary.Surface {
	g := gatherer{evaluation: e, numbers: make([][]int32, len(operands)), dividerNumbers: make([]int32, len(e.dividers))}
	g.Box = box
	pieces, planes := 0, 0
	found.each(func(f *findings) { pieces, planes = pieces+len(f.pieces)+len(f.kept), planes+len(f.planes)+len(f.kept) })
	g.Pieces, g.Planes = slices.Grow(g.Pieces, pieces), slices.Grow(g.Planes, planes)
	for _, o := range operands {
		g.numbers[o.number] = make([]int32, len(o.planes))
		g.addUnchanged(o)
	}
	found.each(g.addFindings)
	return &g.Surface
}

// addUnchanged adds the faces that are kept whole and yet need stitching.
func (g *gatherer) addUnchanged(o *operand) {
	for i := range o.isChanged {
		switch face := int32(i); {
		case o.isChanged[i].Load():
		case o.mesh == nil:
			g.addFragment(o, fragment{o.pieces[i].Polygon, face})
		case !o.mesh.isTidy(i):
			mark := g.room.clipper.Mark()
			g.addFragment(o, fragment{g.room.copyOf(o.triangle(&g.room.clipper, face)), face})
			g.room.clipper.Release(mark)
		}
	}
}

func (g *gatherer) addFindings(f *findings) {
	for _, kept := range f.kept {
		if kept.isChanged[kept.face].Load() {
			g.addFragment(kept.operand, kept.fragment)
		}
	}
	first := int32(len(g.Planes))
	for i := range f.pieces {
		renumberWalls(&f.pieces[i], func(wall cell.Wall) cell.Wall { return wall.On(first + wall.Plane()) })
	}
	g.Pieces, g.Planes = append(g.Pieces, f.pieces...), append(g.Planes, f.planes...)
	f.kept, f.pieces, f.planes = nil, nil, nil
}

// addFragment adds a fragment as a piece, and takes over its polygon.
func (g *gatherer) addFragment(o *operand, f fragment) {
	if !o.hasArea(f.face) {
		return
	}
	for i := range f.polygon {
		f.polygon[i].Wall = cell.Behind(g.planeAlong(o, f.face, f.polygon[i].Wall.Plane()))
	}
	wall := o.wallOf(f.face)
	if o.complemented {
		wall = wall.Opposite()
	}
	g.Pieces = append(g.Pieces, boundary.Piece{Polygon: f.polygon, Wall: wall.On(g.number(g.numbers[o.number], o.planes, wall.Plane()))})
}

// planeAlong returns the number of a second plane that holds an edge of a fragment.
// Stitching uses it to find the other edges on the same line.
func (g *gatherer) planeAlong(o *operand, face, label int32) int32 {
	if label >= g.firstDivider {
		return g.number(g.dividerNumbers, g.dividers, label-g.firstDivider)
	} else if o.mesh == nil {
		return g.number(g.numbers[o.number], o.planes, label)
	}
	own, neighbour := o.mesh.FacetOf[face], o.mesh.Across[face][label]
	if other := o.mesh.FacetOf[neighbour]; other != own && o.hasArea(neighbour) {
		return g.number(g.numbers[o.number], o.planes, other)
	}
	// An edge within a facet gets the plane that stands upright on it.
	t := &o.mesh.Triangles[face]
	a, b := o.points[min(t[label], t[(label+1)%3])], o.points[max(t[label], t[(label+1)%3])]
	g.Planes = append(g.Planes, geom.PlaneThrough(a, b.Sub(a).Cross(o.planes[own].Normal)))
	return int32(len(g.Planes) - 1)
}

// number adds one of some planes unless that has been done, and returns its new number.
func (g *gatherer) number(numbers []int32, planes []geom.Plane, i int32) int32 {
	if numbers[i] == 0 {
		g.Planes = append(g.Planes, planes[i])
		numbers[i] = int32(len(g.Planes))
	}
	return numbers[i] - 1
}
