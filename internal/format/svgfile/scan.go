package svgfile

import (
	"fmt"
	"strconv"
	"strings"

	"csg/geom"
)

// A scanner reads numbers that may be packed as tightly as in "1-2.5.5".
type scanner struct {
	text string
	at   int
	err  error // the first
}

// more skips separators, and reports whether anything follows.
func (s *scanner) more() bool {
	s.skip(" \t\n\r,")
	return s.err == nil && s.at < len(s.text)
}

func (s *scanner) next(among string) bool {
	return s.at < len(s.text) && strings.IndexByte(among, s.text[s.at]) >= 0
}

func (s *scanner) take(among string) bool {
	found := s.next(among)
	if found {
		s.at++
	}
	return found
}

func (s *scanner) skip(among string) {
	for s.next(among) {
		s.at++
	}
}

func (s *scanner) expected(what string) {
	found := "the end"
	if s.at < len(s.text) {
		found = fmt.Sprintf("%.12q", s.text[s.at:])
	}
	if s.err == nil {
		s.err = fmt.Errorf("expected %s at character %d, found %s", what, s.at+1, found)
	}
}

func (s *scanner) atNumber() bool { return s.more() && s.next("+-."+digits) }

const digits = "0123456789"

func (s *scanner) number() float64 {
	s.more()
	start := s.at
	s.take("+-")
	if s.skip(digits); s.take(".") {
		s.skip(digits)
	}
	if mantissaEnd := s.at; s.take("eE") {
		if s.take("+-"); !s.next(digits) {
			s.at = mantissaEnd // the e of em
		}
		s.skip(digits)
	}
	x, err := strconv.ParseFloat(s.text[start:s.at], 64)
	if err != nil {
		s.at = start
		s.expected("a number")
		return 0
	}
	return x
}

func (s *scanner) point() geom.Vec2 { return geom.V2(s.number(), s.number()) }

func (s *scanner) flag() bool {
	if s.more(); s.take("1") {
		return true
	} else if !s.take("0") {
		s.expected("0 or 1")
	}
	return false
}

// rest returns the unit after a number.
func (s *scanner) rest() string { return strings.ToLower(strings.TrimSpace(s.text[s.at:])) }

// scan reads a value of an element, and fails at the element if it is damaged.
func (d *document) scan(e *element, name, value string, read func(*scanner)) {
	s := scanner{text: value}
	if read(&s); s.err != nil {
		d.fail(e, "%s of <%s>: %v", name, e.name, s.err)
	}
}
