package eval

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"csg/internal/base/diag"
	"csg/internal/lang/syntax"
	"csg/internal/lang/value"
)

// A Param is a declared param, with its value in this run.
type Param struct {
	Name, Description string
	Value, Default    value.Value
	Range             *value.Interval // or nil
	Choices           value.List      // or nil
}

func (e *evaluator) checkOverrides() {
	var names []string
	for _, s := range e.main.Body {
		if param, ok := s.(*syntax.Param); ok {
			names = append(names, param.Name.Text)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(e.overrides)) {
		if !slices.Contains(names, name) {
			choices := cmp.Or(strings.Join(names, ", "), "none")
			panic(value.Faultf("unknown param %s; the script has %s", name, choices).WithHint(diag.DidYouMean(name, names)))
		}
	}
}

// param declares a param and applies its override. In a used file it keeps its default.
func (e *evaluator) param(f *frame, s *syntax.Param) {
	p := Param{Name: s.Name.Text, Description: s.Description, Default: e.expression(f, s.Default)}
	if !value.Is[value.Number](p.Default) && !value.Is[value.Bool](p.Default) && !value.Is[value.String](p.Default) {
		e.fail(s.Default, value.Faultf("a param must be a number, a bool or a string, not %s", value.Describe(p.Default)))
	}
	e.bounds(f, s, &p)
	e.at, p.Value = s.Name, p.Default
	if given, ok := e.overrides[p.Name]; ok && s.File == e.main {
		p.Value = p.read(given)
	}
	e.checkAllowed(p)
	f.set(s.Name, p.Value)
	if s.File == e.main {
		e.result.Params = append(e.result.Params, p)
	}
}

func (e *evaluator) bounds(f *frame, s *syntax.Param, p *Param) {
	switch ends, ok := s.Bounds.(*syntax.Binary); {
	case ok && ends.Op.Kind.IsRange() && value.Is[value.Number](p.Default):
		p.Range = &value.Interval{Min: e.number(f, ends.X), Max: e.number(f, ends.Y), ExcludesMax: ends.Op.Kind == "..<"}
		if s.Step != nil {
			if p.Range.Step = e.number(f, s.Step); p.Range.Step <= 0 {
				e.fail(s.Step, value.Faultf("a step must be greater than zero"))
			}
		}
	case s.Step != nil:
		e.fail(s.Step, value.Faultf("only a range of numbers can have a step").WithHint("write param n = 4 in 2..8 step 1"))
	case s.Bounds != nil:
		choices := e.expression(f, s.Bounds)
		if !value.All(choices, func(v value.Value) bool { return v.Kind() == p.Default.Kind() }) {
			e.fail(s.Bounds, value.Faultf("the choices of %s must be a list of %ss, not %s", p.Name, p.Default.Kind(), value.Describe(choices)))
		}
		p.Choices = choices.(value.List)
	}
}

func (e *evaluator) number(f *frame, x syntax.Expr) float64 {
	v := e.expression(f, x)
	n, ok := v.(value.Number)
	if !ok {
		e.fail(x, value.Faultf("expected a number, not %s", value.Describe(v)))
	}
	return float64(n)
}

func (e *evaluator) checkAllowed(p Param) {
	switch {
	case p.Range != nil && !p.Range.Contains(float64(p.Value.(value.Number))):
		panic(value.Faultf("%s is %v, which is outside its range %v", p.Name, p.Value, p.Range))
	case p.Choices != nil && !slices.ContainsFunc(p.Choices, e.printsSameAs(p.Value)):
		panic(value.Faultf("%s is %s, which is not one of its choices %s", p.Name, value.Brief(p.Value), e.Text(p.Choices)))
	}
}

// printsSameAs compares values by their text, so that 0.3 matches a choice that was
// computed as 3 * 0.1.
func (e *evaluator) printsSameAs(v value.Value) func(value.Value) bool {
	return func(choice value.Value) bool { return e.Text(choice) == e.Text(v) }
}

// read turns an override into the kind of value that the param holds.
func (p Param) read(given any) value.Value {
	plain := given
	switch given := given.(type) {
	case int:
		plain = float64(given)
	case string:
		plain = parseLike(p.Default, given)
	}
	v := value.Of(plain)
	if x, ok := plain.(float64); v.Kind() != p.Default.Kind() || ok && (math.IsNaN(x) || math.IsInf(x, 0)) {
		wanted := "a " + p.Default.Kind()
		if value.Is[value.Bool](p.Default) {
			wanted = "true or false"
		}
		panic(value.Faultf("the param %s must be %s, not %#v", p.Name, wanted, given))
	}
	return v
}

// parseLike parses text as the same kind of value as model. If that fails, it returns
// the text.
func parseLike(model value.Value, text string) any {
	word := strings.ToLower(strings.TrimSpace(text))
	if n, err := strconv.ParseFloat(word, 64); err == nil && value.Is[value.Number](model) {
		return n
	}
	if (word == "true" || word == "false") && value.Is[value.Bool](model) {
		return word == "true"
	}
	return text
}
