package output

import (
	"image/gif"
	"os"
	"path/filepath"
	"testing"

	"csg/internal/app/model"
	"csg/render"
	"csg/solid"
)

// animated writes the script's frames for t from 0 to 30, and counts what had to be built.
func animated(t *testing.T, source string, frames int) (_ *gif.GIF, builds int) {
	t.Helper()
	animation := &model.Animation{Sweep: model.Sweep{Param: "t", To: 30, Frames: frames}, Path: "a.csgs"}
	animation.Options.ReadFile = func(string) ([]byte, error) { return []byte("param t = 0\n" + source), nil }
	path, cache := filepath.Join(t.TempDir(), "a.gif"), solid.NewCache(1<<26)
	plan := Plan{[]string{path}, Options{Picture: render.Options{Width: 120, Height: 60, View: &render.View{}}}}
	if err := plan.WriteAnimation(solid.WithCache(t.Context(), cache), animation); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	decoded, err := gif.DecodeAll(file)
	if err != nil || len(decoded.Image) != frames {
		t.Fatalf("cannot read %d frames: %v", frames, err)
	}
	return decoded, cache.Builds()
}

func TestOnlyWhatChangesIsBuiltAgain(t *testing.T) {
	const still = "export a = box(9, 9, 9) - cylinder(2, 9)\nexport b = (box(5, 5, 5) - cylinder(1, 5))"
	for source, want := range map[string]int{
		still:                         0,
		still + ".move(x: t)":         1, // its surface, from the same tree
		still + " - box(1 + t, 1, 5)": 3, // the cutter, the tree and its surface
	} {
		_, few := animated(t, source, 2)
		if _, many := animated(t, source, 12); few == 0 || many-few > 10*want || want > 0 && many == few {
			t.Errorf("%s\ntakes %d builds for 2 frames and %d for 12, want at most %d a frame", source, few, many, want)
		}
	}
}

func TestTheCameraIsSteadyAndHoldsAllFrames(t *testing.T) {
	animation, _ := animated(t, "export a = box(9, 9, 9)\nexport b = box(5, 5, 5).move(x: 20 + t)", 3)
	first := animation.Image[0]
	for i, frame := range animation.Image {
		differs := false
		for p, index := range frame.Pix {
			x := p % frame.Stride
			if index != first.Pix[p] && (x < 40 || x == 119) {
				t.Fatalf("column %d changes in frame %d", x, i)
			}
			differs = differs || index != first.Pix[p]
		}
		if differs != (i > 0) {
			t.Errorf("frame %d differs from the first: %v", i, differs)
		}
	}
}
