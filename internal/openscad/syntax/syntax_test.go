package syntax

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	"csg/internal/base/diag"
)

func printed(e *Expr) string {
	return Print(e, func(dst []byte, x float64) []byte { return strconv.AppendFloat(dst, x, 'g', -1, 64) })
}

var groupings = map[string]string{
	"a - b - c * d":                    "((a - b) - (c * d))",
	"a ^ b ^ -c":                       "(a ^ (b ^ -c))",
	"a || b && c == d < e":             "(a || (b && (c == (d < e))))",
	"a < b | c & d << e + f":           "(a < (b | (c & (d << (e + f)))))",
	"a ? b : c ? d : e":                "(a ? b : (c ? d : e))",
	"f(1, b = 2,)[0].x":                "f(1, b = 2)[0].x",
	"[a : b ? 1 : 2 : c]":              "[a : (b ? 1 : 2) : c]",
	"let (a = 1) a + 1":                "let(a = 1) (a + 1)",
	"[for (a = b) if (a) each a]":      "[for(a = b) (if(a) (each (a)))]",
	"/* c */ 0x10 + // c\n 2d":         "(16 + 2d)",
	`"\t\x41\u00e9\q" == "a` + "\nb\"": `("\tAéq" == "ab")`,
}

func TestExpressions(t *testing.T) {
	for source, want := range groupings {
		if elements, err := ParseList("a.scad", source); err != nil {
			t.Errorf("%s: %v", source, err)
		} else if got := printed(elements[0].Value); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestStatements(t *testing.T) {
	file, err := Parse("a.scad", "use <a b>\n{ x = 1; } *cube(); !#if (x) cube(); else ; function f(a) = a + 1;")
	if err != nil || len(file.Statements) != 4 {
		t.Fatalf("got %d statements and %v", len(file.Statements), err)
	}
	use, assignment, branch, function := file.Statements[0], file.Statements[1], file.Statements[2], file.Statements[3]
	if use.Kind != Use || use.Name != "a b" || assignment.Kind != Assignment {
		t.Errorf("got %+v and %+v", use, assignment)
	}
	if branch.Kind != IfElse || branch.Modifiers != Root|Highlight || !branch.HasElse || len(branch.Body) != 1 {
		t.Errorf("got %+v", branch)
	}
	if got := printed(function.Whole().Value); got != "(a + 1)" {
		t.Errorf("the function's body is %s", got)
	}
}

var mistakes = map[string]string{
	"x = 1\ny = 2;":         `1:6: expected ";" here`,
	"x = [1 2];":            `1:8: expected "," or "]"`,
	"x = ;":                 "1:5: expected a value",
	"x = for (a = b) a;":    "1:5: for, if and each",
	"module m() {\ncube();": `1:12: this "{" is never closed`,
	"x = \"a;":              "1:5: this string is never closed",
	"\n/* a":                "2:1: this comment is never closed",
	"include <a":            `1:1: the file name has no closing ">"`,
	"x = 1 × 2;":            "1:7: the character '×'",
	"function if() = 1;":    "1:10: expected a name",
	"function f() = (1;":    `1:18: expected ")"`,
	"cube(1":                "1:7: expected \",\" or \")\", but the file ends",
	"else cube();":          "1:1: expected a statement",
}

func TestMistakes(t *testing.T) {
	for source, want := range mistakes {
		if _, err := Parse("a.scad", source); err == nil || !strings.HasPrefix(err.Error(), "a.scad:"+want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, unit := range []string{"(", "[", "-", "a+", "a^", "a?a:", "let()", "function()"} {
		if _, err := ParseList("a.scad", strings.Repeat(unit, 2*MaxNesting)); err == nil || !strings.Contains(err.Error(), "nesting limit") {
			t.Errorf("%s: got %v", unit, err)
		}
	}
	if _, err := Parse("a.scad", strings.Repeat("module m(a,b,c);", MaxParts/3)); err == nil || !strings.Contains(err.Error(), "too large") {
		t.Errorf("got %v", err)
	}
}

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"\xef\xbb\xbfé\r\na\r":  "é\na\n",
		"\xe9\n":                "é\n",
		"\xff\xfe\xe9\x00a\x00": "éa",
		"é\xa0\xe9a":            "é \ufffda",
	} {
		if got := Decode([]byte(data)); got != want {
			t.Errorf("%q: got %q, want %q", data, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for source := range groupings {
		f.Add([]byte("module m(p = 1) { x = " + source + "; }"))
	}
	for source := range mistakes {
		f.Add([]byte(source))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse("a.scad", Decode(data))
		if d := (diag.Diagnostic{}); err != nil && (!errors.As(err, &d) || d.Place.Line == 0) {
			t.Fatalf("the error has no place: %v", err)
		}
		for _, s := range file.Statements {
			if whole := s.Whole(); whole.Span != s.Span || whole.Kind != s.Kind {
				t.Errorf("%s is parsed differently the second time", s.Name)
			} else if whole.Value != nil && printed(whole.Value) == "" {
				t.Errorf("the value of %s is not printed", s.Name)
			}
		}
	})
}
