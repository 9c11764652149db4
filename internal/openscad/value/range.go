package value

import (
	"cmp"
	"math"
)

// A Range is the numbers from Begin to End, a Step apart.
type Range struct{ Begin, Step, End float64 }

// Count returns how many numbers the range has, which may be infinite.
func (r Range) Count() float64 {
	switch {
	case math.IsNaN(r.Begin) || math.IsNaN(r.Step) || math.IsNaN(r.End):
		return 0
	case r.Step < 0 && r.Begin < r.End, r.Step >= 0 && r.Begin > r.End:
		return 0
	case r.Begin == r.End || math.IsInf(r.Step, 0):
		return 1
	case r.Step == 0:
		return math.Inf(1)
	}
	// A quotient that falls one bit short of a whole number still reaches the end.
	return math.Floor(math.Nextafter((r.End-r.Begin)/r.Step, math.Inf(1))) + 1
}

// At returns the range's number with this index.
func (r Range) At(i int) float64 {
	if i == 0 {
		return r.Begin
	}
	return r.Begin + float64(r.Step*float64(i))
}

// compare orders ranges by their numbers, so all that are empty are equal.
func (r Range) compare(s Range) int {
	n, m := r.Count(), s.Count()
	if n == 0 || m == 0 {
		return cmp.Compare(n, m)
	}
	return cmp.Or(cmp.Compare(r.Begin, s.Begin), cmp.Compare(r.Step, s.Step), cmp.Compare(n, m))
}
