// Package scratch provides reusable memory for short-lived slices, so that inner loops
// make no garbage.
package scratch

// A Stack allocates slices that are freed together, the latest first. The zero
// value is ready to use.
type Stack[T any] struct {
	items []T
	top   int
}

// Alloc returns n items of unspecified content.
func (s *Stack[T]) Alloc(n int) []T {
	if s.top+n > len(s.items) {
		// Earlier slices keep the old array alive, so nothing is copied.
		s.items = make([]T, (s.top+n)*3/2+64)
	}
	s.top += n
	return s.items[s.top-n : s.top : s.top]
}

// Unalloc gives back the last n items of the latest slice.
func (s *Stack[T]) Unalloc(n int) { s.top -= n }

// Mark returns the state that Release goes back to.
func (s *Stack[T]) Mark() int { return s.top }

// Release frees everything allocated since the mark.
func (s *Stack[T]) Release(mark int) { s.top = mark }

// Resize returns n items of unspecified content, in buffer's array if they fit.
func Resize[T any](buffer []T, n int) []T {
	if n > cap(buffer) {
		return make([]T, n, n+n/2+8)
	}
	return buffer[:n]
}
