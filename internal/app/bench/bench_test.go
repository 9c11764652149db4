package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"csg/internal/openscad"
)

// TestMain lets the test binary stand in for a modeler: "mock BEHAVIOUR IN OUT".
func TestMain(m *testing.M) {
	if len(os.Args) == 5 && os.Args[1] == "mock" {
		if err := mockModeler(os.Args[2], os.Args[3], os.Args[4]); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		return
	}
	m.Run()
}

// mockModeler appends its behaviour to the input file. If that is a number, it
// writes the one face of a tetrahedron of that volume that misses the origin.
func mockModeler(behaviour, in, out string) error {
	log, _ := os.ReadFile(in)
	if err := os.WriteFile(in, append(log, behaviour+" "...), 0o666); err != nil {
		return err
	}
	switch behaviour {
	case "silent":
		return nil
	case "hang":
		time.Sleep(time.Hour)
	}
	volume, err := strconv.ParseFloat(behaviour, 64)
	if err != nil {
		return errors.New("unknown node")
	}
	const text = "solid mock\nfacet normal 0 0 0\nouter loop\nvertex 6 0 0\nvertex 0 1 0\nvertex 0 0 %v\nendloop\nendfacet\nendsolid mock\n"
	return os.WriteFile(out, fmt.Appendf(nil, text, volume), 0o666)
}

func mockTimer(t *testing.T, behaviours ...string) (mocks timer, input string) {
	mocks = timer{runs: 2, timeout: time.Hour, output: filepath.Join(t.TempDir(), "out.stl")}
	for _, b := range behaviours {
		mocks.modelers = append(mocks.modelers, modeler{b, []string{os.Args[0], "mock", b, "{in}", "{out}"}})
	}
	return mocks, filepath.Join(t.TempDir(), "two words.csg")
}

func TestModelersTakeTurnsUntilTheyFail(t *testing.T) {
	mocks, input := mockTimer(t, "100", "silent", "100.0001", "100.01", "broken")
	results := mocks.compare(t.Context(), input)
	if log, _ := os.ReadFile(input); string(log) != "100 silent 100.0001 100.01 broken 100 100.0001 " {
		t.Errorf("the runs were %q", log)
	}
	for i, want := range []string{"<nil>", "cannot read the STL file", "<nil>", "volume differs: 100.01, not 100", "unknown node"} {
		if got := fmt.Sprint(results[i].err); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", mocks.modelers[i].name, got, want)
		}
	}
	if peak := results[0].peakBytes; runtime.GOOS != "windows" && (peak < 1<<20 || peak > 1<<30) {
		t.Errorf("the peak is %d bytes, want some megabytes", peak)
	}
}

func TestTimeoutIsAResultButAFailureIsAnError(t *testing.T) {
	mocks, input := mockTimer(t, "hang")
	mocks.timeout = time.Millisecond
	o := options{workloads: []workload{{name: "part", path: input}}}
	var out strings.Builder
	if err := timeWorkloads(t.Context(), o, mocks, &out); err != nil || !strings.Contains(out.String(), "| part | timed out |") {
		t.Errorf("got %v and\n%s", err, &out)
	}
	mocks, _ = mockTimer(t, "1", "2")
	if err := timeWorkloads(t.Context(), o, mocks, io.Discard); !errors.Is(err, errVolume) || !strings.Contains(err.Error(), "2 on part") {
		t.Errorf("got %v, want the modeler and the workload whose volume differs", err)
	}
}

