package eval

import (
	"slices"

	"csg/internal/base/diag"
	"csg/internal/lang/limit"
	"csg/internal/lang/resolve"
	"csg/internal/lang/syntax"
	"csg/internal/lang/value"
)

const recursionHint = "a function that calls itself needs a case in which it stops"

// A site is a call in progress.
type site struct {
	call    *syntax.Call
	chained bool // its first argument stands before the dot
	entered bool // the script's own function has accepted the arguments
}

func (e *evaluator) call(f *frame, x *syntax.Call) value.Value {
	function, receiver := e.callee(f, x)
	arguments := make([]value.Argument, 0, len(x.Arguments)+1)
	if receiver != nil {
		arguments = append(arguments, value.Argument{Value: receiver})
	}
	for _, pair := range x.Arguments {
		argument := value.Argument{Value: e.expression(f, pair.Value)}
		if pair.Name != nil {
			argument.Name = pair.Name.Text
		}
		arguments = append(arguments, argument)
	}
	e.calls = append(e.calls, site{call: x, chained: receiver != nil})
	result := function.Call(e.Run, arguments)
	e.noteOrigin(result)
	e.calls, e.at = e.calls[:len(e.calls)-1], x
	return result
}

// callee returns the function to call, and for a.f(b) the value of a, unless f
// is a field of it.
func (e *evaluator) callee(f *frame, x *syntax.Call) (function value.Function, receiver value.Value) {
	switch callee := x.Callee.(type) {
	case *syntax.Name:
		return e.function(f, callee), nil
	case *syntax.Dot:
		receiver = e.expression(f, callee.X)
		if record, ok := receiver.(*value.Record); ok {
			if own, ok := record.Fields[callee.Name.Text].(value.Function); ok {
				return own, nil
			}
		}
		return e.function(f, callee.Name), receiver
	}
	return e.callable(x.Callee, "this", e.expression(f, x.Callee)), nil
}

// function looks up a name that is being called. It skips variables of that name that
// hold no function.
func (e *evaluator) function(f *frame, name *syntax.Name) value.Function {
	v := e.find(f, name, value.Is[value.Function])
	if v == nil {
		v = e.read(f, name)
	}
	return e.callable(name, name.Text, v)
}

func (e *evaluator) callable(at syntax.Node, what string, v value.Value) value.Function {
	function, ok := v.(value.Function)
	if !ok {
		e.fail(at, value.Faultf("%s is %s, not a function", what, value.Describe(v)))
	}
	return function
}

// A closure is a script's own function, with the variables around it.
type closure struct {
	evaluator *evaluator
	source    *syntax.Function
	signature value.Signature
	outer     *frame
}

func (e *evaluator) closure(f *frame, source *syntax.Function) *closure {
	const stepsPerParam = 16
	e.Spend(stepsPerParam * (1 + len(source.Params)))
	return &closure{e, source, resolve.SignatureOf(source), f}
}

// Kind returns "function".
func (*closure) Kind() string { return "function" }

// Call runs the function in a frame of its own.
func (c *closure) Call(_ *value.Run, arguments []value.Argument) value.Value {
	e := c.evaluator
	if len(e.calls) > limit.Recursion {
		panic(&value.Fault{Message: limit.PastRecursion, Hint: recursionHint})
	}
	f := c.enter(arguments)
	if c.source.Body == nil {
		return e.expression(f, c.source.Result)
	}
	if returned := e.statements(f, c.source.Body.Body); returned != nil {
		return returned
	}
	return value.None{}
}

// enter binds the arguments in a new frame. Defaults are evaluated in that frame, so
// they can use the other parameters.
func (c *closure) enter(arguments []value.Argument) *frame {
	e := c.evaluator
	values, fault := resolve.Bind(c.signature, arguments)
	if fault != nil {
		panic(fault)
	}
	f := e.newFrame(c.source.Scope, c.outer)
	copy(f.values, values)
	e.calls[len(e.calls)-1].entered, e.at = true, c.source
	for i, param := range c.source.Params {
		if values[i] == nil {
			f.set(param.Name, e.expression(f, param.Value))
		}
	}
	return f
}

// trace lists the calls, the innermost first. Consecutive calls from one place become
// one entry with a count.
func trace(sites []site) (calls []diag.Call) {
	places := map[*syntax.Call]diag.Place{} // cached, since finding one scans the file's text
	for i, s := range slices.Backward(sites) {
		if i+1 < len(sites) && sites[i+1].call == s.call {
			calls[len(calls)-1].Repeats++
			continue
		}
		if _, known := places[s.call]; !known {
			places[s.call] = s.call.FaultNode(0, false).Where().Place()
		}
		name := "a function"
		if called := s.call.CalledName(); called != nil {
			name = called.Text
		}
		calls = append(calls, diag.Call{Function: name, Place: places[s.call]})
	}
	return calls
}
