package source

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"csg/internal/base/diag"
	"csg/internal/openscad/customizer"
	"csg/internal/openscad/eval"
	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// An overrider turns params into assignments for one main file.
type overrider struct {
	main     *syntax.File
	declared []customizer.Param
	own      map[string]*syntax.Stmt       // the main file's assignments
	defaults func() map[string]value.Value // evaluates the variables without the params
	warn     func(diag.Diagnostic)
}

func runWithParams(ctx context.Context, path string, settings eval.Options, params map[string]any) (*eval.Result, error) {
	o, err := newOverrider(ctx, path, settings)
	if err != nil {
		return nil, err
	}
	var unmentioned []string
	for _, name := range slices.Sorted(maps.Keys(params)) {
		assignment, err := o.assignment(name, params[name])
		if err != nil {
			return nil, err
		} else if assignment == nil {
			continue
		}
		addOverride(&settings, assignment)
		if o.own[name] == nil && !strings.HasPrefix(name, "$") {
			unmentioned = append(unmentioned, name)
		}
	}
	// A file may read a variable that only -D sets, so a name is unknown if no file has it.
	read := settings.ReadFile
	settings.ReadFile = func(path string) ([]byte, error) {
		data, err := read(path)
		unmentioned = slices.DeleteFunc(unmentioned, func(name string) bool { return mentions(data, name) })
		return data, err
	}
	result, err := eval.Run(ctx, path, settings)
	if err == nil && len(unmentioned) > 0 {
		return nil, o.unknown(unmentioned[0])
	}
	return result, err
}

func newOverrider(ctx context.Context, path string, settings eval.Options) (*overrider, error) {
	data, err := settings.ReadFile(path)
	if err != nil {
		return nil, diag.Unreadable(path, err)
	}
	main, err := syntax.Parse(path, syntax.Decode(data))
	if err != nil {
		return nil, err
	}
	o := &overrider{main: main, declared: customizer.Params(main), own: customizer.LastAssignments(main), warn: settings.Warn}
	settings.Echo, settings.Warn, settings.OnlyVariables = nil, nil, true
	o.defaults = sync.OnceValue(func() map[string]value.Value {
		result, err := eval.Run(ctx, path, settings)
		if err != nil {
			return nil // the run with the params reports it, if it fails too
		}
		return result.Variables
	})
	return o, nil
}

// addOverride also sets $t and $preview from the start, since the assignments that read
// them come before the overrides.
func addOverride(settings *eval.Options, assignment *syntax.Stmt) {
	settings.Overrides = append(settings.Overrides, assignment)
	given := customizer.Literal(assignment.Value)
	if t, ok := given.(float64); ok && assignment.Name == "$t" {
		settings.Time = t
	} else if preview, ok := given.(bool); ok && assignment.Name == "$preview" {
		settings.Preview = preview
	}
}

var variableName = regexp.MustCompile(`^[\w$]+$`)

// assignment returns nil for a saved value that is left out.
func (o *overrider) assignment(name string, given any) (*syntax.Stmt, error) {
	if saved, ok := given.(customizer.Saved); ok {
		if given = o.restore(name, saved); given == nil {
			return nil, nil
		}
	}
	if !variableName.MatchString(name) {
		return nil, o.unknown(name)
	}
	expression, ok := o.expression(name, given)
	if !ok {
		return nil, diag.InFile(o.main.Path, fmt.Sprintf("the param %s must be a finite number, a bool, a string or a list of those, not %v", name, given), "")
	}
	elements, err := syntax.ParseList("<param "+name+">", string(expression))
	if err != nil {
		return nil, err
	}
	if len(elements) != 1 || elements[0].Value.IsGenerator {
		return nil, diag.InFile(o.main.Path, fmt.Sprintf("the param %s must be one value, not %q", name, expression), "a list needs brackets, as in [1, 2]")
	}
	e := elements[0].Value
	if e.Kind == syntax.Variable && !strings.HasPrefix(e.Text, "$") && e.Text != "PI" && !o.isVariable(e.Text) {
		return nil, diag.Diagnostic{Place: e.Place(), Message: "unknown variable " + e.Text, Hint: fmt.Sprintf(`a string needs quotes here, as in -D '%s="%s"'`, name, e.Text)}
	}
	return &syntax.Stmt{Span: e.Span, Kind: syntax.Assignment, Name: name, Value: e}, nil
}

// restore returns the value for a saved one, or nil. Sets outlive the edits of a model, so
// one that no longer fits is no error.
func (o *overrider) restore(name string, saved customizer.Saved) any {
	p, ok := customizer.Find(o.declared, name)
	if !ok {
		o.warn(diag.InFile(o.main.Path, fmt.Sprintf("the set has %s, which is not a param of the Customizer, so it is left out", name), ""))
		return nil
	}
	taken, isAllowed := p.Read(saved)
	if !isAllowed {
		shown, _ := Literal(taken)
		o.warn(diag.Diagnostic{Place: o.own[name].Place(), Message: fmt.Sprintf("%s cannot be %q as the set has it, so it is %s", name, saved, shown)})
	}
	return taken
}

func (o *overrider) expression(name string, given any) (Expression, bool) {
	switch given := given.(type) {
	case Expression:
		if !o.isBareWord(name, string(given)) || o.kindOf(name) != value.StringKind {
			return given, true
		}
	case string:
		if kind := o.kindOf(name); kind != value.StringKind && kind != value.UndefKind {
			return Expression(given), true
		}
	}
	return Literal(given)
}

// isBareWord reports whether a text would be meant as a string by a variable that holds
// one. A number, true, false and undef keep their meaning, unless the variable has them
// among its choices.
func (o *overrider) isBareWord(name, text string) bool {
	if p, ok := customizer.Find(o.declared, name); ok && slices.Contains(p.Choices, any(text)) {
		return true
	}
	return !strings.ContainsAny(text, `"([`) && text != "undef" && customizer.ParseLiteral(text) == nil
}

// kindOf returns the kind of a variable's value without the params. It evaluates only if
// the text does not show it.
func (o *overrider) kindOf(name string) value.Kind {
	if s := o.own[name]; s != nil {
		switch customizer.Literal(s.Value).(type) {
		case string:
			return value.StringKind
		case float64:
			return value.NumberKind
		}
	}
	if v, ok := o.defaults()[name]; ok {
		return v.Kind()
	} else if slices.Contains([]string{"$fn", "$fa", "$fs", "$t"}, name) {
		return value.NumberKind
	}
	return value.UndefKind
}

func (o *overrider) isVariable(name string) bool {
	if o.own[name] != nil {
		return true
	}
	_, ok := o.defaults()[name]
	return ok
}

func (o *overrider) unknown(name string) error {
	hint := diag.DidYouMean(name, slices.Sorted(maps.Keys(o.own)))
	if hint == "" && len(o.declared) > 0 {
		hint = "csg info lists its params"
	}
	return diag.InFile(o.main.Path, fmt.Sprintf("unknown param %s: the model has no such variable", name), hint)
}

// mentions reports whether a file holds a name as a whole word.
func mentions(data []byte, name string) bool {
	if bytes.IndexByte(data, 0) >= 0 { // UTF-16
		data = []byte(syntax.Decode(data))
	}
	return bytes.Contains(data, []byte(name)) && regexp.MustCompile(`\b`+regexp.QuoteMeta(name)+`\b`).Match(data)
}
