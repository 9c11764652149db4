// Package scratch provides reusable memory for short-lived slices, so that inner loops
// make no garbage.
package scratch

// A Stack allocates slices that are freed together, the latest first. The zero
// value is ready to use.
type Stack[T any] struct {
	blocks [][]T
	block  int // the index of the block in use
	items  []T // that block
	top    int
	size   int // of all blocks
}

// Alloc returns n items of unspecified content.
func (s *Stack[T]) Alloc(n int) []T {
	if s.top+n > len(s.items) {
		s.nextBlock(n)
	}
	s.top += n
	return s.items[s.top-n : s.top : s.top]
}

// nextBlock moves on to a block with room for n items. Each new block adds half to the
// size, so there are few of them, and nothing is ever copied.
func (s *Stack[T]) nextBlock(n int) {
	if s.top > 0 {
		s.block++
	}
	if s.block == len(s.blocks) {
		s.blocks = append(s.blocks, nil)
	}
	if old := len(s.blocks[s.block]); old < n {
		s.blocks[s.block] = make([]T, max(n, s.size/2, 64))
		s.size += len(s.blocks[s.block]) - old
	}
	s.items, s.top = s.blocks[s.block], 0
}

// Unalloc gives back the last n items of the latest slice.
func (s *Stack[T]) Unalloc(n int) { s.top -= n }

// A Mark is a state of a Stack.
type Mark struct{ block, top int32 }

// Mark returns the state that Release goes back to.
func (s *Stack[T]) Mark() Mark { return Mark{int32(s.block), int32(s.top)} }

// Release frees everything allocated since the mark.
func (s *Stack[T]) Release(m Mark) {
	if s.top = int(m.top); s.block != int(m.block) {
		s.block, s.items = int(m.block), s.blocks[m.block]
	}
}

// Resize returns n items of unspecified content, in buffer's array if they fit.
func Resize[T any](buffer []T, n int) []T {
	if n > cap(buffer) {
		return make([]T, n, n+n/2+8)
	}
	return buffer[:n]
}
