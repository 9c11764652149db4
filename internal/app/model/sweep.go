package model

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Sweep is evenly spaced values of a param.
type Sweep struct {
	Param       string
	From, To    float64
	ExcludesEnd bool
	Frames      int
}

// ParseSweep reads name=a..b or name=a..<b.
func ParseSweep(text string, frames int) (_ Sweep, ok bool) {
	name, span, _ := strings.Cut(text, "=")
	first, last, _ := strings.Cut(span, "..")
	last, excludesEnd := strings.CutPrefix(last, "<")
	from, fromErr := strconv.ParseFloat(strings.TrimSpace(first), 64)
	to, toErr := strconv.ParseFloat(strings.TrimSpace(last), 64)
	s := Sweep{ParamName(name), from, to, excludesEnd, frames}
	finite := math.Abs(to-from) < math.Inf(1)
	return s, s.Param != "" && fromErr == nil && toErr == nil && finite && !strings.Contains(span, "...")
}

// Value returns the param's value in a frame, counting from 0.
func (s Sweep) Value(frame int) float64 {
	steps := s.Frames - 1
	if s.ExcludesEnd {
		steps++
	}
	switch frame {
	case 0:
		return s.From
	case steps:
		return s.To
	}
	// Rounding to 14 digits gives 0.3, as a user would type it, and not 0.30000000000000004.
	value, _ := strconv.ParseFloat(fmt.Sprintf("%.14g", (s.From*float64(steps-frame)+s.To*float64(frame))/float64(steps)), 64)
	return value
}
