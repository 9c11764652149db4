package eval

import (
	"math"

	"csg/internal/openscad/syntax"
	"csg/internal/openscad/value"
)

// A builtin is a function that the language has. Its arguments are valid only during the call.
type builtin struct {
	least, most int // arguments; most is −1 for any number
	call        func(m *machine, site *callSite, args []value.Value) value.Value
}

var builtins = map[string]builtin{
	"atan2": {2, 2, angleOfPoint}, "pow": {2, 2, pow}, "log": {1, 2, logarithm},
	"min": {1, -1, extreme(-1)}, "max": {1, -1, extreme(1)},
	"norm": {1, 1, norm}, "cross": {2, 2, cross}, "rands": {3, 4, rands},
	"len": {1, 1, length}, "concat": {0, -1, concat}, "lookup": {2, 2, lookUp}, "search": {2, 4, search},
	"str": {0, -1, str}, "chr": {0, -1, chr}, "ord": {1, 1, ord},
	"version": {0, 0, versionList}, "version_num": {0, 1, versionNumber}, "parent_module": {0, 1, parentModule},
	"dxf_dim": {0, -1, dxfDimension}, "dxf_cross": {0, -1, dxfCross},
}

// numberFunctions take one number and give one.
var numberFunctions = map[string]func(float64) float64{
	"abs": math.Abs, "sign": sign, "floor": math.Floor, "ceil": math.Ceil, "round": math.Round,
	"sqrt": math.Sqrt, "exp": exponential, "ln": ln,
	"sin": Sin, "cos": Cos, "tan": tan, "asin": asin, "acos": acos, "atan": atan,
}

var kindTests = map[string]value.Kind{
	"is_undef": value.UndefKind, "is_bool": value.BoolKind, "is_num": value.NumberKind,
	"is_string": value.StringKind, "is_list": value.ListKind, "is_function": value.FunctionKind,
}

// typeTest compiles a call of is_num or the like, and returns nil for any other expression.
func (c *compiler) typeTest(e *syntax.Expr) test {
	if e.Kind != syntax.Call || e.A.Kind != syntax.Variable || len(e.Args) != 1 {
		return nil
	}
	kind, isTest := kindTests[e.A.Text]
	if !isTest {
		return nil
	} else if own, variables := c.findCallee(e.A.Text, functionsOf); own.definition != nil || len(variables) > 0 {
		return nil
	}
	argument := e.Args[0].Value
	a := c.operand(argument)
	if kind == value.UndefKind && argument.Kind == syntax.Variable && a.code != nil {
		a.code = c.variable(argument.Text, constant(value.Undef())) // to ask is no mistake
	}
	if kind == value.NumberKind {
		return func(f *frame) bool { return isOfKind(a.get(f), value.NumberKind) }
	}
	return func(f *frame) bool { return a.get(f).Is(kind) }
}

// isOfKind does not count NaN as a number.
func isOfKind(v value.Value, kind value.Kind) bool {
	return v.Kind() == kind && (kind != value.NumberKind || !math.IsNaN(v.Number()))
}

func findBuiltin(name string) (builtin, bool) {
	if f := numberFunctions[name]; f != nil {
		return builtin{1, 1, func(m *machine, site *callSite, args []value.Value) value.Value {
			return m.applyToNumber(site, f, args[0])
		}}, true
	} else if kind, isTest := kindTests[name]; isTest {
		return builtin{1, 1, func(_ *machine, _ *callSite, args []value.Value) value.Value {
			return value.Bool(isOfKind(args[0], kind))
		}}, true
	}
	b, known := builtins[name]
	return b, known
}

// slowBuiltins are the functions that take many steps whatever their arguments are.
var slowBuiltins = map[string]int{
	"exp": 12, "ln": 20, "log": 30, "sin": 20, "cos": 20, "tan": 40,
	"asin": 90, "acos": 90, "atan": 100, "atan2": 60,
	"str": 16, "chr": 16, "search": 30, "concat": 8, "version": 16, "version_num": 16,
}

func (c *compiler) callBuiltin(site *callSite) code {
	m := c.machine
	b, known := findBuiltin(site.name)
	c.cost += builtinCost + slowBuiltins[site.name] + len(site.args)
	switch n, number := len(site.args), numberFunctions[site.name]; {
	case !known:
		return func(*frame) value.Value { return m.warn(site.Span, "the function %s is not defined", site.name) }
	case n < b.least || b.most >= 0 && n > b.most:
		b.call = func(*machine, *callSite, []value.Value) value.Value {
			return m.warn(site.Span, "%s does not take %d arguments", site.name, n)
		}
	case number != nil:
		a := &site.values[0]
		return func(f *frame) value.Value { return m.applyToNumber(site, number, a.get(f)) }
	case site.name == "len":
		a := &site.values[0]
		return func(f *frame) value.Value { return m.lengthOf(site, a.get(f)) }
	}
	return func(f *frame) value.Value {
		first := len(m.items)
		m.pushArguments(site, f)
		v := b.call(m, site, m.items[first:])
		m.items = m.items[:first]
		return v
	}
}

func (m *machine) applyToNumber(site *callSite, f func(float64) float64, v value.Value) value.Value {
	if !v.IsNumber() {
		return m.wrongArgument(site, "a number", v)
	}
	return value.Number(f(v.Number()))
}

func (m *machine) wrongArgument(site *callSite, wanted string, got value.Value) value.Value {
	return m.warn(site.Span, "%s needs %s, not %v", site.name, wanted, got.Kind())
}

// areNumbers warns if some value is no number.
func (m *machine) areNumbers(site *callSite, values []value.Value) bool {
	m.Spend(len(values))
	for _, v := range values {
		if !v.IsNumber() {
			m.wrongArgument(site, "numbers", v)
			return false
		}
	}
	return true
}

// The release of OpenSCAD whose language this is.
const versionYear, versionMonth, versionDay = 2025, 7, 18

func versionList(*machine, *callSite, []value.Value) value.Value {
	return numberList(versionYear, versionMonth, versionDay)
}

func numberList(numbers ...float64) value.Value {
	items := make([]value.Value, len(numbers))
	for i, x := range numbers {
		items[i] = value.Number(x)
	}
	return value.List(items)
}

func versionNumber(m *machine, site *callSite, args []value.Value) value.Value {
	parts := versionList(m, site, nil).Items()
	if len(args) > 0 {
		parts = args[0].Items()
	}
	if len(parts) < 2 || len(parts) > 3 || !m.areNumbers(site, parts) {
		return value.Undef()
	}
	number := 0.0
	for i, part := range parts {
		number += float64(part.Number() * [3]float64{10000, 100, 1}[i])
	}
	return value.Number(number)
}

func parentModule(m *machine, site *callSite, args []value.Value) value.Value {
	levels := 1.0
	if !m.areNumbers(site, args) {
		return value.Undef()
	} else if len(args) > 0 {
		levels = math.Trunc(args[0].Number())
	}
	if !(levels >= 0 && levels < float64(m.modules.count())) {
		return m.warn(site.Span, "there is no parent module %g: %d modules are running", levels, m.modules.count())
	}
	call := m.modules
	m.Spend(int(levels))
	for range int(levels) {
		call = call.parent
	}
	return value.String(call.site.name)
}
