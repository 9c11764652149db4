// This file sorts by small whole numbers, in linear time.

package parallel

// BucketSort orders items stably by a key below keys. Those with key k end up between
// starts[k] and starts[k+1].
func BucketSort[T any](items []T, keys int, key func(*T) int32) (sorted []T, starts []int32) {
	halves := [2][]T{items[:len(items)/2], items[len(items)/2:]}
	next, both := [2][]int32{make([]int32, keys+1), make([]int32, keys+1)}, For
	if len(items) < 8192 {
		both = func(_ int, do func(int)) { do(0); do(1) }
	}
	both(2, func(h int) {
		for i, half, counts := 0, halves[h], next[h]; i < len(half); i++ {
			counts[key(&half[i])+1]++
		}
	})
	// The place for key k is counted up at k+1, so that the second half's ends
	// there as the start of the next key.
	for k, total := 1, int32(0); k <= keys; k++ {
		first, second := next[0][k], next[1][k]
		next[0][k], next[1][k], total = total, total+first, total+first+second
	}
	sorted = make([]T, len(items))
	both(2, func(h int) {
		for i, half, places := 0, halves[h], next[h]; i < len(half); i++ {
			place := &places[key(&half[i])+1]
			sorted[*place] = half[i]
			*place++
		}
	})
	return sorted, next[1]
}

// BucketRuns divides buckets into runs that are each worth handing to a thread, and
// returns the first bucket of each run, then the number of buckets.
func BucketRuns(starts []int32) []int {
	const size = 2048
	cuts := []int{0}
	for i := 1; i < len(starts); i++ {
		if starts[i]-starts[cuts[len(cuts)-1]] >= size || i == len(starts)-1 {
			cuts = append(cuts, i)
		}
	}
	return cuts
}

// Sample divides the numbers below count into n buckets, and picks one from the
// i-th. Its place there is irregular, so as not to fall in step with a pattern.
func Sample(i, n, count int) int {
	const golden = 2654435761 // 2³² over the golden ratio, whose multiples scatter well
	from, to := i*count/n, (i+1)*count/n
	return from + int(uint32(i+1)*golden>>8)%(to-from)
}
