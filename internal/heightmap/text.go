package heightmap

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// readText reads a row from each line, and fills short rows up with zeros.
func readText(text string, limit int) (Map, error) {
	var rows [][]float64
	m, number := Map{Lowest: math.Inf(1)}, 0
	for line := range strings.Lines(text) {
		number++
		row, err := readRow(line)
		if err != nil {
			return Map{}, fmt.Errorf("line %d: %w", number, err)
		} else if len(row) == 0 {
			continue
		}
		rows, m.Columns, m.Rows = append(rows, row), max(m.Columns, len(row)), m.Rows+1
		if err := checkSize(m.Columns, m.Rows, limit); err != nil {
			return Map{}, fmt.Errorf("line %d: %w", number, err)
		}
	}
	m.Heights = make([]float64, m.Columns*m.Rows)
	for y, row := range rows {
		for x, h := range row {
			m.Heights[y*m.Columns+x], m.Lowest = h, min(m.Lowest, h)
		}
	}
	return m, nil
}

func readRow(line string) (row []float64, err error) {
	line, _, _ = strings.Cut(line, "#")
	for _, word := range words(line) {
		h, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64)
		if err != nil || math.IsNaN(h) || math.IsInf(h, 0) {
			return nil, fmt.Errorf("expected a height, found %.20q", word)
		}
		row = append(row, h)
	}
	return row, nil
}

// words splits at spaces and semicolons. Commas part the words only where
// nothing else does, or before a space: in "1,5 2,5" they are decimal points.
func words(line string) []string {
	list := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == ';' })
	if len(list) == 1 {
		return strings.Split(strings.TrimSuffix(list[0], ","), ",")
	}
	for i, word := range list {
		list[i] = strings.TrimSuffix(word, ",")
	}
	return list
}
