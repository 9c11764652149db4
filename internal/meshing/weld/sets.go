package weld

// Sets is a union-find structure. Each set is named by its smallest member.
type Sets []int32

// NewSets returns the numbers below n, each on its own.
func NewSets(n int) Sets { return Sets(nil).Reset(n) }

// Reset is NewSets in the memory of s.
func (s Sets) Reset(n int) Sets {
	if cap(s) < n {
		s = make(Sets, n)
	}
	s = s[:n]
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Find returns the smallest member of a's set.
func (s Sets) Find(a int32) int32 {
	for s[a] != a {
		s[a] = s[s[a]]
		a = s[a]
	}
	return a
}

// Unite makes one set of a's and b's.
func (s Sets) Unite(a, b int32) {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = min(a, b)
}
