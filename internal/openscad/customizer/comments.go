package customizer

import (
	"regexp"
	"sort"
	"strings"

	"csg/internal/openscad/syntax"
)

// A head is the comments of a file's text before its first brace.
type head struct {
	text         string
	end          int
	lineComments []mark
	groups       []mark
}

// A mark is a comment's text or a group's name, and where its comment starts.
type mark struct {
	at   int
	text string
}

var (
	// headToken also matches strings and paths, in which no comment starts.
	headToken = regexp.MustCompile(`(?s)//[^\n]*|/\*.*?\*/|"(?:[^"\\]|\\.)*"|\b(?:include|use)\s*<[^>\n]*>|\{`)
	bracketed = regexp.MustCompile(`\[([^\]]*)\]`)
)

func scanHead(text string) head {
	h := head{text: text, end: len(text)}
	for at := 0; ; {
		match := headToken.FindStringIndex(text[at:])
		if match == nil {
			return h
		}
		start, token := at+match[0], text[at+match[0]:at+match[1]]
		switch {
		case token == "{":
			h.end = start
			return h
		case strings.HasPrefix(token, "//"):
			h.lineComments = append(h.lineComments, mark{start, strings.TrimSpace(token[len("//"):])})
		case strings.HasPrefix(token, "/*") && !strings.Contains(token, "\n") && bracketed.MatchString(token):
			h.groups = append(h.groups, mark{start, groupName(token)})
		}
		at += match[1]
	}
}

// groupName joins the names in a comment such as /* [Lid] [Hinge] */.
func groupName(comment string) string {
	var names []string
	for _, match := range bracketed.FindAllStringSubmatch(comment, -1) {
		names = append(names, strings.TrimSpace(match[1]))
	}
	return strings.Join(names, "-")
}

// countBefore returns how many marks start before a position.
func countBefore(marks []mark, position int) int {
	return sort.Search(len(marks), func(i int) bool { return marks[i].at >= position })
}

func (h head) groupAt(position int) string {
	if n := countBefore(h.groups, position); n > 0 {
		return h.groups[n-1].text
	}
	return ""
}

// commentsOf returns the comment that has the line above an assignment to itself, and the
// one that follows the assignment on its line.
func (h head) commentsOf(s *syntax.Stmt) (above, after string) {
	const blanks = " \t"
	if n := countBefore(h.lineComments, int(s.From)); n > 0 {
		comment := h.lineComments[n-1]
		before := strings.TrimRight(h.text[:comment.at], blanks)
		_, between, _ := strings.Cut(h.text[comment.at:s.From], "\n")
		if (before == "" || strings.HasSuffix(before, "\n")) && strings.TrimLeft(between, blanks) == "" {
			above = comment.text
		}
	}
	if n := countBefore(h.lineComments, int(s.Value.To)); n < len(h.lineComments) {
		comment := h.lineComments[n]
		if strings.TrimLeft(h.text[s.Value.To:comment.at], blanks+");") == "" {
			after = comment.text
		}
	}
	return above, after
}
