package layout

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"csg/internal/lang/syntax"
)

var layouts = []struct{ name, text, want string }{
	{"nothing", " \n;\n", ""},
	{"spaces", "a=f ( 1 ,k :- 2 ) [ 0 ] . x^2--b\nr={ d:1..< 3,f:fn (x)=~ x }", "a = f(1, k: -2)[0].x ^ 2 - -b\nr = {d: 1..<3, f: fn(x) = ~x}\n"},
	{"keywords", "param n=-1 in(-2)..2 step(1)\nassert not(a)", "param n = -1 in (-2)..2 step (1)\nassert not (a)\n"},
	{"literals", `a=["x  #{ 1+"y" }\{",1.50e3]`, `a = ["x  #{ 1+"y" }\{", 1.50e3]` + "\n"},
	{"semicolons", "a=1;b=2;;\nc=3; -c", "a = 1\nb = 2\nc = 3;\n-c\n"},
	{"blocks", "if a\n{b=1;c=2}\nelse\nif d{e=1}else{}", "if a {\n  b = 1\n  c = 2\n} else if d { e = 1 } else {}\n"},
	{"blocks in blocks", "for i in l{if a{b;c}}", "for i in l {\n  if a {\n    b\n    c\n  }\n}\n"},
	{"long condition", "if a and\nb {\nc\n}", "if a and\n  b {\n  c\n}\n"},
	{"blank lines", "\n\na=[\n\n1,\n\n\n2\n\n]\n\n\n\nb\n\n", "a = [\n  1,\n\n  2\n]\n\nb\n"},
	{"chains", "a=b\n.f()\n# why\n-c\n.g(1,\n2)\nd", "a = b\n  .f()\n  # why\n  - c\n    .g(1,\n      2)\nd\n"},
	{"comments", "#a \nä=1#b\nlong=2;   #c\nfn f(){#d\n#e\n}\n #f", "#a\nä = 1     #b\nlong = 2  #c\nfn f() {  #d\n  #e\n}\n#f\n"},
	{"a dot after a number", "a=3\t.\nb", "a = 3 .\n  b\n"},
	{"no description", "param a=1\n;# b", "param a = 1\n# b\n"},
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts {
		if got := checkedFormat(t, c.text); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestShippedScriptsAreLaidOut(t *testing.T) {
	for _, pattern := range []string{"examples/*.csgs", "internal/lang/std/*.csgs", "internal/lang/std/private/*.csgs"} {
		for _, text := range read(t, pattern) {
			if got := checkedFormat(t, text); got != text {
				t.Errorf("run csg fmt -w %s, to get\n%s", pattern, got)
			}
		}
	}
}

// Each script is also tried with line ends, comments and semicolons strewn in.
func TestEveryScriptKeepsItsMeaning(t *testing.T) {
	random, tried := rand.New(rand.NewPCG(1, 2)), 0
	for _, text := range repositoryScripts(t) {
		words, _ := syntax.Words("", text)
		for i := 0; i < 20 && len(words) > 0; i++ {
			checkedFormat(t, text)
			tried++
			at := words[random.IntN(len(words))].End
			strewn := text[:at] + []string{"\n", "\n\n\n", " # c\n", "\n# c\n", ";", "\n;", "\t"}[random.IntN(7)] + text[at:]
			if more, err := syntax.Words("", strewn); err == nil {
				text, words = strewn, more
			}
		}
	}
	if tried < 1000 {
		t.Errorf("only %d scripts were tried", tried)
	}
}

func FuzzFormat(f *testing.F) {
	for _, c := range layouts {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := syntax.Parse("", text); err == nil {
			checkedFormat(t, text)
		}
	})
}

func repositoryScripts(t *testing.T) []string {
	scripts := append(read(t, "examples/*.csgs"), read(t, "script/testdata/*/*.csgs")...)
	for _, cases := range read(t, "script/testdata/*/*.txt") {
		scripts = append(scripts, strings.Split(cases, "\n---\n")...)
	}
	for _, page := range append(read(t, "docs/*.md"), read(t, "README.md")...) {
		scripts = append(scripts, strings.Split(strings.ReplaceAll(page, "```csgs", "```"), "```")...)
	}
	return scripts
}

func read(t *testing.T, pattern string) (texts []string) {
	t.Helper()
	paths, err := filepath.Glob("../../../" + pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	return texts
}

// checkedFormat fails unless the tree and the comments stay, and a second run changes nothing.
func checkedFormat(t *testing.T, text string) string {
	t.Helper()
	once, err := Format("", text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	if twice, err := Format("", once); err != nil || twice != once {
		t.Fatalf("%q became\n%s\nand then\n%s\n%v", text, once, twice, err)
	}
	if before, after := meaning(t, text), meaning(t, once); before != after {
		t.Fatalf("%q became\n%s\nwhich turns\n%s\ninto\n%s", text, once, before, after)
	}
	return once
}

func meaning(t *testing.T, text string) string {
	t.Helper()
	file, err := syntax.Parse("", text)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	describe(&out, reflect.ValueOf(file.Body))
	for _, comment := range file.Comments {
		out.WriteString(strings.TrimSpace(comment.Source()) + "\n")
	}
	return out.String()
}

// describe writes all of a tree but its positions.
func describe(out *strings.Builder, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		describe(out, v.Elem())
	case reflect.Slice:
		fmt.Fprint(out, v.Len(), ":")
		for i := range v.Len() {
			describe(out, v.Index(i))
		}
	case reflect.Struct:
		out.WriteString(v.Type().Name() + "(")
		for field, value := range v.Fields() {
			if field.IsExported() && field.Name != "Span" {
				describe(out, value)
			}
		}
		out.WriteString(")")
	default:
		fmt.Fprintf(out, "%#v ", v)
	}
}
