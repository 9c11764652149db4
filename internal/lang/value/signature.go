package value

import (
	"cmp"
	"slices"
	"strings"

	"csg/internal/base/diag"
)

// An Argument is given by position if it has no Name.
type Argument struct {
	Name  string
	Value Value
}

// A Type is the values that a parameter takes. The zero Type takes all.
type Type struct {
	Name    string // completes "it must be …"
	Accepts func(Value) bool
}

// A Param is one parameter of a function.
type Param struct {
	Name     string
	Type     Type
	Default  Value  // makes it optional
	Optional bool   // it may be left out, although it has no Default
	ByName   bool   // it cannot be given by position
	Rest     bool   // it takes all remaining arguments, as a list
	Diameter string // for a radius, the name under which twice its value may be given
}

// A Signature is what a function takes.
type Signature struct {
	Name   string
	Params []Param
}

// Receiver is the name of a first parameter that is usually written before the dot.
const Receiver = "shape"

// String shows how to call the function, such as "shape.ring(n, r: 0)".
func (s Signature) String() string {
	prefix, params := "", s.Params
	if len(params) > 0 && params[0].Name == Receiver {
		prefix, params = Receiver+".", params[1:]
	}
	shown := make([]string, len(params))
	for i, p := range params {
		shown[i] = p.String()
	}
	return prefix + s.Name + "(" + strings.Join(shown, ", ") + ")"
}

// String shows an optional parameter with a colon and its default.
func (p Param) String() string {
	text := p.Name
	switch {
	case p.Rest:
		text += "…"
	case p.Default != nil:
		text += ": " + Brief(p.Default)
	case p.Optional:
		text += ":"
	}
	if p.Diameter != "" {
		text += " or " + p.Diameter + ":"
	}
	return text
}

// Takes reports whether an argument may have this name.
func (s Signature) Takes(name string) bool { return name != "" && s.index(name) >= 0 }

func (s Signature) index(name string) int {
	return slices.IndexFunc(s.Params, func(p Param) bool { return !p.Rest && (p.Name == name || p.Diameter == name) })
}

// Bind returns a value for each parameter: nil for one that is left out and
// has no Default.
func (s Signature) Bind(arguments []Argument) ([]Value, *Fault) {
	values := make([]Value, len(s.Params))
	for i, argument := range arguments {
		if fault := s.bind(values, i, argument); fault != nil {
			fault.Argument = i + 1
			return nil, fault
		}
	}
	for i, p := range s.Params {
		switch {
		case values[i] != nil:
		case p.Default == nil && !p.Optional:
			return nil, Faultf("%s needs the argument %s", s.Name, p.spellings())
		default:
			values[i] = p.Default
		}
	}
	return values, nil
}

func (s Signature) bind(values []Value, position int, argument Argument) *Fault {
	i, fault := s.find(position, argument.Name)
	if fault != nil {
		return fault
	}
	p, v := s.Params[i], argument.Value
	switch {
	case values[i] != nil && !p.Rest:
		return Faultf("%s is given %s twice", s.Name, p.spellings())
	case p.Type.Accepts != nil && !Is[Unknown](v) && !p.Type.Accepts(v):
		return s.wrongType(p, argument)
	case p.Rest:
		rest, _ := values[i].(List)
		v = append(rest, v)
	case argument.Name != "" && argument.Name == p.Diameter && Is[Number](v):
		v = v.(Number) / 2
	}
	values[i] = v
	return nil
}

func (s Signature) wrongType(p Param, argument Argument) *Fault {
	subject := cmp.Or(argument.Name, p.Name) + " of " + s.Name + " must be"
	if p.Name == Receiver || p.Rest {
		subject = s.Name + " works on"
	}
	return Faultf("%s %s, not %s", subject, p.Type.Name, Describe(argument.Value)).WithHint(MistakeHint(argument.Value))
}

func (p Param) spellings() string {
	if p.Diameter == "" {
		return p.Name
	}
	return p.Name + " or " + p.Diameter
}

// find returns the index of the parameter that an argument is for.
func (s Signature) find(position int, name string) (int, *Fault) {
	last := len(s.Params) - 1
	switch {
	case s.Takes(name):
		return s.index(name), nil
	case name != "":
		return 0, Faultf("%s has no argument %s", s.Name, name).WithHint(s.nameHint(name))
	case position >= last && last >= 0 && s.Params[last].Rest:
		return last, nil
	case position > last:
		return 0, Faultf("too many arguments for %s", s.Name)
	case s.Params[position].ByName:
		return 0, Faultf("this argument of %s needs a name", s.Name)
	}
	return position, nil
}

// longNames maps argument names that users often try to the names that the built-ins have.
var longNames = map[string]string{
	"radius": "r", "diameter": "d", "height": "h", "count": "n", "segments": "sides",
	"r1": "r", "d1": "d", "r2": "top_r", "d2": "top_d", "width": "x", "depth": "y",
}

func (s Signature) nameHint(name string) string {
	if short, ok := longNames[name]; ok && s.Takes(short) {
		return "did you mean " + short + "?"
	}
	if name == "center" {
		return "write shape.centered() to put its centre on the origin"
	}
	names := make([]string, len(s.Params))
	for i, p := range s.Params {
		names[i] = p.Name
	}
	return diag.DidYouMean(name, names)
}
