package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"image/png"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/hschendel/stl"
	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"csg": main}) }

func TestCommandLine(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "stl": describeSTL, "png": describePNG, "json": pickJSON},
	})
}

// status N ARG… runs csg, which must exit with N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got, want := fmt.Sprint(ts.Exec("csg", args[1:]...)), "exit status "+args[0]
	if got != want {
		ts.Fatalf("got %s, want %s", got, want)
	}
}

// describeSTL prints a file's form, count and size. The surface must be closed.
func describeSTL(ts *testscript.TestScript, _ bool, args []string) {
	file, err := stl.ReadFile(ts.MkAbs(args[0]))
	ts.Check(err)
	if faults := file.Validate(); len(faults) > 0 {
		ts.Fatalf("%d triangles are at fault", len(faults))
	}
	_, err = fmt.Fprintln(ts.Stdout(), "ascii="+strconv.FormatBool(file.IsAscii), len(file.Triangles), file.Measure().Len)
	ts.Check(err)
}

// describePNG prints a file's kind of image and its size.
func describePNG(ts *testscript.TestScript, _ bool, args []string) {
	picture, err := png.Decode(strings.NewReader(ts.ReadFile(args[0])))
	ts.Check(err)
	_, err = fmt.Fprintf(ts.Stdout(), "%T %v\n", picture, picture.Bounds().Size())
	ts.Check(err)
}

// json FILE KEY… prints the values of an object's keys on one line.
func pickJSON(ts *testscript.TestScript, _ bool, args []string) {
	var object map[string]json.RawMessage
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), &object))
	var values []string
	for _, key := range args[1:] {
		var value bytes.Buffer
		ts.Check(json.Compact(&value, object[key]))
		values = append(values, value.String())
	}
	_, err := fmt.Fprintln(ts.Stdout(), strings.Join(values, " "))
	ts.Check(err)
}

func TestFmtLosesNoCharacters(t *testing.T) {
	t.Chdir(t.TempDir())
	for saved, want := range map[string]string{"a=1 # Gr\xF6\xDFe\r\n": "a = 1  # Größe\n", "a=1 # \x81\x8D": "a=1 # \x81\x8D"} {
		if err := os.WriteFile("a.csgs", []byte(saved), 0o600); err != nil {
			t.Fatal(err)
		}
		var said strings.Builder
		status := execute(t.Context(), []string{"fmt", "-w", "a.csgs"}, &said, &said)
		if got, _ := os.ReadFile("a.csgs"); string(got) != want || (status == statusFault) != (saved == want) {
			t.Errorf("%q became %q, want %q; status %d: %s", saved, got, want, status, said.String())
		}
	}
}

func TestAnInterruptedRunWritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("a.csg", []byte("cube(1);"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var said strings.Builder
	got := execute(ctx, []string{"run", "a.csg"}, &said, &said)
	if files, _ := os.ReadDir("."); got != statusInterrupted || len(files) != 1 || !strings.Contains(said.String(), "interrupted") {
		t.Errorf("status %d, files %v, message %q", got, files, said.String())
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	t.Setenv("GOTRACEBACK", "")
	if err := recovering(func() error { panic("lost") }); err == nil || !strings.Contains(err.Error(), "a bug in csg stopped the run: lost") {
		t.Errorf("got %v", err)
	}
}

func TestFigure(t *testing.T) {
	for x, want := range map[float64]string{20: "20", 19.9999999: "20", 1234.567: "1234.6", 1234567.8: "1234568", 2e-9: "2e-09", 3e15: "3e+15"} {
		if got := formatNumber(x); got != want {
			t.Errorf("figure(%v) = %s, want %s", x, got, want)
		}
	}
}
