package std

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"csg/internal/base/fileio"
	"csg/internal/lang/syntax"
)

// A Function is a public function, as the comment above it describes it.
type Function struct {
	Path    string // of the file to use
	Name    string
	Usage   string
	Meaning string
	Example string // one line, which needs the use
}

// Use returns the statement that brings the function in.
func (f Function) Use() string { return fmt.Sprintf("use %q", f.Path) }

// Functions returns all public functions, file by file.
var Functions = sync.OnceValue(func() (all []Function) {
	for _, path := range Paths {
		for _, s := range mustParse(path).Body {
			if f, ok := s.(*syntax.Function); ok {
				all = append(all, describe(f))
			}
		}
	}
	return all
})

// Find returns the public function of that name.
func Find(name string) (Function, bool) {
	i := slices.IndexFunc(Functions(), func(f Function) bool { return f.Name == name })
	if i < 0 {
		return Function{}, false
	}
	return Functions()[i], true
}

func mustParse(path string) *syntax.File {
	text, err := Source(path)
	if err != nil {
		panic(err)
	}
	file, err := syntax.Parse(path, fileio.DecodeText(text))
	if err != nil {
		panic(err)
	}
	return file
}

func describe(f *syntax.Function) Function {
	meaning, example, _ := strings.Cut(commentAbove(f.Span), " Example: ")
	return Function{Path: f.File.Path, Name: f.Name.Text, Usage: usage(f), Meaning: meaning, Example: example}
}

// commentAbove returns the words between a blank line and the span.
func commentAbove(s syntax.Span) string {
	before := s.File.Text[:s.Start]
	comment := before[strings.LastIndex(before, "\n\n"):]
	return strings.Join(strings.Fields(strings.ReplaceAll(comment, "\n#", " ")), " ")
}

// usage writes optional parameters as those of built-ins are written.
func usage(f *syntax.Function) string {
	params := make([]string, len(f.Params))
	for i, p := range f.Params {
		params[i] = p.Name.Text
		if p.Value != nil {
			params[i] += strings.TrimSuffix(": "+p.Value.Where().Source(), " none")
		}
	}
	return f.Name.Text + "(" + strings.Join(params, ", ") + ")"
}
