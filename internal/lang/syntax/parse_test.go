package syntax

import (
	"fmt"
	"testing"
)

// grouped puts parentheses around each operation.
func grouped(x Expr) string {
	switch x := x.(type) {
	case *Binary:
		return fmt.Sprintf("(%s %s %s)", grouped(x.X), x.Op.Kind, grouped(x.Y))
	case *Unary:
		return fmt.Sprintf("(%s %s)", x.Op.Kind, grouped(x.X))
	case *Conditional:
		return fmt.Sprintf("(%s if %s else %s)", grouped(x.Then), grouped(x.Condition), grouped(x.Else))
	}
	return x.Where().Source()
}

func TestPrecedence(t *testing.T) {
	for text, want := range map[string]string{
		"-a ^ -b ^ c.d(e)[0]":            "(- (a ^ (- (b ^ c.d(e)[0]))))",
		"a - b & ~c + d":                 "((a - (b & (~ c))) + d)",
		"a ++ b * c % d":                 "(a ++ ((b * c) % d))",
		"-1..<n + 1 == r":                "(((- 1) ..< (n + 1)) == r)",
		"not a < b and c or not d":       "(((not (a < b)) and c) or (not d))",
		"a if b or c else d if e else f": "(a if (b or c) else (d if e else f))",
		"a\n\n# note\n- b *\nc":          "(a - (b * c))",
		"a if b\nelse c":                 "(a if b else c)",
	} {
		file, err := Parse("a.csgs", text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := grouped(file.Body[0].(*ExprStmt).X); got != want || len(file.Body) != 1 {
			t.Errorf("%s: got %s in %d statements, want %s", text, got, len(file.Body), want)
		}
	}
}

func TestTreeKeepsTheText(t *testing.T) {
	file, err := Parse("a.csgs", "# first\nx = (1.50 + # second\n 2)\nprint(\"# no comment\")\n[x]")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, comment := range file.Comments {
		got = append(got, comment.Source())
	}
	for _, s := range file.Body {
		got = append(got, s.Where().Source())
	}
	want := []string{"# first", "# second", "x = (1.50 + # second\n 2)", `print("# no comment")`, "[x]"}
	if fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
