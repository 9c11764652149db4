package main

import (
	"context"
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
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "stl": describeSTL, "png": describePNG},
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
	if err := guarded(func() error { panic("lost") }); err == nil || !strings.Contains(err.Error(), "a bug in csg stopped the run: lost") {
		t.Errorf("got %v", err)
	}
}

func TestFigure(t *testing.T) {
	for x, want := range map[float64]string{20: "20", 19.9999999: "20", 1234.567: "1234.6", 1234567.8: "1234568", 2e-9: "2e-09", 3e15: "3e+15"} {
		if got := figure(x); got != want {
			t.Errorf("figure(%v) = %s, want %s", x, got, want)
		}
	}
}
