package syntax

import (
	"cmp"
	"slices"
)

// A Word is a token, a whole string or a comment, with its role in the grammar.
type Word struct {
	Span
	Kind Kind
	Role Role
}

// Comment is the Kind of a Word that runs from # to the end of its line.
const Comment Kind = "a comment"

// A Role is a set of facts about a word that its kind does not tell.
type Role uint8

// The roles.
const (
	StartsStatement Role = 1 << iota
	OpensBlock           // a { that is not a record's
	Prefix               // a - or ~ before its only operand
	Suffix               // the bracket of a call, an index or a function's parameters
)

// Is reports whether w has the role.
func (w Word) Is(role Role) bool { return w.Role&role != 0 }

// Words parses a script like Parse, and returns all of its text but the spaces.
func Words(path, text string) ([]Word, error) {
	roles := map[int]Role{}
	if _, err := parse(path, text, roles); err != nil {
		return nil, err
	}
	var words []Word
	s := scanner{file: &File{Path: path, Text: text}}
	for t := s.next(); t.Kind != endToken; t = s.next() {
		for len(s.strings) > 0 {
			t.End = s.next().End
		}
		words = append(words, Word{t.Span, t.Kind, roles[t.Start]})
	}
	for _, comment := range s.file.Comments {
		words = append(words, Word{Span: comment, Kind: Comment})
	}
	slices.SortFunc(words, func(a, b Word) int { return cmp.Compare(a.Start, b.Start) })
	return words, nil
}

func (p *parser) note(t Token, role Role) {
	if p.roles != nil {
		p.roles[t.Start] |= role
	}
}
