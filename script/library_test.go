package script_test

import (
	"fmt"
	"strings"
	"testing"

	"csg/internal/lang/std"
)

func TestLibraryExamples(t *testing.T) {
	for _, f := range std.Functions() {
		if f.Meaning == "" || !strings.Contains(f.Example, f.Name) {
			t.Errorf("%s needs a meaning, and an example that uses it", f.Name)
		}
		mustRunExample(t, f.Use()+"\n"+f.Example)
	}
}

func TestLibraryReferenceMatchesComments(t *testing.T) {
	var page strings.Builder
	path := ""
	for _, f := range std.Functions() {
		if f.Path != path {
			path = f.Path
			fmt.Fprintf(&page, "\n### `%s`\n\n| write | meaning | example |\n|---|---|---|\n", f.Use())
		}
		fmt.Fprintf(&page, "| `%s` | %s | `%s` |\n", f.Usage, f.Meaning, f.Example)
	}
	checkGenerated(t, "../docs/library.md", page.String())
}
