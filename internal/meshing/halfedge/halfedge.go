// Package halfedge finds the triangles of a mesh that share each edge.
//
// A half-edge is one side of one triangle. It runs up if it goes from the vertex
// with the lower index to the one with the higher, and down otherwise. A counting
// sort groups the half-edges by their lower vertex, and each group is sorted by
// upper vertex and direction. The half-edges of one edge are then adjacent,
// however many there are, so open and non-manifold meshes need no special case.
package halfedge

import (
	"cmp"
	"iter"
	"slices"

	"csg/internal/base/parallel"
)

// An Edge is three times a triangle's index, plus the corner that it leaves.
type Edge int32

// Triangle returns the index of e's triangle.
func (e Edge) Triangle() int { return int(e / 3) }

// Corner returns the corner that e leaves.
func (e Edge) Corner() int { return int(e % 3) }

// Next returns the edge that follows e around its triangle.
func (e Edge) Next() Edge {
	if e%3 == 2 {
		return e - 2
	}
	return e + 1
}

// A Use is a half-edge's entry in a Table.
type Use struct {
	key  uint32 // twice the upper vertex, plus one if the half-edge runs down
	Edge Edge
}

// A Table lists all half-edges by their lower vertex.
type Table struct {
	uses   []Use
	starts []int32
}

// NewTable takes triangles whose corners are numbered below vertices.
func NewTable(vertices int, triangles [][3]int32) Table {
	// While uses is filled, starts[v+1] is the next free place of vertex v. It ends
	// up as the start of vertex v+1, so no second array is needed.
	starts := make([]int32, vertices+2)
	for _, t := range triangles {
		starts[min(t[0], t[1])+2]++
		starts[min(t[1], t[2])+2]++
		starts[min(t[2], t[0])+2]++
	}
	for i := range vertices {
		starts[i+2] += starts[i+1]
	}
	uses := make([]Use, 3*len(triangles))
	for i, t := range triangles {
		for corner, to := range [3]int32{t[1], t[2], t[0]} {
			from := t[corner]
			place := &starts[min(from, to)+1]
			uses[*place] = Use{uint32(max(from, to))<<1 | uint32(to-from)>>31, Edge(3*i + corner)}
			*place++
		}
	}
	parallel.Ranges(vertices, 4096, func(from, to int) {
		for i := from; i < to; i++ {
			sortUses(uses[starts[i]:starts[i+1]])
		}
	})
	return Table{uses, starts}
}

// sortUses is a stable sort. Most vertices have few edges, and for those an
// insertion sort is faster than the library.
func sortUses(uses []Use) {
	if len(uses) > 32 {
		slices.SortStableFunc(uses, func(a, b Use) int { return cmp.Compare(a.key, b.key) })
		return
	}
	for i := 1; i < len(uses); i++ {
		u, j := uses[i], i
		for ; j > 0 && uses[j-1].key > u.key; j-- {
			uses[j] = uses[j-1]
		}
		uses[j] = u
	}
}

// Edges yields the half-edges that run up and down each edge whose lower vertex
// is at least from, and below to.
func (t Table) Edges(from, to int) iter.Seq2[[]Use, []Use] {
	return func(yield func(up, down []Use) bool) {
		for vertex := from; vertex < to; vertex++ {
			for around := t.uses[t.starts[vertex]:t.starts[vertex+1]]; len(around) > 0; {
				ups, all := leading(around, around[0].key&^1), leading(around, around[0].key|1)
				if !yield(around[:ups], around[ups:all]) {
					return
				}
				around = around[all:]
			}
		}
	}
}

// leading counts the uses with a key up to this one.
func leading(uses []Use, key uint32) (n int) {
	for n < len(uses) && uses[n].key <= key {
		n++
	}
	return n
}
