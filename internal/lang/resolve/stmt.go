package resolve

import (
	"csg/internal/lang/syntax"
	"csg/internal/lang/value"
)

// A walker resolves one file.
type walker struct {
	*program
	file       *syntax.File
	scope      *scope
	inFunction bool
	blocks     int // how many enclose the statement at hand
	depth      int // of the expression at hand
}

// declare gives a slot to each name that the statements assign, in their blocks too.
func (w *walker) declare(body []syntax.Stmt) {
	var functions, params []*syntax.Name
	for _, s := range body {
		switch s := s.(type) {
		case *syntax.Function:
			functions = append(functions, s.Name)
		case *syntax.Param:
			params = append(params, s.Name)
		}
		w.declareIn(s)
	}
	w.checkDistinct("function", functions)
	w.checkDistinct("param", params)
}

func (w *walker) declareIn(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Function:
		w.scope.define(s)
	case *syntax.Assign:
		w.scope.assign(s.Name, s.Op.Kind == "=" && mayBeFunction(s.Value))
	case *syntax.Param:
		w.scope.assign(s.Name, false)
	case *syntax.Export:
		if name, ok := s.Label.(*syntax.Name); ok {
			w.scope.assign(name, false)
		}
	case *syntax.For:
		w.scope.assign(s.Name, true)
		w.declareIn(s.Body)
	case *syntax.If:
		w.declareIn(s.Then)
		w.declareIn(s.Else)
	case *syntax.Block:
		w.declare(s.Body)
	}
}

func (w *walker) checkDistinct(what string, names []*syntax.Name) {
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name.Text] {
			w.report(name, value.Faultf("there is already a %s called %s", what, name.Text))
		}
		seen[name.Text] = true
	}
}

func (w *walker) statements(body []syntax.Stmt) {
	for _, s := range body {
		w.checkPosition(s)
		w.statement(s)
	}
}

func (w *walker) statement(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Block:
		w.blocks++
		w.statements(s.Body)
		w.blocks--
	case *syntax.Function:
		w.function(s)
	case *syntax.Assign:
		w.assign(s)
	case *syntax.Bare:
		w.expressions(s.X)
	case *syntax.If:
		w.expressions(s.Condition)
		w.statement(s.Then)
		w.statement(s.Else)
	case *syntax.For:
		w.expressions(s.List)
		w.statement(s.Body)
	case *syntax.Return:
		w.expressions(s.Value)
	case *syntax.Assert:
		w.expressions(s.Condition, s.Message)
	case *syntax.Param:
		w.expressions(s.Default, s.Bounds, s.Step)
	case *syntax.Export:
		w.file.HasExports = true
		w.expressions(s.Label, s.Value)
	}
}

// assign also resolves the name for reading, as a += b needs. The variable that
// it writes stays first among the slots.
func (w *walker) assign(s *syntax.Assign) {
	if s.Op.Kind != "=" {
		w.name(s.Name)
	}
	w.expressions(s.Value)
}

func (w *walker) checkPosition(s syntax.Stmt) {
	switch s.(type) {
	case *syntax.Param, *syntax.Use:
		if w.blocks > 0 {
			w.report(s, value.Faultf("param and use cannot be inside a block").WithHint("move it to the top of the file"))
		}
	case *syntax.Export:
		if w.inFunction {
			w.report(s, value.Faultf("export cannot be inside a function").WithHint("return the shape, and export the call"))
		}
	case *syntax.Return:
		if !w.inFunction {
			w.report(s, value.Faultf("return is outside a function").WithHint("a script gives its result with export"))
		}
	}
}

func (w *walker) function(f *syntax.Function) {
	inner := *w
	inner.scope, inner.inFunction = newScope(w.scope), true
	f.Scope = inner.scope.Scope
	w.checkDistinct("parameter", namesOf(f.Params))
	for _, param := range f.Params {
		inner.scope.assign(param.Name, true)
	}
	if f.Body != nil {
		inner.declareIn(f.Body)
		inner.statement(f.Body)
	}
	inner.values(f.Params)
	inner.expressions(f.Result)
}

func namesOf(pairs []syntax.Pair) []*syntax.Name {
	names := make([]*syntax.Name, len(pairs))
	for i, pair := range pairs {
		names[i] = pair.Name
	}
	return names
}
