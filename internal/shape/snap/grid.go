package snap

import (
	"math"
	"math/bits"
)

// A grid finds the entries near a place in four dimensions. It is a hash table of
// cubes of size 1, which are centred on whole numbers.
type grid struct {
	first   []int32 // for each hash, one more than the index of its latest entry
	entries []gridEntry
	shift   int
}

type gridEntry struct{ value, next int32 }

// gridSlack is how far from a place, on each axis, an entry is sure to be found.
const gridSlack = 1.0 / 16

var hashFactors = [4]uint64{0x9e3779b97f4a7c15, 0xc2b2ae3d27d4eb4f, 0xd6e8feb86659fd93, 0xa0761d6478bd642f}

func newGrid(capacity int) *grid {
	size := max(10, bits.Len(uint(capacity)))
	return &grid{make([]int32, 1<<size), make([]gridEntry, 0, capacity), 64 - size}
}

func (g *grid) add(at [4]float64, value int32) {
	var hash uint64
	for axis, x := range at {
		hash += uint64(int64(math.Floor(x+0.5))) * hashFactors[axis]
	}
	first := &g.first[hash>>g.shift]
	g.entries = append(g.entries, gridEntry{value, *first})
	*first = int32(len(g.entries))
}

// appendNear appends the values near a place, and some others.
func (g *grid) appendNear(values []int32, at [4]float64) []int32 {
	var hashes [16]uint64
	count := 1
	for axis, x := range at {
		low := math.Floor(x + 0.5 - gridSlack)
		for i := range count {
			hashes[i] += uint64(int64(low)) * hashFactors[axis]
		}
		if x+0.5+gridSlack >= low+1 {
			for i := range count {
				hashes[count+i] = hashes[i] + hashFactors[axis]
			}
			count *= 2
		}
	}
	for _, hash := range hashes[:count] {
		for i := g.first[hash>>g.shift]; i != 0; i = g.entries[i-1].next {
			values = append(values, g.entries[i-1].value)
		}
	}
	return values
}
