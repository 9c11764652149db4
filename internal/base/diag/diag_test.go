package diag

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
)

func printed(err error, color bool) string {
	var out strings.Builder
	Print(&out, err, color)
	return out.String()
}

func TestPrintShowsLineCaretHintAndCalls(t *testing.T) {
	text := "a = 1\n\t幅 = cilinder(3)\n"
	start := strings.Index(text, "cilinder")
	err := fmt.Errorf("wrapped: %w", List{{
		Place:   At("m.csgs", text, start, start+8),
		Message: "unknown name",
		Hint:    "did you mean cylinder?",
		Calls:   []Call{{Function: "peg", Place: At("m.csgs", text, 4, 5), Repeats: 2}},
	}})
	want := `m.csgs:2:6: error: unknown name
  2 |  幅 = cilinder(3)
    |       ^^^^^^^^
  hint: did you mean cylinder?
  in peg, called at m.csgs:1:5 (3 times)
`
	if got := printed(err, false); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := printed(err, true); !strings.Contains(got, "\x1b[1;31merror:") {
		t.Errorf("no colour in %q", got)
	}
}

func TestPrintWindowsLongLines(t *testing.T) {
	text := strings.Repeat("(", 5000) + "?" + strings.Repeat(")", 5000)
	lines := strings.Split(printed(Diagnostic{Place: At("f", text, 5000, 5001)}, false), "\n")
	source, caret := []rune(lines[1]), strings.Index(lines[2], "^")
	if len(source) > 120 || source[caret] != '?' {
		t.Errorf("got\n%s\n%s", lines[1], lines[2])
	}
}

func TestPrintDisarmsControlCharacters(t *testing.T) {
	if got := printed(errors.New("a\x1b[2Jb"), false); got != "error: a\uFFFD[2Jb\n" {
		t.Errorf("got %q", got)
	}
}

func TestListKeepsCauses(t *testing.T) {
	if !errors.Is(List{{}, {Cause: fs.ErrNotExist}}, fs.ErrNotExist) {
		t.Error("the cause is lost")
	}
}

func TestDidYouMean(t *testing.T) {
	for name, want := range map[string]string{
		"cilinder": "did you mean cylinder?",
		"bxo":      "did you mean box?",
		"BOX":      "did you mean box?",
		"z":        "did you mean Z?",
		"q":        "",
		"gadget":   "",
	} {
		if got := DidYouMean(name, []string{"box", "cylinder", "Z"}); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
