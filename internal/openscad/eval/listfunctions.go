package eval

import (
	"strings"
	"unicode/utf8"

	"csg/internal/openscad/value"
)

func length(m *machine, site *callSite, args []value.Value) value.Value {
	return m.lengthOf(site, args[0])
}

func (m *machine) lengthOf(site *callSite, v value.Value) value.Value {
	n, ok := m.Len(v)
	if !ok {
		return m.wrongArgument(site, "a list or a string", v)
	}
	return value.Number(float64(n))
}

func concat(m *machine, _ *callSite, args []value.Value) value.Value {
	j := m.startJoining()
	for _, v := range args {
		if v.Is(value.ListKind) {
			j.add(m, v)
		} else {
			m.push(v)
		}
	}
	return j.finish(m)
}

func str(m *machine, _ *callSite, args []value.Value) value.Value {
	start, text := value.String(""), m.text[:0]
	if len(args) > 0 && args[0].Is(value.StringKind) {
		start, args = args[0], args[1:]
	}
	for _, v := range args {
		text = m.AppendText(text, v)
	}
	m.text = text
	return m.ExtendString(start, text)
}

func chr(m *machine, site *callSite, args []value.Value) value.Value {
	return value.String(string(m.appendCharacters(nil, site, args, 0)))
}

// appendCharacters leaves out what is no code point.
func (m *machine) appendCharacters(text []byte, site *callSite, codes []value.Value, depth int) []byte {
	m.Spend(2 + 3*len(codes))
	m.CheckLength(len(text))
	value.CheckNesting(depth)
	for _, v := range codes {
		switch {
		case v.IsNumber() && v.Number() >= 1 && v.Number() <= utf8.MaxRune && utf8.ValidRune(rune(v.Number())):
			text = utf8.AppendRune(text, rune(v.Number()))
		case v.Is(value.RangeKind):
			numbers := m.numbersOf(site.Span, v.Range())
			for i := range numbers.length {
				text = m.appendCharacters(text, site, []value.Value{numbers.at(i)}, depth)
			}
		case v.Is(value.ListKind):
			text = m.appendCharacters(text, site, v.Items(), depth+1)
		}
	}
	return text
}

func ord(m *machine, site *callSite, args []value.Value) value.Value {
	if !args[0].Is(value.StringKind) {
		return m.wrongArgument(site, "a string", args[0])
	}
	r, _ := utf8.DecodeRuneInString(args[0].Text())
	if r == utf8.RuneError { // the string is empty, or was damaged
		return value.Undef()
	}
	return value.Number(float64(r))
}

// lookUp interpolates between the nearest keys on either side, in a table of any order.
func lookUp(m *machine, site *callSite, args []value.Value) value.Value {
	if !args[0].IsNumber() || args[0].Number()-args[0].Number() != 0 {
		return m.warn(site.Span, "lookup needs a finite number as its key")
	}
	type row struct{ key, result float64 }
	var low, high row
	key, table := args[0].Number(), args[1].Items()
	m.Spend(2 * len(table))
	for i, entry := range table {
		pair := entry.Items()
		if isPair := len(pair) == 2 && pair[0].IsNumber() && pair[1].IsNumber(); !isPair && i == 0 {
			return value.Undef()
		} else if !isPair {
			continue
		}
		r := row{pair[0].Number(), pair[1].Number()}
		if i == 0 || r.key <= key && (r.key > low.key || low.key > key) {
			low = r
		}
		if i == 0 || r.key >= key && (r.key < high.key || high.key < key) {
			high = r
		}
	}
	switch {
	case len(table) == 0:
		return value.Undef()
	case key <= low.key:
		return value.Number(high.result)
	case key >= high.key:
		return value.Number(low.result)
	}
	share := (key - low.key) / (high.key - low.key)
	return value.Number(float64(high.result*share) + float64(low.result*(1-share)))
}

// A query is the arguments of search, after the first.
type query struct {
	table  value.Value
	most   int // matches for each thing that is sought; 0 for all
	column int
}

func search(m *machine, site *callSite, args []value.Value) value.Value {
	count := func(i, otherwise int) int {
		if i >= len(args) {
			return otherwise
		} else if !args[i].IsNumber() || !(args[i].Number() > 0) {
			return 0
		}
		return int(min(args[i].Number(), value.MaxLength))
	}
	q, sought := query{args[1], count(2, 1), count(3, 0)}, args[0]
	switch sought.Kind() {
	case value.NumberKind:
		return value.List(m.matches(q, sought))
	case value.StringKind:
		return m.searchCharacters(site, q, sought.Text())
	case value.ListKind:
		results := m.NewItems(len(sought.Items()))
		for i, item := range sought.Items() {
			if found := m.matches(q, item); q.most == 1 && len(found) == 1 {
				results[i] = found[0]
			} else {
				results[i] = value.List(found)
			}
		}
		return value.List(results)
	}
	return value.Undef()
}

// matches returns the indexes of the entries that are, or have in the column, a value.
func (m *machine) matches(q query, sought value.Value) (found []value.Value) {
	for i, entry := range q.table.Items() {
		m.Spend(3)
		if cell, ok := entry.Item(q.column); q.column == 0 && m.Equal(sought, entry) || ok && m.Equal(sought, cell) {
			if found = append(found, value.Number(float64(i))); len(found) == q.most {
				break
			}
		}
	}
	m.Spend(allocationCost + 2*len(found))
	return found
}

// searchCharacters looks for each character in a string, or at the start of a column's cells.
func (m *machine) searchCharacters(site *callSite, q query, characters string) value.Value {
	entries := q.table.Items()
	if q.table.Is(value.StringKind) {
		entries = m.characters(q.table)
	}
	var results []value.Value
	for _, r := range characters {
		var found []value.Value
		for i := 0; i < len(entries) && (q.most == 0 || len(found) < q.most); i++ {
			m.Spend(3)
			cell, ok := entries[i].Item(q.column)
			if !ok && !q.table.Is(value.StringKind) {
				m.warn(site.Span, "search needs a list of lists to look for the characters of a string, and entry %d has no column %d", i, q.column)
				return value.List(nil)
			}
			if strings.HasPrefix(cell.Text(), string(r)) {
				found = append(found, value.Number(float64(i)))
			}
		}
		if m.Spend(allocationCost + 2*len(found)); q.most == 1 {
			results = append(results, found...)
		} else {
			results = append(results, value.List(found))
		}
		m.CheckLength(len(results))
	}
	return value.List(results)
}
