package script_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"csg/script"
)

var update = flag.Bool("update", false, "rewrite the expected diagnostics in testdata, and the reference in docs")

const (
	caseSeparator = "\n---\n"
	faultMark     = "\n#! "
	caseFile      = "testdata/case.csgs"
)

// runText runs text as if it were a file in testdata.
func runText(t *testing.T, text string, options script.Options) (*script.Model, error) {
	t.Helper()
	options.ReadFile = func(path string) ([]byte, error) {
		if path == caseFile {
			return []byte(text), nil
		}
		if data, err := os.ReadFile(filepath.Join("testdata/files", filepath.Base(path))); err == nil {
			return data, nil // examples name these without a folder
		}
		return os.ReadFile(path)
	}
	return script.Run(t.Context(), caseFile, options)
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func eachFile(t *testing.T, pattern string, test func(t *testing.T, path string)) {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, path) })
	}
}

func casesIn(t *testing.T, path string) []string {
	t.Helper()
	return strings.Split(strings.TrimSuffix(read(t, path), "\n"), caseSeparator)
}

// mustRun runs a script that checks itself with assert, and need not export.
func mustRun(t *testing.T, text string) {
	t.Helper()
	if _, err := runText(t, text+"\nexport \"last part\" = box(1, 1, 1)", script.Options{}); err != nil {
		t.Errorf("%s\n\n%v", text, err)
	}
}

func TestResults(t *testing.T) {
	eachFile(t, "testdata/results/*.txt", func(t *testing.T, path string) {
		for _, text := range casesIn(t, path) {
			mustRun(t, text)
		}
	})
}

// Each case ends with a line "#! line:column: message (hint)" for each fault.
func TestErrors(t *testing.T) {
	eachFile(t, "testdata/errors/*.txt", func(t *testing.T, path string) {
		cases := casesIn(t, path)
		for i, want := range cases {
			text, _, _ := strings.Cut(want, faultMark)
			_, err := runText(t, text, script.Options{})
			if err == nil {
				t.Errorf("case %d has no fault:\n%s", i+1, text)
				continue
			}
			faults := strings.ReplaceAll("\n"+err.Error(), caseFile+":", "")
			if cases[i] = text + strings.ReplaceAll(faults, "\n", faultMark); cases[i] != want && !*update {
				t.Errorf("got:\n%s\nwant:\n%s", cases[i], want)
			}
		}
		if *update {
			write(t, path, strings.Join(cases, caseSeparator)+"\n")
		}
	})
}
