package builtin

import (
	"errors"
	"fmt"

	"csg/internal/base/diag"
	"csg/internal/format/importer"
	"csg/internal/lang/limit"
	"csg/internal/lang/value"
	"csg/internal/openscad/source"
	"csg/solid"
)

// sourceStepsPerStep makes OpenSCAD's step limit as large as a script's, so that a script
// and all the source that it imports share one.
const sourceStepsPerStep = source.MaxSteps / limit.Steps

// A sourceRequest is the key of the shape that OpenSCAD source makes with some params.
type sourceRequest struct{ path, params string }

func (c call) importSource(path string) value.Value {
	params := map[string]any{}
	if given, ok := c.get("params").(*value.Record); ok {
		for name, v := range given.Fields {
			params[name], _ = source.Literal(c.plainParam(v, 0)) // as an expression, so that a string stays one
		}
	}
	shape, err := importer.Once(c.Files, sourceRequest{path, fmt.Sprintf("%q", params)}, func() (*value.Shape, error) {
		return c.runSource(path, params)
	})
	if d, ok := errors.AsType[diag.Diagnostic](err); ok && d.Place.Line > 0 {
		panic(&value.Fault{Message: d.Message, Hint: d.Hint, Cause: d.Cause, InSource: &d})
	}
	checkFile(err)
	return shape
}

// plainParam returns a value as source.Literal takes it.
func (c call) plainParam(v value.Value, depth int) any {
	if c.Spend(1); depth > limit.Nesting {
		panic(&value.Fault{Message: limit.PastNesting})
	}
	switch v := v.(type) {
	case value.Number, value.Bool, value.None:
		return value.Plain(v)
	case value.String:
		return value.Plain(c.NewString(string(v)))
	case value.List:
		const stepsPerItem = 4 // for its text, and the expression that is parsed from that
		c.Spend(stepsPerItem * len(v))
		items := make([]any, len(v))
		for i, item := range v {
			items[i] = c.plainParam(item, depth+1)
		}
		return items
	}
	panic(value.Faultf("params can hold only numbers, bools, strings, none and lists of those"))
}

func (c call) runSource(path string, params map[string]any) (*value.Shape, error) {
	options := c.Source
	options.Params, options.MaxSteps = params, int64(c.StepsLeft()+1)*sourceStepsPerStep
	program, err := source.Evaluate(c.Context, path, options)
	if err != nil {
		return nil, err
	}
	c.Spend(int(program.Steps / sourceStepsPerStep))
	shape, err := program.Build(c.Context, c.Files)
	if err == nil && program.LacksFile() { // otherwise an empty shape is as good as any
		err = program.CheckNotEmpty(c.Context, shape)
	}
	if err != nil {
		return nil, err
	}
	c.SpendFaces(shape.Faces)
	c.CountShapes(program.Nodes())
	if shape.Profile != (solid.Profile{}) {
		return c.PrimitiveProfile(shape.Profile), nil
	}
	return c.Primitive(shape.Solid), nil
}
