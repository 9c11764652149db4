package source

import (
	"math"
	"path/filepath"
	"strings"
	"testing"
)

func TestLibrariesOfEachSystem(t *testing.T) {
	environment := map[string]string{"OPENSCADPATH": "mine" + string(filepath.ListSeparator), "HOME": "home", "USERPROFILE": "user", "ProgramFiles": "programs"}
	for system, want := range map[string]string{
		"linux":   "mine home/.local/share/OpenSCAD/libraries /usr/local/share/openscad/libraries /usr/share/openscad/libraries",
		"darwin":  "mine home/Documents/OpenSCAD/libraries /Applications/OpenSCAD.app/Contents/Resources/libraries",
		"windows": "mine user/Documents/OpenSCAD/libraries programs/OpenSCAD/libraries",
	} {
		got := libraries(system, func(name string) string { return environment[name] })
		if filepath.ToSlash(strings.Join(got, " ")) != want {
			t.Errorf("%s has %q, want %s", system, got, want)
		}
	}
}

func TestParams(t *testing.T) {
	for _, c := range []struct {
		assignment string
		given      any
		want       string
	}{
		{"x = 1;", 2, "2"},
		{"x = 1;", "3", "3"},
		{"x = 1;", -1e-7, "-1e-7"},
		{"x = true;", "false", "false"},
		{"x = 1;", []any{[2]float32{1, 2}, nil, `a\b`}, `[[1, 2], undef, "a\b"]`},
		{`x = "a";`, "3", `"3"`},
		{`x = "a";`, `"); y = ("`, `""); y = (""`},
		{"x = undef;", "a b", `"a b"`},
		{`x = "a";`, Expression(""), `""`},
		{`x = "a";`, Expression("undef"), "undef"},
		{`x = "6"; // [6, 8]`, Expression("8"), `"8"`},
		{"y = 5; x = 1;", Expression("y"), "5"},
		{"x = assert(false) 1;", Expression("1 + 1"), "2"},
		{"x = 1;", math.NaN(), "must be a finite number"},
		{"x = 1;", map[string]int{}, "must be a finite number"},
	} {
		var echoes strings.Builder
		read := func(string) ([]byte, error) { return []byte(c.assignment + "\necho(x);"), nil }
		_, err := Evaluate(t.Context(), "a.scad", Options{Params: map[string]any{"x": c.given}, ReadFile: read, Echo: &echoes})
		if err != nil && !strings.Contains(err.Error(), "param x "+c.want) || err == nil && echoes.String() != "ECHO: "+c.want+"\n" {
			t.Errorf("%s with %#v gives %q, %v; want %s", c.assignment, c.given, echoes.String(), err, c.want)
		}
	}
}
