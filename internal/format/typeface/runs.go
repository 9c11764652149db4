package typeface

import (
	"slices"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/language"
)

// runsOf divides a line by direction and script, and orders it from the left.
func runsOf(line string) (runs []Run) {
	text := []rune(line)
	for _, span := range visualOrder(text) {
		direction, pieces := "ltr", byScript(text[span.Start:span.End])
		if !span.IsLeftToRight() {
			direction = "rtl"
			slices.Reverse(pieces)
		}
		for _, piece := range pieces {
			runs = append(runs, Run{Text: piece, Direction: direction})
		}
	}
	return runs
}

// visualOrder follows rule L2 of the Unicode bidirectional algorithm: from the
// highest level down, it reverses each stretch that reaches the level.
func visualOrder(text []rune) (spans []bidi.Run) {
	var highest bidi.Level
	found := new(bidi.Paragraph).Segment(text, bidi.Neutral)
	for i := range found.NumRuns() {
		spans, highest = append(spans, found.Run(i)), max(highest, found.Run(i).Level)
	}
	for level := highest; level > 0; level-- {
		start := 0
		for i := range len(spans) + 1 {
			if i == len(spans) || spans[i].Level < level {
				slices.Reverse(spans[start:i])
				start = i + 1
			}
		}
	}
	return spans
}

// byScript leaves spaces, digits and marks with the letters before them.
func byScript(text []rune) (pieces []string) {
	start, current := 0, language.Common
	for i, r := range text {
		if script := language.LookupScript(r); script.Strong() && script != current {
			if current.Strong() {
				pieces, start = append(pieces, string(text[start:i])), i
			}
			current = script
		}
	}
	return append(pieces, string(text[start:]))
}
