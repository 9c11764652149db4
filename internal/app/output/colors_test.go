package output

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"csg/internal/app/model"
	"csg/internal/base/diag"
)

const sign = `slab = box(30, 30, 3)
inlay = box(10, 10, 0.6).flush(slab, Z)
`

const inlaidSign = sign + `export sign = slab.color("navy") + inlay.color("white")`

// saved writes a script's file, and returns its path.
func saved(t *testing.T, script, extension string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a"+extension)
	check(t, os.WriteFile(path, exported(t, script, extension), 0o600))
	return path
}

func infoOf(t *testing.T, path string, options model.Options) model.Info {
	t.Helper()
	options.Strict = true
	m, err := model.Load(t.Context(), path, options)
	check(t, err)
	info, err := m.Info(t.Context())
	check(t, err)
	return info
}

func TestColoursComeBackFromA3MF(t *testing.T) {
	for name, script := range map[string]string{
		"an inlay":          inlaidSign,
		"a turned inlay":    sign + `export (slab.color("navy") + inlay.color("white")).rotate(x: 17, y: 33, z: 5).move(x: 40)`,
		"a curved border":   `export sphere(10).color("red") + sphere(6).move(x: 7, z: 1).color("#00ff0080") + box(30, 4, 2).color("gold")`,
		"a body within one": `export box(10, 10, 10).color("red") + sphere(2).move(z: 5).color("blue")`,
		"one colour":        `export box(1, 2, 3).color("red")`,
		"none":              `export box(1, 2, 3)`,
	} {
		var options model.Options
		options.ReadFile = func(string) ([]byte, error) { return []byte(script), nil }
		want, got := infoOf(t, "a.csgs", options), infoOf(t, saved(t, script, ".3mf"), model.Options{})
		isSame := func(a, b model.ColorInfo) bool { return a.Color == b.Color && math.Abs(a.Volume/b.Volume-1) < 1e-5 }
		if !slices.EqualFunc(got.Parts[0].Colors, want.Parts[0].Colors, isSame) {
			t.Errorf("%s: got %v, want %v", name, got.Parts[0].Colors, want.Parts[0].Colors)
		}
		if got.Shells != 1 || math.Abs(got.Area/want.Area-1) > 1e-5 {
			t.Errorf("%s: got %d shells and an area of %g, want one of %g", name, got.Shells, got.Area, want.Area)
		}
	}
}

func TestAnOBJHasAColourOnEachVertex(t *testing.T) {
	text := string(exported(t, inlaidSign, ".obj"))
	for _, line := range []string{"o sign_navy", "o sign_white", "v -15 -15 0 0 0 0.502", "v 5 5 3 1 1 1"} {
		if !strings.Contains(text, "\n"+line+"\n") {
			t.Errorf("the line %q is missing from\n%s", line, text)
		}
	}
	expect(t, math.Round(infoOf(t, saved(t, inlaidSign, ".obj"), model.Options{}).Volume), "2700")
}

func TestA3MFWarnsOfPartsInContact(t *testing.T) {
	for second, want := range map[string]int{
		`inlay`: 1, `box(20, 20, 1).on(slab)`: 1, `inlay.move(z: -1)`: 1,
		`inlay.on(slab).move(z: 0.2)`: 0, `slab.move(x: 30, y: 30)`: 0, `slab.move(x: 40)`: 0,
	} {
		var warnings []string
		var options model.Options
		options.ReadFile = func(string) ([]byte, error) {
			return []byte(sign + "export a = slab - inlay\nexport b = " + second), nil
		}
		options.Warn = func(d diag.Diagnostic) { warnings = append(warnings, d.Message) }
		m, err := model.Load(t.Context(), "a.csgs", options)
		check(t, err)
		folder := t.TempDir()
		check(t, Plan{paths: []string{filepath.Join(folder, "a.3mf"), filepath.Join(folder, "a.stl")}}.Write(t.Context(), m))
		if len(warnings) != want {
			t.Errorf("%s: got the warnings %q, want %d", second, warnings, want)
		}
	}
}

func TestPrusaSlicerPrintsAnInlayWithTheSecondExtruder(t *testing.T) {
	slicer, err := exec.LookPath("prusa-slicer")
	if err != nil && os.Getenv("CSG_REQUIRE_SLICER") == "" {
		t.Skip("prusa-slicer is not installed")
	}
	check(t, err)
	folder := t.TempDir()
	gcode := filepath.Join(folder, "a.gcode")
	output, err := exec.CommandContext(t.Context(), slicer, "--datadir", folder, "--export-gcode", "--output", gcode,
		"--nozzle-diameter", "0.4,0.4", "--layer-height", "0.2", "--first-layer-height", "0.2", "--skirts", "0", "--center", "100,100",
		saved(t, inlaidSign, ".3mf")).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	text, err := os.ReadFile(gcode)
	check(t, err)
	layers := layersByTool(string(text))
	expect(t, layers["T1"], "[2.6 2.8 3]")
	expect(t, fmt.Sprint(len(layers["T0"]), len(layers)), "15 2")
}

// layersByTool returns the heights at which each tool extrudes along a line.
func layersByTool(gcode string) map[string][]string {
	layers, tool, height := map[string][]string{}, "T0", ""
	for line := range strings.Lines(gcode) {
		switch line = strings.TrimSpace(line); {
		case strings.HasPrefix(line, ";Z:"):
			height = line[len(";Z:"):]
		case strings.HasPrefix(line, "T"):
			tool = line
		case strings.HasPrefix(line, "G1 X") && strings.Contains(line, " E") && !slices.Contains(layers[tool], height):
			layers[tool] = append(layers[tool], height)
		}
	}
	return layers
}
