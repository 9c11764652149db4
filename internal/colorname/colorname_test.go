package colorname

import (
	"image/color"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]color.NRGBA{
		"SteelBlue": {70, 130, 180, 255},
		"#4682B4":   {70, 130, 180, 255},
		"#f80":      {255, 136, 0, 255},
		"#01020380": {1, 2, 3, 128},
		"#12345":    {},
		"#ggg":      {},
		"#":         {},
		"blurple":   {},
	} {
		if got, ok := Parse(text); got != want || ok != (want != color.NRGBA{}) {
			t.Errorf("%s: got %v, %v", text, got, ok)
		}
	}
}
