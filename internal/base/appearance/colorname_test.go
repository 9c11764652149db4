package appearance

import (
	"fmt"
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
		if got, ok := ParseColor(text); got != want || ok != (want != color.NRGBA{}) {
			t.Errorf("%s: got %v, %v", text, got, ok)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{" Red", "#f80", "#0102038A", "#é"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, ok := ParseColor(text)
		if again, _ := ParseColor(fmt.Sprintf("#%02x%02x%02x%02x", c.R, c.G, c.B, c.A)); again != c || !ok && c != (color.NRGBA{}) {
			t.Errorf("%q gives %v, %v, and then %v", text, c, ok, again)
		}
	})
}
