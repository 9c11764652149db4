package weld

import (
	"math"
	"math/bits"

	"csg/geom"
)

// An ExactTable is a Table for points with the same bits, which it finds several
// times faster. It grows as needed.
type ExactTable struct {
	Points []geom.Vec
	slots  []int32 // a point's number plus one; at most half are taken
}

// NewExact returns a table with room for count points.
func NewExact(count int) *ExactTable {
	return &ExactTable{make([]geom.Vec, 0, count), make([]int32, 2<<bits.Len(uint(count)))}
}

// Add returns the number of the finite point p, which is new if p is.
func (t *ExactTable) Add(p geom.Vec) int32 {
	slot := t.find(p)
	if *slot != 0 {
		return *slot - 1
	}
	t.Points = append(t.Points, p)
	*slot = int32(len(t.Points))
	if 2*len(t.Points) > len(t.slots) {
		t.grow()
	}
	return int32(len(t.Points) - 1)
}

// find returns the slot that holds p, or else a free one.
func (t *ExactTable) find(p geom.Vec) *int32 {
	mask := uint32(len(t.slots) - 1)
	for i := hash(foldedBits(p.X), foldedBits(p.Y), foldedBits(p.Z)); ; i++ {
		if slot := &t.slots[i&mask]; *slot == 0 || t.Points[*slot-1] == p {
			return slot
		}
	}
}

func (t *ExactTable) grow() {
	t.slots = make([]int32, 2*len(t.slots))
	for i, p := range t.Points {
		*t.find(p) = int32(i + 1)
	}
}

// foldedBits mixes a number's high bits into the low ones, which are often all zero.
func foldedBits(x float64) int64 {
	b := math.Float64bits(x)
	return int64(b ^ b>>32)
}
