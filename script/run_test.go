package script_test

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"io/fs"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"csg/script"
)

func mustModel(t *testing.T, text string, options script.Options) *script.Model {
	t.Helper()
	model, err := runText(t, text, options)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func wantFault(t *testing.T, err error, want string) {
	t.Helper()
	if _, ok := errors.AsType[script.Errors](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("got %.300v, want Errors with %q", err, want)
	}
}

func TestParts(t *testing.T) {
	model := mustModel(t, `a = box(2, 2, 2)
export a - box(1, 1, 1).color("red")
export lid = a + [a.color("#102030", alpha: 0.2), a.color("red")].move(z: 1)
for i in 1..2 { export "peg-{i}" = lid.color("blue") }`, script.Options{})
	var got []string
	for _, part := range model.Parts {
		got = append(got, fmt.Sprint(part.Name, part.Color, part.Place.Line))
	}
	want := []string{"case{0 0 0 0} 2", "lid{16 32 48 51} 3", "peg-1{0 0 255 255} 4", "peg-2{0 0 255 255} 4"}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLastShapeIsTheResult(t *testing.T) {
	model := mustModel(t, "if 1 > 2 { sphere(1) } else { box(1, 1, 1).color(\"red\") }\nprint(1)\nfn f() = 1", script.Options{})
	if len(model.Parts) != 1 || model.Parts[0].Color != (color.NRGBA{R: 255, A: 255}) {
		t.Errorf("got %+v, want the red box", model.Parts)
	}
}

const withParams = `param width = 60 in 30..120; # outer  width
param n = 0.2 in 0..<1 step 0.1
# not a description
param vents = true
param screw = "m3" in ["m3", "m4", "5"]
export box(width, 1, 1)`

func TestParams(t *testing.T) {
	model := mustModel(t, withParams, script.Options{Params: map[string]any{"width": 80, "n": " 0.7", "vents": "False", "screw": "5"}})
	want := []script.Param{
		{Name: "width", Description: "outer width", Value: 80.0, Default: 60.0, Range: &script.Range{Min: 30, Max: 120}},
		{Name: "n", Value: 0.7, Default: 0.2, Range: &script.Range{Max: 1, Step: 0.1, ExcludesMax: true}},
		{Name: "vents", Value: false, Default: true},
		{Name: "screw", Value: "5", Default: "m3", Choices: []any{"m3", "m4", "5"}},
	}
	if !reflect.DeepEqual(model.Params, want) {
		t.Errorf("got %+v, want %+v", model.Params, want)
	}
}

func TestBadOverrides(t *testing.T) {
	for _, c := range []struct {
		name  string
		value any
		want  string
	}{
		{"widht", 1, "case.csgs: unknown param widht; the script has width, n, vents, screw (did you mean width?)"},
		{"width", 121, ":1:7: width is 121, which is outside its range 30..120"},
		{"width", "wide", `:1:7: the param width must be a number, not "wide"`},
		{"width", "NaN", `:1:7: the param width must be a number, not "NaN"`},
		{"width", nil, ":1:7: the param width must be a number"},
		{"n", 1, ":2:7: n is 1, which is outside its range 0..<1 step 0.1"},
		{"n", 0.25, ":2:7: n is 0.25, which is outside its range 0..<1 step 0.1"},
		{"vents", 1.0, ":4:7: the param vents must be true or false, not 1"},
		{"screw", "m5", `:5:7: screw is "m5", which is not one of its choices ["m3", "m4", "5"]`},
	} {
		_, err := runText(t, withParams, script.Options{Params: map[string]any{c.name: c.value}})
		wantFault(t, err, c.want)
	}
}

func TestPrint(t *testing.T) {
	var out strings.Builder
	mustModel(t, `print("a", 2, 0.1 + 0.2, -0, [1, "b", none], {k: true}, box(1, 1, 1), print)
print()
box(1, 1, 1)`, script.Options{Output: &out})
	if want := "a 2 0.3 0 [1, \"b\", none] {k: true} solid function\n\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestPrecision(t *testing.T) {
	mustModel(t, "a = cylinder(10, 1)\nassert a.volume < 300\na", script.Options{Precision: 1})
	mustModel(t, "a = cylinder(10, 1)\nassert a.volume > 313\na", script.Options{})
}

func TestHoweverItWasSaved(t *testing.T) {
	const clean = "# Größe\nhöhe = 6\nprint(\"ö é\", höhe)\nexport box(1, 1, höhe)\n"
	wide := "\xFF\xFE"
	for _, unit := range utf16.Encode([]rune(clean)) {
		wide += string([]byte{byte(unit), byte(unit >> 8)})
	}
	for name, text := range map[string]string{
		"mark":         "\uFEFF" + clean,
		"CR LF":        strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":           strings.ReplaceAll(clean, "\n", "\r"),
		"no-break":     strings.ReplaceAll(clean, " ", "\u00A0"),
		"zero width":   strings.ReplaceAll(clean, "(", "(\u200B"),
		"semicolons":   strings.ReplaceAll(clean, "\n", ";\n"),
		"decomposed":   strings.Replace(clean, "höhe", "ho\u0308he", 1),
		"Windows-1252": strings.NewReplacer("ö", "\xF6", "ß", "\xDF", "é", "\xE9").Replace(clean),
		"UTF-16":       wide,
	} {
		var out strings.Builder
		if _, err := runText(t, text, script.Options{Output: &out}); err != nil || out.String() != "ö é 6\n" {
			t.Errorf("%s: printed %q, error %v", name, out.String(), err)
		}
	}
}

func TestCallsThatLedThere(t *testing.T) {
	_, err := runText(t, "fn down(n) = down(n - 1) if n > 0 else sphere(n)\nfn start() = down(3)\nexport start()", script.Options{})
	faults, _ := errors.AsType[script.Errors](err)
	if len(faults) != 1 {
		t.Fatalf("got %v, want one fault", err)
	}
	got := faults[0].Place.String()
	for _, call := range faults[0].Calls {
		got += fmt.Sprintf(", %s %d:%d +%d", call.Function, call.Place.Line, call.Place.Column, call.Repeats)
	}
	if want := caseFile + ":1:47, down 1:14 +2, down 2:14 +0, start 3:8 +0"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNothingRunsBeforeNamesAreChecked(t *testing.T) {
	var out strings.Builder
	_, err := runText(t, "print(1)\nexport bx(1, 1, 1)", script.Options{Output: &out})
	wantFault(t, err, "unknown name bx")
	if out.Len() > 0 {
		t.Errorf("it printed %q", out.String())
	}
}

func TestCauses(t *testing.T) {
	if _, err := script.Run(t.Context(), "testdata/missing.csgs", script.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v, want a missing file", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := script.Run(ctx, "testdata/lib/pegs.csgs", script.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want it cancelled", err)
	}
}

func TestLimitsOfTheText(t *testing.T) {
	for _, opener := range []string{"(", "[", "-", "not ", "2^", "{a: ", `"{`, "if true { ", "fn() = ", "1 if true else "} {
		_, err := runText(t, "x = 1; "+strings.Replace(strings.Repeat(opener, 2000), "fn", "f = fn", 1), script.Options{})
		wantFault(t, err, "the nesting limit is 500")
	}
	_, err := runText(t, "x = 1"+strings.Repeat("+1", 100_001), script.Options{})
	wantFault(t, err, ":1:5: this calculation is too deep: the chain limit is 100000")
	_, err = runText(t, strings.Repeat(" ", 5_000_001), script.Options{})
	wantFault(t, err, "the file size limit is 5000000")
}

// Every prefix of a script is tried, since each occurs while someone types it.
func TestUnfinishedScriptsFailCleanly(t *testing.T) {
	const text = `use "lib/sizes.csgs" as s
param w = 2 in 1..<9 step 1 # é
fn f(a, b = {k: "x{w}\n"}) { if not a > 1.5e0 { return [i ^ 2 for i in 0..a if true][-1] } else { return s.side } }
assert f(2) == 3, "no"
export p = ~~box(w, 1, 1).move(x: f(1))`
	for end := range len(text) {
		if _, err := runText(t, text[:end], script.Options{}); err != nil {
			wantFault(t, err, caseFile+":")
		}
	}
	mustModel(t, text, script.Options{})
}

func TestARepeatedPrimitiveCountsOnceTowardTheFaceLimit(t *testing.T) {
	mustModel(t, "balls = [sphere(1, sides: 2000) for i in 1..100]\nexport box(1, 1, 1)", script.Options{})
}
