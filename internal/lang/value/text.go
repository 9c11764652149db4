package value

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// String leaves out the point of a whole number, and the rounding noise of others.
func (n Number) String() string {
	const digits, largestWhole = 12, 1e15
	if n.IsWhole() && math.Abs(float64(n)) < largestWhole {
		return strconv.FormatInt(int64(n), 10)
	}
	return strconv.FormatFloat(float64(n), 'g', digits, 64)
}

// IsWhole reports whether n has no fraction.
func (n Number) IsWhole() bool { return float64(n) == math.Trunc(float64(n)) }

// Text returns v as print writes it and strings fill it in.
func (r *Run) Text(v Value) string {
	if s, ok := v.(String); ok {
		return string(s)
	}
	w := writer{maxBytes: math.MaxInt}
	w.visit = func(depth int) {
		r.visit(depth)
		r.Spend(stepsPerItem)
		checkSize(w.Len())
	}
	w.value(v, 0)
	return w.String()
}

// Brief returns v as a script would write it, cut short to fit in a message.
func Brief(v Value) string {
	w := writer{maxBytes: 60, visit: func(int) {}}
	w.value(v, 0)
	if text := w.String(); len(text) > w.maxBytes {
		return strings.ToValidUTF8(text[:w.maxBytes], "") + "…"
	}
	return w.String()
}

// Describe names v in a sentence, such as "the number 3" or "a solid".
func Describe(v Value) string {
	switch v.(type) {
	case None, Bool:
		return Brief(v)
	case Number, String, List, *Record:
		return "the " + v.Kind() + " " + Brief(v)
	}
	return "a " + v.Kind()
}

type writer struct {
	strings.Builder
	maxBytes int // it stops soon after so many bytes
	visit    func(depth int)
}

func (w *writer) value(v Value, depth int) {
	w.visit(depth)
	switch v := v.(type) {
	case Number:
		w.WriteString(v.String())
	case Bool:
		w.WriteString(strconv.FormatBool(bool(v)))
	case String:
		w.WriteString(strconv.Quote(string(v[:min(len(v), w.maxBytes)])))
	case List:
		w.items("[", "]", len(v), func(i int) { w.value(v[i], depth+1) })
	case *Record:
		w.items("{", "}", len(v.Names), func(i int) {
			w.WriteString(fieldText(v.Names[i]) + ": ")
			w.value(v.Fields[v.Names[i]], depth+1)
		})
	default:
		w.WriteString(v.Kind())
	}
}

var plainName = regexp.MustCompile(`^[\pL_][\pL\pM\p{Nd}_]*$`)

// fieldText quotes a field's name if a script would have to.
func fieldText(name string) string {
	if plainName.MatchString(name) {
		return name
	}
	return strconv.Quote(name)
}

func (w *writer) items(opening, closing string, count int, item func(int)) {
	w.WriteString(opening)
	for i := 0; i < count && w.Len() <= w.maxBytes; i++ {
		if i > 0 {
			w.WriteString(", ")
		}
		item(i)
	}
	w.WriteString(closing)
}
