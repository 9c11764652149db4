package builtin

import (
	"fmt"
	"math"

	"csg/geom"
	"csg/internal/lang/value"
)

var vectors = Group{"Vectors", []*Builtin{
	unitVector("X", 0), unitVector("Y", 1), unitVector("Z", 2),
	coordinate("x", 0, "first"), coordinate("y", 1, "second"), coordinate("z", 2, "third"),
	{
		Name:    "dot",
		Meaning: "The scalar product.",
		Example: "assert dot([1, 2], [3, 4]) == 11",
		forms: takes(params{{Name: "a", Type: vector}, {Name: "b", Type: vector}},
			func(c call) value.Value { return value.Finite(dot(c.list("a"), c.list("b"))) }),
	},
	{
		Name:    "cross",
		Meaning: "The vector product.",
		Example: "assert cross(X, Y) == Z",
		forms: takes(params{{Name: "a", Type: point}, {Name: "b", Type: point}},
			func(c call) value.Value { return value.OfVec(c.vec("a").Cross(c.vec("b"))) }),
	},
	{
		Name:    "norm",
		Meaning: "The length of a vector.",
		Example: "assert norm([3, 4]) == 5",
		forms:   takes(params{{Name: "vector", Type: vector}}, norm),
	},
	{
		Name:    "unit",
		Meaning: "The vector of length 1 in the same direction.",
		Example: "assert unit([0, 0, 5]) == Z",
		forms: takes(params{{Name: "vector", Type: direction}},
			func(c call) value.Value { return c.Binary("/", c.list("vector"), norm(c)) }),
	},
}}

func unitVector(name string, axis int) *Builtin {
	v := value.OfVec(geom.Axis(axis))
	return &Builtin{
		Name:     name,
		Meaning:  "The unit vector along the " + name + " axis.",
		Example:  fmt.Sprintf("assert %s == %s", name, value.Brief(v)),
		constant: v,
	}
}

func coordinate(name string, axis int, ordinal string) *Builtin {
	longEnough := value.Type{Name: "a list with a " + ordinal + " number", Accepts: func(v value.Value) bool {
		list, _ := v.(value.List)
		return len(list) > axis && value.Is[value.Number](list[axis])
	}}
	return &Builtin{
		Name:     name,
		Meaning:  "The " + ordinal + " number of a vector.",
		Example:  fmt.Sprintf("assert [7, 8, 9].%s == %d", name, 7+axis),
		property: true,
		forms: takes(params{{Name: "vector", Type: longEnough}},
			func(c call) value.Value { return c.get("vector").(value.List)[axis] }),
	}
}

func dot(a, b value.List) (sum float64) {
	if len(a) != len(b) {
		panic(value.Faultf("dot needs vectors of one length, not of %d and %d numbers", len(a), len(b)))
	}
	for i := range a {
		sum += float64(a[i].(value.Number) * b[i].(value.Number))
	}
	return sum
}

func norm(c call) value.Value {
	v := c.list("vector")
	return value.Finite(math.Sqrt(dot(v, v)))
}
