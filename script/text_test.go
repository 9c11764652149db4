package script_test

import (
	"testing"

	"csg/script"
)

func TestTextAndHeightmapSizes(t *testing.T) {
	mustModel(t, `
fn near(a, b) = abs(a - b) < 1e-6
assert near(text("H", size: 7).size.y, 7)
assert text("H", font: "Go:style=Bold").area > text("H").area
assert text("H", align: "right").max.x < 0
assert not text("O").contains(text("O").center)
hill = heightmap("hill.dat", width: 60, height: 8, base: 2)
assert near(norm(hill.min - [-30, -30, 0]), 0) and near(hill.max.z, 10)
assert near(hill.volume, 3600 * (2 + 8 / 4))
assert near(heightmap("hill.dat", 60, 8, invert: true).volume, 3600 * (1 + 8 * 3 / 4))
export hill`, script.Options{})
}

func TestTextFaults(t *testing.T) {
	t.Setenv("CSG_FONT_PATH", t.TempDir())
	for text, want := range map[string]string{
		`text("a", font: "Nowhere")`:  `"Nowhere" is not installed`,
		`text("a", font: "gone.ttf")`: "gone.ttf: cannot read it",
		`text("中")`:                   "U+4E2D",
	} {
		_, err := runText(t, text+".extrude(1)", script.Options{})
		wantFault(t, err, want)
	}
}
