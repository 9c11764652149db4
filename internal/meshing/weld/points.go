package weld

import (
	"math"

	"csg/geom"
	"csg/internal/base/parallel"
)

// Points is a Table for many points at once. It returns each point's number, in
// the order of their first appearance, and the index of each number's first point.
//
// It divides the points into shards that fit the processor's cache, and welds the
// shards in parallel. Space is cut into thick slabs, and each slab is hashed to a
// shard. Equal points always share a shard, and near ones almost always do.
func Points(points []geom.Vec, radius float64) (numbers, firsts []int32) {
	numbers = make([]int32, len(points))
	members, starts := shard(points, radius)
	type state struct {
		Table
		firsts []int32
	}
	parallel.With(len(starts)-1, func(s *state, i int) {
		s.reset(int(starts[i+1]-starts[i]), radius)
		s.firsts = s.firsts[:0]
		for _, index := range members[starts[i]:starts[i+1]] {
			number := s.Add(points[index])
			if int(number) == len(s.firsts) {
				s.firsts = append(s.firsts, index)
			}
			numbers[index] = s.firsts[number]
		}
	})
	firsts = members[:0]
	for i, first := range numbers {
		if int(first) == i {
			numbers[i], firsts = int32(len(firsts)), append(firsts, first)
		} else {
			numbers[i] = numbers[first]
		}
	}
	return numbers, firsts
}

// Distinct is Points for a caller that wants the points themselves.
func Distinct(points []geom.Vec, radius float64) (numbers []int32, distinct []geom.Vec) {
	numbers, firsts := Points(points, radius)
	distinct = make([]geom.Vec, len(firsts))
	for i, first := range firsts {
		distinct[i] = points[first]
	}
	return numbers, distinct
}

// slabThickness is in multiples of the radius. About one in this many pairs of
// near points is divided by a slab's border, and so is not welded.
const slabThickness = 1e6

// shard lists the points' indexes, with shard i from starts[i] to starts[i+1].
// The slabs have an arbitrary direction and offset, which no model's faces share.
func shard(points []geom.Vec, radius float64) (members, starts []int32) {
	count := min(256, 1+len(points)/8192)
	indexes := make([]int32, len(points))
	shards, across := make([]uint8, len(points)), geom.V(0.5772156649, 0.6601618158, 0.4804530139).Scale(1/(slabThickness*radius))
	parallel.Ranges(len(points), 32768, func(from, to int) {
		for i := from; i < to; i++ {
			slab := int64(math.Floor(points[i].Dot(across) + 0.3183098862))
			indexes[i], shards[i] = int32(i), uint8(uint64(hash(slab, 0, 0))*uint64(count)>>32)
		}
	})
	return parallel.BucketSort(indexes, count, func(i *int32) int32 { return int32(shards[*i]) })
}
