package source

import (
	"math"
	"reflect"
	"strconv"
	"strings"

	"csg/internal/openscad/value"
)

// An Expression is OpenSCAD source for a value, as -D takes it.
type Expression string

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`)

// Literal writes nil, a bool, a finite number, a string, or a slice or array of those. It
// reports false for anything else.
func Literal(plain any) (Expression, bool) {
	switch v := reflect.ValueOf(plain); {
	case plain == nil:
		return "undef", true
	case v.Kind() == reflect.Bool:
		return Expression(strconv.FormatBool(v.Bool())), true
	case v.Kind() == reflect.String:
		return Expression(`"` + escaper.Replace(v.String()) + `"`), true
	case v.CanInt():
		return Literal(float64(v.Int()))
	case v.CanFloat():
		return Expression(strconv.FormatFloat(v.Float(), 'g', -1, 64)), isFinite(v.Float())
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		return listLiteral(v)
	}
	return "", false
}

func listLiteral(list reflect.Value) (Expression, bool) {
	items := make([]string, list.Len())
	for i := range items {
		item, ok := Literal(list.Index(i).Interface())
		if !ok {
			return "", false
		}
		items[i] = string(item)
	}
	return Expression("[" + strings.Join(items, ", ") + "]"), true
}

func isFinite(x float64) bool { return math.Abs(x) < math.Inf(1) }

// plain returns a finite number, a Boolean, a string or a flat list of those as a Go
// value. It returns nil for anything else.
func plain(v value.Value) any {
	if !v.Is(value.ListKind) {
		return scalar(v)
	}
	items := make([]any, len(v.Items()))
	for i, item := range v.Items() {
		if items[i] = scalar(item); items[i] == nil {
			return nil
		}
	}
	return items
}

func scalar(v value.Value) any {
	switch {
	case v.IsNumber() && isFinite(v.Number()):
		return v.Number()
	case v.Is(value.BoolKind):
		return v.IsTrue()
	case v.Is(value.StringKind):
		return v.Text()
	}
	return nil
}
