package model

import (
	"slices"
	"testing"
)

func TestSweeps(t *testing.T) {
	for text, want := range map[string][]float64{
		"a=0..90": {0, 30, 60, 90}, "a=0..<360": {0, 90, 180, 270}, "a = 0.1 .. 0.4": {0.1, 0.2, 0.3, 0.4}, "a=3..-3": {3, 1, -1, -3}, "a=5..9": {5},
	} {
		sweep, ok := ParseSweep(text, len(want))
		var got []float64
		for i := range sweep.Frames {
			got = append(got, sweep.Value(i))
		}
		if !ok || sweep.Param != "a" || !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{"", "a", "=0..1", "a=1", "a=0..", "a=0...5", "a=0..inf", "a=nan..1", "a=0..1..2"} {
		if _, ok := ParseSweep(text, 2); ok {
			t.Errorf("%q is accepted", text)
		}
	}
}
