package main

import (
	"io"
	"math"
	"strings"
	"testing"

	"csg/internal/app/model"
	"csg/render"
)

func FuzzFlagValues(f *testing.F) {
	for _, seed := range []string{"800x600", "30,-2e1", "z=0.5", "#20283080", "xray", `w="a"`, "t=0..<360", "2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var numbers []float64
		if width, height, err := parseSize(text); err == nil && (min(width, height) < 1 || max(width, height) > render.MaxSize) {
			t.Errorf("a size of %d by %d was taken", width, height)
		}
		if view, err := parseView(text); err == nil {
			numbers = append(numbers, view.Azimuth, view.Elevation)
		}
		if plane, err := parseSection(text); err == nil {
			numbers = append(numbers, plane.Offset)
		}
		if zoom, err := parseZoom(text); err == nil {
			numbers = append(numbers, zoom)
		}
		if sweep, ok := model.ParseSweep(text, 3); ok {
			numbers = append(numbers, sweep.Value(0), sweep.Value(1), sweep.Value(2))
		}
		for _, x := range numbers {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				t.Errorf("%v was taken", x)
			}
		}
		if background, err := parseBackground(text); err == nil && background == nil {
			t.Error("there is neither a colour nor an error")
		}
		if params, _ := parseDefinitions([]string{text}, false); params[""] != nil {
			t.Error("a param without a name was taken")
		}
	})
}

func FuzzArguments(f *testing.F) {
	f.Add("run a.csgs -o b.stl -Dw=1 --size=8x6 --ascii -- -c")
	f.Add("help info --json")
	f.Fuzz(func(t *testing.T, line string) {
		if args, err := normalize(newApp(io.Discard, io.Discard), strings.Split(line, " ")); err == nil && len(args) == 0 {
			t.Error("all arguments were lost")
		}
	})
}
