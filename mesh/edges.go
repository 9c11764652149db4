package mesh

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"csg/geom"
	"csg/internal/parallel"
)

// A halfEdge is three times a triangle's index, plus the corner that it leaves.
type halfEdge int32

func (e halfEdge) triangle() int { return int(e / 3) }

func (e halfEdge) next() halfEdge {
	if e%3 == 2 {
		return e - 2
	}
	return e + 1
}

func (m *Mesh) from(e halfEdge) int32     { return m.Triangles[e/3][e%3] }
func (m *Mesh) to(e halfEdge) int32       { return m.from(e.next()) }
func (m *Mesh) opposite(e halfEdge) int32 { return m.from(e.next().next()) }

// A use is a half-edge as its lower vertex lists it.
type use struct {
	key  uint32 // the upper vertex, then a bit that is set if it leaves from there
	edge halfEdge
}

// edges yields, for each edge, the half-edges that run up it and down it.
func (m *Mesh) edges() iter.Seq2[[]use, []use] {
	return func(yield func(up, down []use) bool) {
		uses, ends := m.usesByVertex()
		start := int32(0)
		for _, end := range ends {
			around := uses[start:end]
			for start = end; len(around) > 0; {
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
func leading(uses []use, key uint32) (n int) {
	for n < len(uses) && uses[n].key <= key {
		n++
	}
	return n
}

func (m *Mesh) usesByVertex() (uses []use, ends []int32) {
	ends = make([]int32, len(m.Vertices)+1)
	for _, t := range m.Triangles {
		ends[min(t[0], t[1])+1]++
		ends[min(t[1], t[2])+1]++
		ends[min(t[2], t[0])+1]++
	}
	for i := range m.Vertices {
		ends[i+1] += ends[i]
	}
	uses = make([]use, 3*len(m.Triangles))
	for i, t := range m.Triangles {
		for corner, to := range [3]int32{t[1], t[2], t[0]} {
			from := t[corner]
			lower := min(from, to)
			uses[ends[lower]] = use{uint32(max(from, to))<<1 | uint32(to-from)>>31, halfEdge(3*i + corner)}
			ends[lower]++
		}
	}
	parallel.Ranges(len(m.Vertices), 4096, func(from, to int) {
		for i := from; i < to; i++ {
			start := int32(0)
			if i > 0 {
				start = ends[i-1]
			}
			sortUses(uses[start:ends[i]])
		}
	})
	return uses, ends
}

func sortUses(uses []use) {
	if len(uses) > 32 {
		slices.SortStableFunc(uses, func(a, b use) int { return cmp.Compare(a.key, b.key) })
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

// Validate returns an error that names the first broken rule, if any is: each
// triangle has three different, finite vertices, and each edge is used as often
// in one direction as in the other.
func (m *Mesh) Validate() error {
	for i, t := range m.Triangles {
		if lowest, highest := min(t[0], t[1], t[2]), max(t[0], t[1], t[2]); lowest < 0 || int(highest) >= len(m.Vertices) {
			return fmt.Errorf("triangle %d names a vertex that does not exist: %v", i, t)
		}
		if isCollapsed(t) {
			return fmt.Errorf("triangle %d has the same vertex twice: %v", i, t)
		}
	}
	if i := slices.IndexFunc(m.Vertices, func(v geom.Vec) bool { return !v.IsFinite() }); i >= 0 {
		return fmt.Errorf("vertex %d is not finite", i)
	}
	for up, down := range m.edges() {
		if len(up) != len(down) {
			return m.openEdge(up, down)
		}
	}
	return nil
}

func isCollapsed(t [3]int32) bool { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0] }

func (m *Mesh) openEdge(up, down []use) error {
	e := slices.Concat(up, down)[0].edge
	return fmt.Errorf("the edge of triangle %d from %v to %v is open", e.triangle(), m.Vertices[m.from(e)], m.Vertices[m.to(e)])
}