func TestTable(t *testing.T) {
	modelers := []modeler{{name: "csg"}, {name: "a|b"}}
	rows := [][]result{
		{{seconds: []float64{9, 1, 2}, peakBytes: 5 << 20}, {seconds: []float64{1}}},
		{{seconds: []float64{1}}, {seconds: []float64{9, 7}}},
		{{seconds: []float64{1}}, {seconds: []float64{1}, err: errVolume}},
		{{err: io.EOF}, {seconds: []float64{1}}},
	}
	got := header(modelers)
	for i, results := range rows {
		got += row(strconv.Itoa(i), results)
	}
	got += footer(modelers, rows)
	const want = `| workload | csg | a\|b | ratio |
|---|--:|--:|--:|
| 0 | 2.000 (5) | 1.000 | 2.00 |
| 1 | 1.000 | 8.000 | 0.12 |
| 2 | 1.000 | volume differs |  |
| 3 | failed | 1.000 |  |

Median seconds, with peak megabytes in brackets.
csg takes **0.50** times the time of a|b, as a geometric mean over 2 of 4 workloads.
`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestBadArguments(t *testing.T) {
	for want, arguments := range map[string][]string{
		"-scale must be":      {"-scale", "NaN"},
		"must be above 0":     {"-runs", "0"},
		"no workload matches": {"-only", "teapot"},
		"missing closing":     {"-only", "("},
		"neither a .csg file": {"other=modeler {in}"},
		"no-such-modeler":     {"other=./no-such-modeler {in} {out}"},
		"missing.CSG":         {"missing.CSG"},
		"flags come before":   {"other=go {in} {out}", "-runs", "1"},
	} {
		if _, err := parseArguments(arguments, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", arguments, err, want)
		}
	}
}

func TestBenchBuildsAndRunsCsg(t *testing.T) {
	folder := t.TempDir()
	own := filepath.Join(folder, "a=b.csg")
	if err := os.WriteFile(own, []byte(cube(1, 2, 3)), 0o666); err != nil {
		t.Fatal(err)
	}
	o, err := parseArguments([]string{"-runs", "1", "-scale", "0.01", "-keep", folder, own}, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	o.timeout = time.Hour
	var out strings.Builder
	if err := bench(t.Context(), o, &out); err != nil {
		t.Fatal(err)
	}
	if rows := regexp.MustCompile(`(?m)^\| \S+ \| \d+\.\d{3}`).FindAllString(out.String(), -1); len(rows) != len(generated)+1 {
		t.Errorf("want a time for each workload, got\n%s", &out)
	}
	if kept, _ := os.ReadFile(filepath.Join(folder, "plate.csg")); string(kept) != plate(0.01) {
		t.Errorf("the plate was not kept at its scale:\n%s", kept)
	}
}

// The published times hold for these amounts of geometry.
func TestWorkloadSizes(t *testing.T) {
	for _, c := range []struct {
		name, text, node string
		want             int
	}{
		{"enclosure", enclosure(1), "cylinder(", 35},
		{"plate", plate(1), "cylinder(", 2500},
		{"plate × 4", plate(4), "cylinder(", 10000},
		{"sponge", sponge(1), "cube(", 1 + 3*(1+8+64+512)},
		{"spheres", spheres(1), "$fn = 360,", 2},
		{"beads", beads(1), "sphere(", 1000},
		{"beads × 8", beads(8), "sphere(", 8000},
		{"struts", struts(1), "cylinder(", 864},
		{"milling", milling(1), "sphere(", 1000},
		{"knot", knot(1), "hull(", 200},
		{"rounded", rounded(1), "$fn = 24,", 3},
	} {
		if got := strings.Count(c.text, c.node); got != c.want {
			t.Errorf("%s has %q %d times, want %d", c.name, c.node, got, c.want)
		}
	}
}

func TestWorkloadVolumes(t *testing.T) {
	holeArea := 16 * 1.5 * 1.5 * math.Sin(math.Pi/16)
	for text, want := range map[string]float64{
		plate(0.01):  3 * (20*20 - 25*holeArea),
		sponge(0.01): 81 * 81 * 81 * (20.0 / 27) * (20.0 / 27),
	} {
		model, err := openscad.Parse(t.Context(), "workload.csg", text, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := model.Solid.Measure(t.Context()); err != nil || math.Abs(got.Volume-want) > 1e-9*want {
			t.Errorf("the volume is %v, want %v: %v", got.Volume, want, err)
		}
	}
}
