package customizer

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// annotate applies the comment after an assignment. One that has none of these forms, or
// does not suit the default, is an ordinary comment.
//
//	0.5                 a number's step, or a string's length
//	[80]                a range from zero
//	[10:80], [10:5:80]  a range
//	[a, b], [1:One, 2:Two]  choices, with or without labels
func (p *Param) annotate(comment string) {
	if x, ok := parseNumber(comment); ok && x > 0 {
		p.setStepOrLength(x)
		return
	}
	inner, opens := strings.CutPrefix(comment, "[")
	inner, closes := strings.CutSuffix(inner, "]")
	if !opens || !closes {
		return
	}
	if numbers, ok := parseNumbers(splitUnquoted(inner, ':')); ok {
		p.setRange(numbers)
	} else {
		p.setChoices(splitUnquoted(inner, ','))
	}
}

func (p *Param) setStepOrLength(x float64) {
	switch p.Default.(type) {
	case string:
		p.MaxLength = int(min(x, math.MaxInt32))
	case float64, []any:
		p.Step = x
	}
}

// setRange widens the range to hold the default.
func (p *Param) setRange(numbers []float64) {
	defaults := numbersOf(p.Default)
	if len(defaults) == 0 || len(numbers) > 3 {
		return
	}
	r := Range{Max: numbers[len(numbers)-1]}
	if len(numbers) > 1 {
		r.Min = numbers[0]
	}
	if len(numbers) > 2 {
		r.Step = math.Abs(numbers[1])
	}
	held := append(defaults, r.Min, r.Max)
	p.Range = &Range{slices.Min(held), slices.Max(held), r.Step}
}

// numbersOf returns a number, or those of a vector.
func numbersOf(plain any) (numbers []float64) {
	switch plain := plain.(type) {
	case float64:
		return []float64{plain}
	case []any:
		for _, item := range plain {
			numbers = append(numbers, item.(float64))
		}
	}
	return numbers
}

// setChoices puts the default first if the items lack it.
func (p *Param) setChoices(items []string) {
	var choices []any
	var labels []string
	hasLabels := false
	for _, item := range items {
		fields := splitUnquoted(item, ':')
		choice, label := p.choice(fields[0]), fields[0]
		if choice == nil {
			return
		}
		if len(fields) > 1 {
			_, label, hasLabels = strings.Cut(strings.TrimPrefix(item, fields[0]), ":") // it may hold more colons
		}
		choices, labels = append(choices, choice), append(labels, unquote(strings.TrimSpace(label)))
	}
	if !slices.Contains(choices, p.Default) {
		choices, labels = slices.Insert(choices, 0, p.Default), slices.Insert(labels, 0, show(p.Default))
	}
	if p.Choices = choices; hasLabels {
		p.Labels = labels
	}
}

// choice reads a choice as the default's type, or returns nil.
func (p *Param) choice(text string) any {
	switch p.Default.(type) {
	case string:
		if text != "" {
			return unquote(text)
		}
	case float64:
		if x, ok := parseNumber(text); ok {
			return x
		}
	}
	return nil
}

func show(choice any) string {
	if x, ok := choice.(float64); ok {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return choice.(string)
}

func unquote(text string) string {
	if s, ok := ParseLiteral(text).(string); ok {
		return s
	}
	return text
}

func parseNumber(text string) (float64, bool) {
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && isFinite(x)
}

func parseNumbers(texts []string) (numbers []float64, ok bool) {
	for _, text := range texts {
		x, ok := parseNumber(text)
		if !ok {
			return nil, false
		}
		numbers = append(numbers, x)
	}
	return numbers, true
}

func isFinite(x float64) bool { return math.Abs(x) < math.Inf(1) }

// splitUnquoted splits a text at each separator outside quotes, and trims the fields. A
// quote opens only at the start of a value or label, since 1/4" is a likely label.
func splitUnquoted(text string, separator byte) (fields []string) {
	start, isQuoted, mayOpen := 0, false, true
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case isQuoted && c == '\\':
			i++
		case isQuoted:
			isQuoted = c != '"'
		case c == separator:
			fields, start, mayOpen = append(fields, strings.TrimSpace(text[start:i])), i+1, true
		case c != ' ' && c != '\t':
			isQuoted, mayOpen = mayOpen && c == '"', c == ':'
		}
	}
	return append(fields, strings.TrimSpace(text[start:]))
}
