package value

import (
	"cmp"
	"strings"
	"unicode/utf8"
)

// bytesPerStep is how much of a string is compared, counted or copied in one step.
const bytesPerStep = 8

// Equal is the operator ==. Values of different kinds are never equal.
func (m *Meter) Equal(a, b Value) bool {
	if a.IsNumber() || b.IsNumber() {
		return a.IsNumber() && b.IsNumber() && a.word == b.word
	}
	switch kind := a.Kind(); {
	case kind != b.Kind() || a.length() != b.length():
		return false
	case kind == StringKind:
		m.Spend(a.length() / bytesPerStep)
		return a.Text() == b.Text()
	case kind == ListKind:
		return m.equalItems(a.Items(), b.Items())
	case kind == RangeKind:
		return a.Range().compare(b.Range()) == 0
	}
	return a.IsIdentical(b)
}

func (m *Meter) equalItems(a, b []Value) bool {
	m.descend()
	i := 0
	for i < len(a) && m.Equal(a[i], b[i]) {
		i++
	}
	m.Spend(2*i + 2)
	m.ascend()
	return i == len(a)
}

// Compare orders two values of the same kind. It reports false if they have no order.
// Within lists, NaN counts as equal to every number.
func (m *Meter) Compare(a, b Value) (order int, ok bool) {
	if a.Kind() != b.Kind() {
		return 0, false
	}
	switch a.Kind() {
	case NumberKind:
		if a.word < b.word {
			return -1, true
		} else if a.word > b.word {
			return 1, true
		}
		return 0, true
	case BoolKind:
		return cmp.Compare(a.bits(), b.bits()), true
	case StringKind:
		m.Spend(a.length() / bytesPerStep)
		return strings.Compare(a.Text(), b.Text()), true
	case ListKind:
		return m.compareItems(a.Items(), b.Items())
	case RangeKind:
		return a.Range().compare(b.Range()), true
	}
	return 0, false
}

func (m *Meter) compareItems(a, b []Value) (order int, ok bool) {
	m.descend()
	defer m.ascend()
	for i := range min(len(a), len(b)) {
		m.Spend(4)
		if order, ok := m.Compare(a[i], b[i]); order != 0 || !ok {
			return order, ok
		}
	}
	return cmp.Compare(len(a), len(b)), true
}

// Len returns the items of a list or the characters of a string. It reports false for
// any other value.
func (m *Meter) Len(v Value) (int, bool) {
	if v.Is(StringKind) && !v.hasFlag() {
		m.Spend(v.length() / 2)
		return utf8.RuneCountInString(v.Text()), true
	}
	return v.length(), v.Is(ListKind) || v.Is(StringKind)
}

// Index is the operator [ ]. It gives undef for what is not there.
func (m *Meter) Index(v, index Value) Value {
	if !index.IsNumber() || !(index.word > -1 && index.word < MaxLength*8) {
		return Undef()
	}
	i := int(index.word)
	if item, ok := v.Item(i); ok {
		return item
	} else if v.Is(StringKind) {
		return m.character(v, i)
	} else if v.Is(RangeKind) && i < 3 {
		r := v.Range()
		return Number([3]float64{r.Begin, r.Step, r.End}[i])
	}
	return Undef()
}

func (m *Meter) character(v Value, i int) Value {
	text := v.Text()
	if v.hasFlag() && i < len(text) {
		return String(text[i : i+1])
	} else if i >= len(text) {
		return Undef()
	}
	m.Spend(i)
	for at, r := range text {
		if i--; i < 0 {
			return String(text[at : at+utf8.RuneLen(r)])
		}
	}
	return Undef()
}
