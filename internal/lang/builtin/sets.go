package builtin

import "csg/internal/lang/value"

var operands = params{{Name: "shapes", Type: shape, Rest: true}}

var sets = Group{"Sets", []*Builtin{
	{
		Name:    "union",
		Meaning: "All that lies in any of the shapes, as one shape. It takes a list, or several shapes.",
		Example: "union([box(10, 2, 2), box(2, 10, 2)])",
		forms:   takes(operands, func(c call) value.Value { return c.Union(c.variadic("shapes")) }),
	},
	{
		Name:    "intersection",
		Meaning: "All that lies in every one of the shapes. It takes a list, or several shapes.",
		Example: "intersection(box(10, 30, 2).ring(3))",
		forms:   takes(operands, func(c call) value.Value { return c.Intersection(c.variadic("shapes")) }),
	},
}}
