// Package customizer reads the parameters that an OpenSCAD file declares for the
// Customizer, and the JSON files in which that saves sets of their values.
//
// A parameter is a top-level variable of the main file whose last assignment is a literal,
// and stands before the first module or brace. Comments say the rest:
//
//	/* [Group] */
//	// The description, on the line above.
//	width = 30; // [10:5:80]
package customizer

import (
	"slices"
	"strings"

	"csg/internal/openscad/syntax"
)

// A Param is a variable that the Customizer shows.
type Param struct {
	Name, Description, Group string
	Default                  any // a float64, bool or string, or a []any of up to four numbers

	Range     *Range   // of a number, or of each number in a vector
	Step      float64  // of a number that has no range
	Choices   []any    // of the default's type
	Labels    []string // one for each choice, or nil
	MaxLength int      // of a string, in characters; zero for any
}

// A Range is the ends of a slider, and its step or zero.
type Range struct{ Min, Max, Step float64 }

const (
	hiddenGroup     = "Hidden"
	maxVectorLength = 4
)

// Params returns a file's parameters, in the order of the text.
func Params(file *syntax.File) (params []Param) {
	head, last := scanHead(file.Text), LastAssignments(file)
	for _, s := range file.Statements {
		if s.Kind == syntax.DefineModule || int(s.From) >= head.end {
			break
		}
		if last[s.Name] != s {
			continue
		}
		p := Param{Name: s.Name, Default: Literal(s.Value), Group: head.groupAt(int(s.From))}
		if p.Default != nil && p.Group != hiddenGroup {
			description, annotation := head.commentsOf(s)
			p.Description = description
			p.annotate(annotation)
			params = append(params, p)
		}
	}
	return params
}

// LastAssignments returns the assignment that counts for each of a file's own variables.
func LastAssignments(file *syntax.File) map[string]*syntax.Stmt {
	last := map[string]*syntax.Stmt{}
	for _, s := range file.Statements {
		if s.Kind == syntax.Assignment {
			last[s.Name] = s
		}
	}
	return last
}

// Literal returns the value of an expression that could be a parameter's default, or nil.
func Literal(e *syntax.Expr) any {
	switch e.Kind {
	case syntax.Bool:
		return e.Number != 0
	case syntax.String:
		return e.Text
	case syntax.List:
		return vector(e.Args)
	}
	if x, ok := number(e); ok {
		return x
	}
	return nil
}

func number(e *syntax.Expr) (x float64, ok bool) {
	if e.Kind == syntax.Unary && e.Op == '-' {
		x, ok = number(e.A)
		return 0 - x, ok
	}
	return e.Number, e.Kind == syntax.Number && isFinite(e.Number)
}

func vector(elements []syntax.Arg) any {
	if len(elements) == 0 || len(elements) > maxVectorLength {
		return nil
	}
	numbers := make([]any, len(elements))
	for i, element := range elements {
		x, ok := number(element.Value)
		if !ok {
			return nil
		}
		numbers[i] = x
	}
	return numbers
}

// ParseLiteral returns the value of a text that could be a parameter's default, or nil.
func ParseLiteral(text string) any {
	elements, err := syntax.ParseList("", strings.TrimSpace(text))
	if err != nil || len(elements) != 1 {
		return nil
	}
	return Literal(elements[0].Value)
}

// Find returns the parameter of a name.
func Find(params []Param, name string) (Param, bool) {
	if i := slices.IndexFunc(params, func(p Param) bool { return p.Name == name }); i >= 0 {
		return params[i], true
	}
	return Param{}, false
}
