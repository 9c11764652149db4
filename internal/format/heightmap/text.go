package heightmap

import (
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode"

	"csg/internal/base/fileio"
)

// maxTextBytes is lower than for meshes, as a table takes several times its size in memory.
const maxTextBytes = 64 << 20

// readText reads a row from each line, and fills short rows up with zeros.
func readText(data []byte, limit int) (Map, error) {
	if len(data) > maxTextBytes {
		return Map{}, fmt.Errorf("the table is too large: the limit is %d MB", maxTextBytes>>20)
	}
	text := fileio.DecodeText(data)
	m, err := sizedFor(text, limit)
	if err != nil {
		return Map{}, err
	}
	row := m.Heights
	for number, line := range rows(text) {
		if err := m.readRow(row, line); err != nil {
			return Map{}, fmt.Errorf("line %d: %w", number, err)
		}
		row = row[m.Columns:]
	}
	return m, nil
}

// sizedFor returns a map of zeros that is large enough for the table in text.
func sizedFor(text string, limit int) (Map, error) {
	m := Map{Lowest: math.Inf(1)}
	for number, line := range rows(text) {
		columns := 0
		for range words(line) {
			columns++
		}
		m.Columns, m.Rows = max(m.Columns, columns), m.Rows+1
		if err := checkSize(m.Columns, m.Rows, limit); err != nil {
			return Map{}, fmt.Errorf("line %d: %w", number, err)
		}
	}
	m.Heights = make([]float64, m.Columns*m.Rows)
	return m, nil
}

func (m *Map) readRow(row []float64, line string) error {
	for word := range words(line) {
		h, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64)
		if err != nil || math.IsNaN(h) || math.IsInf(h, 0) {
			return fmt.Errorf("expected a height, found %.20q", word)
		}
		row[0] = h
		row = row[1:]
		m.Lowest = min(m.Lowest, h)
	}
	return nil
}

// rows yields the lines that hold anything, with their numbers and without their comments.
func rows(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			line, _, _ = strings.Cut(line, "#")
			if line = strings.TrimFunc(line, isSeparator); line != "" && !yield(number, line) {
				return
			}
		}
	}
}

func isSeparator(r rune) bool { return unicode.IsSpace(r) || r == ';' }

// words splits a line at spaces and semicolons. A comma separates words only if the
// line has no other separator, or if a space follows it. In "1,5 2,5" the commas are
// decimal points.
func words(line string) iter.Seq[string] {
	if !strings.ContainsFunc(line, isSeparator) {
		return strings.SplitSeq(strings.TrimSuffix(line, ","), ",")
	}
	return func(yield func(string) bool) {
		for word := range strings.FieldsFuncSeq(line, isSeparator) {
			if !yield(strings.TrimSuffix(word, ",")) {
				return
			}
		}
	}
}
