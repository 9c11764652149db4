package weld

import (
	"math"
	"testing"

	"csg/geom"
)

func TestExactTableKeepsNumbersAsItGrows(t *testing.T) {
	table := NewExact(0)
	for range 2 {
		for i := range int32(1000) {
			if got := table.Add(geom.V(float64(i%10), float64(i/10), 1)); got != i {
				t.Fatalf("point %d has number %d", i, got)
			}
		}
	}
	if got := table.Add(geom.V(0, 0, math.Nextafter(1, 2))); got != 1000 {
		t.Errorf("a point that differs in its last bit has number %d, want 1000", got)
	}
}
