// Package weld gives one number to points, or planes, that nearly agree.
//
// It uses spatial hashing. Space is divided into a grid of cells that are much
// larger than the weld radius, and a hash table holds the points by their cell. A
// new point is compared with those in its own cell, and with those in a
// neighbouring cell only if it lies within the radius of the border. It takes
// the number of the first match, and points never move.
package weld

import (
	"math"
	"math/bits"

	"csg/geom"
)

// A Table numbers points in the order in which it first meets them.
type Table struct {
	Points []geom.Vec

	radius float64
	scale  float64 // grid cells in a unit of length
	slots  []slot
}

// A slot holds a point's number plus one, and its grid cell's hash. Comparing the
// hash first avoids most reads of the point itself.
type slot struct {
	number int32
	hash   uint32
}

// cellSize is in multiples of the radius. With large cells, few points lie so
// near a border that the next cell must be searched too.
const cellSize = 256

// New returns a table for up to count points, in which those that differ by at
// most radius in each coordinate are merged. The radius must be above zero.
func New(count int, radius float64) *Table {
	t := new(Table)
	t.reset(count, radius)
	return t
}

func (t *Table) reset(count int, radius float64) {
	t.Points, t.radius, t.scale = t.Points[:0], radius, 1/(cellSize*radius)
	if size := 1 << bits.Len(uint(count+count/4)); size > len(t.slots) {
		t.slots = make([]slot, size)
	} else {
		clear(t.slots)
	}
}

// Add returns the number of a point near p, which is new if there is none.
func (t *Table) Add(p geom.Vec) int32 {
	// An arbitrary offset keeps round coordinates away from the borders of cells.
	g := p.Scale(t.scale).Add(geom.V(0.4342944819, 0.4342944819, 0.4342944819))
	x, nearX := locate(g.X)
	y, nearY := locate(g.Y)
	z, nearZ := locate(g.Z)
	number, free := t.find(p, x, y, z)
	for i := int64(1); i < 8 && number < 0 && nearX|nearY|nearZ != 0; i++ {
		number, _ = t.find(p, x+nearX*(i&1), y+nearY*(i>>1&1), z+nearZ*(i>>2))
	}
	if number >= 0 {
		return number
	}
	t.Points = append(t.Points, p)
	*free = slot{int32(len(t.Points)), hash(x, y, z)}
	return free.number - 1
}

// locate returns a coordinate's cell, and the step to a neighbour within the radius.
func locate(g float64) (index, near int64) {
	floor := math.Floor(g)
	switch rest := g - floor; {
	case rest < 1.0/cellSize:
		near = -1
	case rest > 1-1.0/cellSize:
		near = 1
	}
	return int64(floor), near
}

// find returns the number of a point near p in a cell, or −1 and a free slot.
func (t *Table) find(p geom.Vec, x, y, z int64) (int32, *slot) {
	h, mask := hash(x, y, z), uint32(len(t.slots)-1)
	for i := h; ; i++ {
		s := &t.slots[i&mask]
		if s.number == 0 {
			return -1, s
		}
		if s.hash == h && Near(t.Points[s.number-1], p, t.radius) {
			return s.number - 1, nil
		}
	}
}

// Near reports whether no coordinate differs by more than radius.
func Near(a, b geom.Vec, radius float64) bool {
	return math.Abs(a.X-b.X) <= radius && math.Abs(a.Y-b.Y) <= radius && math.Abs(a.Z-b.Z) <= radius
}

// hash mixes a cell's indexes by multiplying them with large odd numbers.
func hash(x, y, z int64) uint32 {
	h := uint64(x)*0x9E3779B97F4A7C15 + uint64(y)*0xC2B2AE3D27D4EB4F + uint64(z)*0x165667B19E3779F9
	return uint32((h ^ h>>29) * 0xBF58476D1CE4E5B9 >> 32)
}
