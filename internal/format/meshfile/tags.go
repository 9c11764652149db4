package meshfile

import "strings"

// Tags scans the elements of XML. A large mesh is millions of them, for which
// encoding/xml takes ten times as long. Names lose their prefixes, and entities
// are left as they are.
type Tags struct {
	Cursor
	Counter    *Counter // of the whole file, which may be an archive
	Name       string   // of the element that was opened last
	attributes []attribute
	open       []string
	isEmpty    bool // the innermost open element closes itself
}

type attribute struct{ name, value string }

const (
	maxNesting    = 1000
	maxAttributes = 1000
)

// NewTags starts before the root element.
func NewTags(text string) *Tags { return &Tags{Cursor: Cursor{Text: text}, Counter: &Counter{}} }

// Children yields the name of each element within the one that was opened last.
// Whatever the loop's body leaves unread of a child is skipped.
func (t *Tags) Children(yield func(name string) bool) {
	for depth := len(t.open); len(t.open) >= depth && t.Err == nil && (!t.Done() || len(t.open) > 0); {
		if t.step() && len(t.open) == depth+1 && !yield(t.Name) {
			return
		}
	}
}

// Each calls read for each child of that name.
func (t *Tags) Each(name string, read func()) {
	for child := range t.Children {
		if child == name {
			read()
		}
	}
}

// Attribute returns an attribute of the element that was opened last, or "" if it has
// none of that name.
func (t *Tags) Attribute(name string) string {
	for _, a := range t.attributes {
		if a.name == name {
			return a.value
		}
	}
	return ""
}

// Content returns the text that follows the opening tag.
func (t *Tags) Content() string {
	content, _, _ := strings.Cut(t.Text[t.At:], "<")
	return strings.TrimSpace(content)
}

// step reads one tag, and reports whether it opens an element.
func (t *Tags) step() bool {
	if t.isEmpty {
		t.isEmpty, t.open = false, t.open[:len(t.open)-1]
		return false
	}
	if t.Start = t.At; len(t.open) == 0 && !strings.Contains(t.Text[t.At:], "<") {
		t.At = len(t.Text)
		return false
	}
	t.until("<")
	switch t.Start = max(t.At-1, 0); t.peek() {
	case '/':
		t.close()
	case '!', '?':
		t.skipNonElement()
	default:
		t.begin()
		return t.Err == nil
	}
	return false
}

func (t *Tags) peek() byte {
	if t.Done() {
		t.failTruncated()
		return 0
	}
	return t.Text[t.At]
}

// until returns the text before a delimiter, and moves past the delimiter.
func (t *Tags) until(mark string) string {
	before, _, found := strings.Cut(t.Text[t.At:], mark)
	if !found {
		t.failTruncated()
		return ""
	}
	t.At += len(before) + len(mark)
	return before
}

func (t *Tags) failTruncated() {
	t.Failf("the XML ends before its elements are closed: it is truncated")
}

// skipNonElement skips a comment, a CDATA section, a declaration or a processing instruction.
func (t *Tags) skipNonElement() {
	switch rest := t.Text[t.At:]; {
	case strings.HasPrefix(rest, "!--"):
		t.until("-->")
	case strings.HasPrefix(rest, "![CDATA["):
		t.until("]]>")
	default:
		t.until(">")
	}
}

func (t *Tags) close() {
	t.At++
	name := t.name()
	if t.until(">"); len(t.open) == 0 || t.open[len(t.open)-1] != name {
		t.Failf("this tag does not close the element that is open")
		return
	}
	t.open = t.open[:len(t.open)-1]
}

func (t *Tags) begin() {
	t.Name, t.attributes = t.name(), t.attributes[:0]
	for t.skipSpace(); t.peek() != '>' && t.peek() != '/' && t.Err == nil; t.skipSpace() {
		t.attribute()
	}
	t.isEmpty, t.open = t.peek() == '/', append(t.open, t.Name)
	if t.until(">"); len(t.open) > maxNesting {
		t.Failf("the XML is nested more than %d levels deep", maxNesting)
	}
}

func (t *Tags) attribute() {
	name := t.name()
	if t.skipSpace(); t.peek() == '=' {
		t.At++
		t.skipSpace()
	}
	if quote := t.peek(); quote != '"' && quote != '\'' {
		t.Failf("the attribute %.40q has no value in quotes", name)
		return
	}
	t.At++
	t.attributes = append(t.attributes, attribute{name, strings.TrimSpace(t.until(t.Text[t.At-1 : t.At]))})
	if len(t.attributes) > maxAttributes {
		t.Failf("this tag has more than %d attributes", maxAttributes)
	}
}

func (t *Tags) name() string {
	text, start, end := t.Text, t.At, t.At
	for ; end < len(text) && text[end] > ' ' && text[end] != '=' && text[end] != '/' && text[end] != '>'; end++ {
		if text[end] == ':' {
			start = end + 1
		}
	}
	t.At = end
	return text[start:end]
}

func (t *Tags) skipSpace() {
	for !t.Done() && t.Text[t.At] <= ' ' {
		t.At++
	}
}
