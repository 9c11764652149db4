package script_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"csg/internal/lang/builtin"
	"csg/script"
)

func TestExamplesArePrintable(t *testing.T) {
	eachFile(t, "../examples/*.csgs", func(t *testing.T, path string) {
		model, err := script.Run(t.Context(), path, script.Options{Precision: 0.05})
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range model.Parts {
			surface, err := part.Solid.Mesh(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if err := surface.Validate(); err != nil || surface.Shells() != 1 {
				t.Errorf("%s has %d shells, want one closed shell: %v", part.Name, surface.Shells(), err)
			}
		}
	})
}

// mustRunExample takes a script that makes a part, or only prints or asserts.
func mustRunExample(t *testing.T, text string) {
	t.Helper()
	_, err := runText(t, text, script.Options{})
	if err != nil && !strings.Contains(err.Error(), "exports no shape") {
		t.Errorf("%s\n\n%v", text, err)
	}
}

func TestBuiltinExamples(t *testing.T) {
	for _, group := range builtin.Groups {
		for _, b := range group.Builtins {
			if b.Meaning == "" || !strings.Contains(b.Example, b.Name) {
				t.Errorf("%s needs a meaning, and an example that uses it", b.Name)
			}
			mustRunExample(t, b.Example)
		}
	}
}

func TestManualExamples(t *testing.T) {
	examples := 0
	eachFile(t, "../docs/*.md", func(t *testing.T, path string) {
		for _, block := range regexp.MustCompile("(?s)```csgs\n(.*?)```").FindAllStringSubmatch(read(t, path), -1) {
			mustRunExample(t, block[1])
			examples++
		}
	})
	if examples == 0 {
		t.Error("the manual has no examples")
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	check := func(t *testing.T, page string) {
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)#?([^):]*)\)`).FindAllStringSubmatch(read(t, page), -1) {
			target := filepath.Join(filepath.Dir(page), cmp.Or(link[1], filepath.Base(page)))
			if _, err := os.Stat(target); err != nil || link[2] != "" && !slices.Contains(anchorsIn(read(t, target)), link[2]) {
				t.Errorf("%s has no %q: %v", target, link[2], err)
			}
		}
	}
	check(t, "../README.md")
	eachFile(t, "../docs/*.md", check)
}

func anchorsIn(page string) (anchors []string) {
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(strings.ToLower(page), -1) {
		words := regexp.MustCompile(`[^\w -]`).ReplaceAllString(heading[1], "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}

func TestReadmeShowsTheKnob(t *testing.T) {
	if !strings.Contains(read(t, "../README.md"), "```\n"+read(t, "../examples/knob.csgs")+"```") {
		t.Error("the script in README.md differs from examples/knob.csgs")
	}
}

func TestReferenceMatchesDeclarations(t *testing.T) {
	checkGenerated(t, "../docs/reference.md", reference())
}

// checkGenerated compares the end of a page with the text, or with -update rewrites it.
func checkGenerated(t *testing.T, page, want string) {
	t.Helper()
	const mark = "<!-- The rest is written by: go test ./script -run Reference -update -->\n"
	prose, got, _ := strings.Cut(read(t, page), mark)
	if *update {
		write(t, page, prose+mark+want)
	} else if got != want {
		t.Errorf("%s is out of date; run this test with -update", page)
	}
}

func reference() string {
	var page strings.Builder
	code := func(lines []string) string { return "`" + strings.Join(lines, "`<br>`") + "`" }
	for _, group := range builtin.Groups {
		fmt.Fprintf(&page, "\n## %s\n\n| write | meaning | example |\n|---|---|---|\n", group.Title)
		for _, b := range group.Builtins {
			fmt.Fprintf(&page, "| %s | %s | %s |\n", code(b.Usage()), b.Meaning, code(strings.Split(b.Example, "\n")))
		}
	}
	return page.String()
}
