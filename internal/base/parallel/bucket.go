package parallel

// BucketSort orders items stably by a key from 0 to keys−1, in linear time. Those with
// key k end up between starts[k] and starts[k+1].
//
// It is a counting sort in which two threads each count, and then place, one half of
// the items.
func BucketSort[T any](items []T, keys int, key func(*T) int32) (sorted []T, starts []int32) {
	halves := [2][]T{items[:len(items)/2], items[len(items)/2:]}
	next := [2][]int32{make([]int32, keys+1), make([]int32, keys+1)}
	const minParallel = 8192 // fewer items are sorted sooner than a thread starts
	both := For
	if len(items) < minParallel {
		both = func(_ int, do func(int)) { do(0); do(1) }
	}
	both(2, func(h int) {
		for i, half, counts := 0, halves[h], next[h]; i < len(half); i++ {
			counts[key(&half[i])+1]++
		}
	})
	// Turn the counts into positions: next[h][k+1] is where half h puts its next item with
	// key k. The second half's items come last in each bucket, so once they are placed,
	// next[1][k+1] is the start of bucket k+1.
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

// BucketRuns groups consecutive buckets into runs with enough items to give to a
// thread. It returns the first bucket of each run, followed by the number of buckets.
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

// Sample returns the i-th of n stratified samples of the numbers below count. Its
// position within its stratum is pseudo-random, so that the samples do not follow a
// regular pattern in the data.
func Sample(i, n, count int) int {
	const golden = 2654435761 // 2³² over the golden ratio, whose multiples scatter well
	from, to := i*count/n, (i+1)*count/n
	return from + int(uint32(i+1)*golden>>8)%(to-from)
}
