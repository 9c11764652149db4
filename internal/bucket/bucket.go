// Package bucket sorts by small whole numbers, in linear time.
package bucket

// Sort orders items stably by a key below keys. Those with key k end up between
// starts[k] and starts[k+1].
func Sort[T any](items []T, keys int, key func(*T) int32) (sorted []T, starts []int32) {
	starts = make([]int32, keys+2)
	for i := range items {
		starts[key(&items[i])+2]++
	}
	for k := 2; k < len(starts); k++ {
		starts[k] += starts[k-1]
	}
	sorted = make([]T, len(items))
	for i := range items {
		next := &starts[key(&items[i])+1]
		sorted[*next] = items[i]
		*next++
	}
	return sorted, starts[:keys+1]
}

// Runs divides buckets into runs that are each worth handing to a thread, and
// returns the first bucket of each run, then the number of buckets.
func Runs(starts []int32) []int {
	const size = 2048
	cuts := []int{0}
	for i := 1; i < len(starts); i++ {
		if starts[i]-starts[cuts[len(cuts)-1]] >= size || i == len(starts)-1 {
			cuts = append(cuts, i)
		}
	}
	return cuts
}
