package customizer

import (
	"fmt"
	"reflect"
	"testing"

	"csg/internal/openscad/syntax"
)

func paramsOf(t *testing.T, text string) []Param {
	t.Helper()
	file, err := syntax.Parse("a.scad", text)
	if err != nil {
		t.Fatal(err)
	}
	return Params(file)
}

func TestComments(t *testing.T) {
	for text, want := range map[string]Param{
		"x = -2;":                             {Default: -2.0},
		"x = 5; // [20]":                      {Default: 5.0, Range: &Range{0, 20, 0}},
		"x = 5; //[ -1 : .5 : 9 ]":            {Default: 5.0, Range: &Range{-1, 9, 0.5}},
		"x = 50; // [1:9]":                    {Default: 50.0, Range: &Range{1, 50, 0}},
		"x = 5; // .25":                       {Default: 5.0, Step: 0.25},
		"x = 5; // 2 at least":                {Default: 5.0},
		"x = 5; // [mm]":                      {Default: 5.0},
		"x = 5; // [1:inf]":                   {Default: 5.0, Choices: []any{5.0, 1.0}, Labels: []string{"5", "inf"}},
		"x = 2; // [1, 2]":                    {Default: 2.0, Choices: []any{1.0, 2.0}},
		`x = 1; // [1: 1/4" nut, 2:"a, b"]`:   {Default: 1.0, Choices: []any{1.0, 2.0}, Labels: []string{`1/4" nut`, "a, b"}},
		`x = "8"; // [6, 8]`:                  {Default: "8", Choices: []any{"6", "8"}},
		`x = "a"; // [a:Scale 1:2, "b:c"]`:    {Default: "a", Choices: []any{"a", "b:c"}, Labels: []string{"Scale 1:2", "b:c"}},
		`x = "{ // [1]"; // 9`:                {Default: "{ // [1]", MaxLength: 9},
		`x = "a"; // [1]`:                     {Default: "a"},
		"x = true; // [true, false]":          {Default: true},
		"x = [1,\n-2]; // [0:9]":              {Default: []any{1.0, -2.0}, Range: &Range{-2, 9, 0}},
		"// Far\n// Near {\nx = 1;":           {Default: 1.0, Description: "Near {"},
		"// Far\n\nx = 1;\n// [1:2]":          {Default: 1.0},
		"y = z; // Of y\nx = 1; y(); // [9]":  {Default: 1.0},
		"/* [A] */ /* [B] [C] */\nx = 1;":     {Default: 1.0, Group: "B-C"},
		"/* see\n[1] */ // /* [A] */\n\nx=1;": {Default: 1.0},
		"x = 1; // [5]\nx = 2;":               {Default: 2.0},
	} {
		want.Name = "x"
		if got := paramsOf(t, text); !reflect.DeepEqual(got, []Param{want}) {
			t.Errorf("%q gives %+v, want %+v", text, got, want)
		}
	}
}

func TestWhatIsNoParam(t *testing.T) {
	for _, text := range []string{
		"x = 1 + 1;", "x = y;", "x = undef;", "x = [];", `x = ["a"];`, "x = [1, 2, 3, 4, 5];", "x = [1:2];", "x = 1e999;",
		"/* [Hidden] */ x = 1;", "module m(); x = 1;", "if (true) {} x = 1;", "x = 1; module m() {} x = 2;",
	} {
		if got := paramsOf(t, text); got != nil {
			t.Errorf("%q gives %+v", text, got)
		}
	}
}

func TestSavedValues(t *testing.T) {
	for _, c := range [][3]string{
		{"x = 1; // [9]", "2.5", "2.5 true"},
		{"x = 1; // [9]", "12", "9 false"},
		{"x = 1;", "many", "1 false"},
		{"x = 1; // [1, 2]", "3", "1 false"},
		{"x = true;", "false", "false true"},
		{`x = "a"; // 2`, "äöü", "äö false"},
		{"x = [1, 2]; // [9]", "[-3, 4]", "[0 4] false"},
		{"x = [1, 2];", "[3]", "[1 2] false"},
	} {
		taken, isAllowed := paramsOf(t, c[0])[0].Read(Saved(c[1]))
		if got := fmt.Sprintf("%v %v", taken, isAllowed); got != c[2] {
			t.Errorf("%q reads %q as %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestParseSets(t *testing.T) {
	sets, err := ParseSets(`{"parameterSets": {"a": {"x": "1", "y": [2, 3]}}}`)
	if want := (Sets{"a": {"x": "1", "y": "[2, 3]"}}); err != nil || !reflect.DeepEqual(sets, want) {
		t.Errorf("got %v, %v", sets, err)
	}
	if sets, err := ParseSets(`{"x": 1}`); sets != nil || err != nil {
		t.Errorf("a flat file gives %v, %v", sets, err)
	}
	if _, err := ParseSets(`{"parameterSets": {"a": 1}}`); err == nil {
		t.Error("a number was taken as a set")
	}
}

func FuzzParams(f *testing.F) {
	f.Add("/* [A] */\n// B\nx = 1; // [1:\"a\", 2 : b]\ny = [1, 2]; // [0:1:5]\nz = \"a\"; // 3")
	f.Fuzz(func(t *testing.T, text string) {
		file, err := syntax.Parse("a.scad", text)
		if err != nil {
			return
		}
		for _, p := range Params(file) {
			if p.Labels != nil && len(p.Labels) != len(p.Choices) || p.Range != nil && p.Range.Min > p.Range.Max {
				t.Errorf("%q gives %+v", text, p)
			}
		}
	})
}
