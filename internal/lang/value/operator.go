package value

import (
	"cmp"
	"math"
)

// Unary returns -x or ~x.
func (r *Run) Unary(op string, x Value) Value {
	switch {
	case op == "-" && (Is[Number](x) || IsVector(x)):
		return r.Binary("*", x, Number(-1))
	case op == "~" && IsShape(x):
		return r.complement(r.Union(x))
	}
	fault := Faultf("cannot apply %s to %s", op, Describe(x))
	if IsShape(x) {
		fault.Hint = "write a - b to cut b out of a, or ~b for all that is outside b"
	}
	panic(fault)
}

// Binary applies any operator that needs both of its operands.
func (r *Run) Binary(op string, a, b Value) Value {
	switch op {
	case "==":
		return Bool(r.Equal(a, b))
	case "!=":
		return Bool(!r.Equal(a, b))
	case "<":
		return Bool(r.order(op, a, b) < 0)
	case "<=":
		return Bool(r.order(op, a, b) <= 0)
	case ">":
		return Bool(r.order(op, a, b) > 0)
	case ">=":
		return Bool(r.order(op, a, b) >= 0)
	}
	if result := r.combine(op, a, b); result != nil {
		return result
	}
	panic(mismatch(op, a, b))
}

// combine applies an arithmetic, list or set operator. It returns nil if the operator
// does not take such operands, and so do the functions that it calls.
func (r *Run) combine(op string, a, b Value) Value {
	switch {
	case Is[Number](a) && Is[Number](b):
		return r.numbers(op, a.(Number), b.(Number))
	case op == "++" && Is[List](a) && Is[List](b):
		return r.join(a.(List), b.(List))
	case op == "++" && Is[String](a) && Is[String](b):
		return r.NewString(string(a.(String) + b.(String)))
	case (op == "+" || op == "-") && IsVector(a) && IsVector(b):
		return r.byElement(op, a.(List), b.(List))
	case (op == "*" || op == "/") && IsVector(a) && Is[Number](b):
		return r.scaled(op, a.(List), b.(Number))
	case op == "*" && Is[Number](a) && IsVector(b):
		return r.scaled(op, b.(List), a.(Number))
	case IsShape(a) && IsShape(b):
		return r.sets(op, a, b)
	}
	return nil
}

func (r *Run) numbers(op string, a, b Number) Value {
	if b == 0 && (op == "/" || op == "%") {
		panic(Faultf("division by zero"))
	}
	switch op {
	case "+":
		return Finite(float64(a + b))
	case "-":
		return Finite(float64(a - b))
	case "*":
		return Finite(float64(a * b))
	case "/":
		return Finite(float64(a / b))
	case "%":
		return remainder(a, b)
	case "^":
		return Finite(math.Pow(float64(a), float64(b)))
	case "..", "..<":
		return r.Range(a, b, 1, op == "..")
	}
	return nil
}

// remainder returns a modulo b, with the sign of b.
func remainder(a, b Number) Number {
	rest := Number(math.Mod(float64(a), float64(b)))
	if rest != 0 && (rest < 0) != (b < 0) {
		rest += b
	}
	return Finite(float64(rest))
}

// Finite returns x as a Number. It drops the sign of a zero, which scripts
// cannot see but atan2 would.
func Finite(x float64) Number {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		panic(Faultf("the result is not a finite number"))
	}
	if x == 0 {
		return 0
	}
	return Number(x)
}

func (r *Run) byElement(op string, a, b List) List {
	if len(a) != len(b) {
		panic(Faultf("cannot apply %s to vectors of %d and %d numbers", op, len(a), len(b)).
			WithHint("+ and - work element by element; ++ joins lists"))
	}
	result := r.NewList(len(a))
	for i := range a {
		result = append(result, r.numbers(op, a[i].(Number), b[i].(Number)))
	}
	return result
}

func (r *Run) scaled(op string, vector List, factor Number) List {
	result := r.NewList(len(vector))
	for _, item := range vector {
		result = append(result, r.numbers(op, item.(Number), factor))
	}
	return result
}

func mismatch(op string, a, b Value) *Fault {
	return Faultf("cannot apply %s to %s and %s", op, Describe(a), Describe(b)).WithHint(mismatchHint(op, a, b))
}

func mismatchHint(op string, a, b Value) string {
	either := func(test func(Value) bool) bool { return test(a) || test(b) }
	switch {
	case either(Is[None]) || either(Is[Function]):
		return cmp.Or(MistakeHint(a), MistakeHint(b))
	case either(Is[String]):
		return `strings fill in values, "width {w}", and ++ joins two strings`
	case op == "++":
		return "++ joins two lists; to add one item, write list ++ [item]"
	case op == "&" && either(Is[Bool]):
		return "write and"
	case either(HoldsShape) && (op == "*" || op == "/"):
		return "write shape.scale(factor) to resize, or a & b to intersect"
	case either(HoldsShape) && (op == "+" || op == "-" || op == "&"):
		return "both sides must be shapes; to move one, write shape.move(x, y, z)"
	case op == "*" && IsVector(a) && IsVector(b):
		return "write dot(a, b) or cross(a, b)"
	case op == "+" && Is[List](a) && Is[List](b):
		return "++ joins lists"
	}
	return ""
}

// MistakeHint returns a hint for a none or a function where another value is expected,
// since those usually come from a missing return or missing parentheses.
func MistakeHint(v Value) string {
	switch v.(type) {
	case None:
		return "a function that ends without return gives none"
	case Function:
		return "to call a function, put (…) after its name"
	}
	return ""
}
