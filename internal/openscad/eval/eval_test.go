package eval

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"csg/internal/base/diag"
	"csg/internal/openscad/value"
)

// A program is source files by their paths. It starts in main.scad.
type program map[string]string

func (p program) run(ctx context.Context, options Options) (*Result, error) {
	options.Libraries = []string{"libraries"}
	options.ReadFile = func(path string) ([]byte, error) {
		if text, ok := p[filepath.ToSlash(path)]; ok {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	}
	return Run(ctx, "main.scad", options)
}

// readCases returns the programs in testdata by their names. Each begins with a comment
// "case: name", and a comment "file: path" begins a further file of it.
func readCases(t testing.TB) map[string]program {
	paths, _ := filepath.Glob("testdata/*.scad")
	cases := map[string]program{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range strings.Split(strings.ReplaceAll(string(data), "\r", ""), "// case: ")[1:] {
			name, text, _ := strings.Cut(text, "\n")
			files := program{}
			for file := range strings.SplitSeq("main.scad\n"+text, "// file: ") {
				path, text, _ := strings.Cut(file, "\n")
				files[path] = text
			}
			cases[filepath.Base(path)+"/"+name] = files
		}
	}
	if len(cases) == 0 {
		t.Fatal("there are no cases")
	}
	return cases
}

var expectation = regexp.MustCompile(`^(=>|warning:|error:) (.*)`)

// expectations reads a program's comments. "=> text" is the next line of echo. "warning: text"
// and "error: text" hold a part of the message that their line causes.
func (p program) expectations() (echoes string, faults map[string]string) {
	faults = map[string]string{}
	for path, text := range p {
		for i, line := range strings.Split(text, "\n") {
			for _, comment := range strings.Split(line, " // ")[1:] {
				if match := expectation.FindStringSubmatch(comment); match[1] == "=>" {
					echoes += "ECHO: " + match[2] + "\n"
				} else {
					faults[fmt.Sprintf("%s:%d: %s", path, i+1, match[1])] = match[2]
				}
			}
		}
	}
	return echoes, faults
}

func TestCases(t *testing.T) {
	for name, p := range readCases(t) {
		t.Run(name, func(t *testing.T) {
			wanted, faults := p.expectations()
			check := func(severity string, d diag.Diagnostic) {
				key := fmt.Sprintf("%s:%d: %s", filepath.ToSlash(d.Place.File), d.Place.Line, severity)
				if part, ok := faults[key]; !ok || !strings.Contains(d.Message, part) {
					t.Errorf("unexpected: %s %s", key, d.Message)
				}
				delete(faults, key)
			}
			var echoes strings.Builder
			_, err := p.run(t.Context(), Options{Echo: &echoes, MaxSteps: 200e6, Warn: func(d diag.Diagnostic) { check("warning:", d) }})
			if d := (diag.Diagnostic{}); errors.As(err, &d) {
				check("error:", d)
			} else if err != nil {
				t.Error(err)
			}
			if len(faults) > 0 {
				t.Errorf("missing: %v", faults)
			}
			if echoes.String() != wanted {
				t.Errorf("got\n%swant\n%s", &echoes, wanted)
			}
		})
	}
}

// outline returns a tree's modules, with their $fn if it is set.
func outline(n *Node) string {
	text := n.Module
	if n.Fn.Number() != 0 {
		text += fmt.Sprint(n.Fn.Number())
	}
	var children []string
	for _, child := range n.Children {
		children = append(children, outline(child))
	}
	if len(children) > 0 {
		text += "(" + strings.Join(children, " ") + ")"
	}
	return text
}

func TestNodes(t *testing.T) {
	for source, want := range map[string]string{
		"cube(); sphere($fn = 5);":                               "group(cube sphere5)",
		"hull($fn = 3) { circle(); circle($fn = 4); }":           "hull3(circle3 circle4)",
		"difference() { for (i = [1, 2]) cube(); sphere(); }":    "difference(group(cube cube) sphere)",
		"difference() { if (false) cube(); echo(); sphere(); }":  "difference(sphere)",
		"difference() { %cube(); *cube(); #sphere(); }":          "difference(sphere)",
		"intersection_for (i = [1, 2]) { cube(); sphere(); }":    "intersection(cube sphere cube sphere)",
		"cube(); scale(2) !hull() !sphere(); !circle();":         "hull(sphere)",
		"module m() hull() children(); m() { cube(); cube(); } ": "hull(group(cube cube))",
	} {
		if result, err := (program{"main.scad": source}).run(t.Context(), Options{}); err != nil {
			t.Errorf("%s: %v", source, err)
		} else if got := outline(result.Root); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestAnErrorNamesItsCalls(t *testing.T) {
	_, err := program{"main.scad": "function f(n) = 1 + (n ? f(n - 1) : assert(false));\nmodule m() echo(f(3));\nm();"}.run(t.Context(), Options{})
	var d diag.Diagnostic
	errors.As(err, &d)
	var got []string
	for _, call := range d.Calls {
		got = append(got, fmt.Sprint(call.Function, " ", call.Place.Line, " ", call.Repeats))
	}
	if want := []string{"f 1 2", "f 2 0", "m 3 0"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCostlySourceMeetsALimit(t *testing.T) {
	for _, c := range []struct{ source, limit string }{
		{"x = [for (" + strings.Repeat("a = 1,", 1e5) + ") 1];", "nesting limit"},
		{"b = 1; x = " + strings.Repeat("let (a = 1)", 4000) + "[" + strings.Repeat("b,", 1e5) + "];", "step limit"},
		{"function f() = 1; x = f(" + strings.Repeat("1,", 1e5) + ");", "step limit"},
		{"v = [for (i = [1:9e5]) i]; x = [for (i = [1:99]) v * i];", "memory limit"},
	} {
		runtime.GC() // garbage from before a run adds to its memory
		if _, err := (program{"main.scad": c.source}).run(t.Context(), Options{MaxSteps: 200e6}); err == nil || !strings.Contains(err.Error(), c.limit) {
			t.Errorf("%.40s: got %.200v, want the %s", c.source, err, c.limit)
		}
	}
}

func TestARunStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (program{"main.scad": "for (i = [1:1e5], j = [1:1e5]) ;"}).run(ctx, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestACacheParsesOnlyWhatHasChanged(t *testing.T) {
	cache := NewCache()
	for i := range 3 {
		p := program{"main.scad": fmt.Sprintf("include <a.scad>\nx = f(%d);", i), "a.scad": "function f(n) = n + 1;"}
		result, err := p.run(WithCache(t.Context(), cache), Options{})
		if err != nil || !result.Variables["x"].IsIdentical(value.Number(float64(i+1))) || cache.Parses() != i+2 {
			t.Fatalf("run %d: %d parses, and the error %v", i, cache.Parses(), err)
		}
	}
}

func FuzzRun(f *testing.F) {
	for _, p := range readCases(f) {
		f.Add(p["main.scad"])
	}
	f.Fuzz(func(t *testing.T, source string) {
		p := program{"main.scad": source, "lib.scad": "x = $fn; function get() = x; module m() children();"}
		_, err := p.run(t.Context(), Options{MaxSteps: 1, Warn: func(diag.Diagnostic) {}})
		if d := (diag.Diagnostic{}); err != nil && (!errors.As(err, &d) || d.Place.Line == 0) {
			t.Errorf("the error has no place: %v", err)
		}
	})
}

func BenchmarkRun(b *testing.B) {
	for name, source := range map[string]string{
		"calls":   "function fib(n) = n < 2 ? n : fib(n - 1) + fib(n - 2); x = fib(24);",
		"vectors": "m = [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]; x = [for (a = [1:2e4]) m * [cos(a), sin(a), 1] + [1, 2, 3]];",
		"modules": "module row(n) for ($i = [1:n]) translate([$i, 0, 0]) children(); row(100) row(100) cube($i);",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := (program{"main.scad": source}).run(b.Context(), Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
