package openscad

import (
	"math"
	"os"
	"strings"
	"testing"

	"csg/geom"
	"csg/internal/base/diag"
	"csg/internal/format/importer"
)

// boundsWithFile builds a model in which every file has the same content.
func boundsWithFile(t *testing.T, text, content string) (box geom.Box, warnings string) {
	t.Helper()
	read := func(string) ([]byte, error) { return []byte(content), nil }
	model, err := Parse(t.Context(), "a.csg", text, importer.NewFiles(read, func(d diag.Diagnostic) { warnings += d.Message }))
	if err == nil {
		box, err = model.Solid.Bounds(t.Context())
	}
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return box, warnings
}

func TestTextIsPlacedAsInOpenSCAD(t *testing.T) {
	t.Setenv("CSG_FONT_PATH", t.TempDir())
	// The corners of the ink, as OpenSCAD 2021.01 gives them for this font.
	for arguments, want := range map[string][4]float64{
		`text = "Hig"`: {1.119, -2.848, 19.860, 10.172},
		`text = "Hig", size = 20, spacing = 2, halign = "right", valign = "top"`: {-80.493, -25.571, -16.733, 0.469},
		`text = "Hig", halign = "center", valign = "center"`:                     {-9.222, -6.423, 9.518, 6.597},
		`text = "Hig", direction = "rtl", valign = "bottom"`:                     {0.631, -0.061, 19.792, 12.959},
		`text = "Hig", direction = "ttb", halign = "center"`:                     {-7.585, -37.816, 0.200, -1.401},
		`text = "Hig", direction = "btt", valign = "top"`:                        {-3.779, 1.636, 4.006, 37.926},
	} {
		box, _ := boundsWithFile(t, `linear_extrude(1) text(font = "Go", `+arguments+");", "")
		for i, got := range []float64{box.Min.X, box.Min.Y, box.Max.X, box.Max.Y} {
			if math.Abs(got-want[i]) > 0.02 {
				t.Errorf("%s: got %v, want %v", arguments, box, want)
			}
		}
	}
}

func TestWhatTextLacksIsNamed(t *testing.T) {
	t.Setenv("CSG_FONT_PATH", t.TempDir())
	_, warnings := boundsWithFile(t, `linear_extrude(1) text("a中", font = "Go:style=Thin");`, "")
	if !strings.Contains(warnings, `no style "Thin"`) || !strings.Contains(warnings, "U+4E2D") {
		t.Errorf("got the warnings %q", warnings)
	}
	_, err := Parse(t.Context(), "a.csg", `linear_extrude(1) text("a");`, importer.NewFiles(os.ReadFile, nil))
	if err == nil || !strings.Contains(err.Error(), `"Liberation Sans" is not installed`) {
		t.Errorf("got %v", err)
	}
}
