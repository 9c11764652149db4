package svgfile

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// A rule gives properties to the elements that its selector matches.
type rule struct {
	selector    [][]string // for each ancestor and then the element, tests such as "path", ".a" and "#b"
	specificity int
	properties  map[string]string
}

var (
	cssComment = lazyPattern(`(?s)/\*.*?\*/|<!--|-->|@(?:import|charset|namespace)[^;]*;`)
	cssTest    = lazyPattern(`[.#]?[^.#]+`)
)

func (d *document) applyStyles() {
	var rules []rule
	for _, e := range d.elements {
		rules = append(rules, d.rules(string(e.text))...)
	}
	slices.SortStableFunc(rules, func(a, b rule) int { return cmp.Compare(a.specificity, b.specificity) })
	if len(rules)*len(d.elements) > 1e8 {
		d.fail(d.elements[0], "%d style rules are too many for %d elements", len(rules), len(d.elements))
		return
	}
	for _, e := range d.elements {
		e.declared = map[string]string{}
		for _, r := range rules {
			if r.matches(e) {
				maps.Copy(e.declared, r.properties)
			}
		}
		maps.Copy(e.declared, declarations(e.attributes["style"]))
	}
}

func withoutComments(css string) string {
	if !strings.ContainsAny(css, "*@<") {
		return css
	}
	return cssComment().ReplaceAllString(css, " ")
}

func (d *document) rules(sheet string) (rules []rule) {
	for sheet = withoutComments(sheet); strings.Contains(sheet, "{"); {
		selectors, rest, _ := strings.Cut(sheet, "{")
		end := blockEnd(rest)
		properties := declarations(rest[:end])
		sheet = strings.TrimPrefix(rest[end:], "}")
		if strings.Contains(selectors, "@") {
			continue // fonts, animations and other media
		}
		for selector := range strings.SplitSeq(selectors, ",") {
			if strings.ContainsAny(selector, ">+~:[") {
				d.leftOut["complex CSS selectors"]++
			} else if strings.TrimSpace(selector) != "" {
				rules = append(rules, newRule(selector, properties))
			}
		}
	}
	return rules
}

// blockEnd returns where the brace is that closes a block.
func blockEnd(css string) int {
	depth := 0
	for i, c := range css {
		switch c {
		case '{':
			depth++
		case '}':
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return len(css)
}

func newRule(selector string, properties map[string]string) rule {
	r := rule{properties: properties}
	for compound := range strings.FieldsSeq(selector) {
		r.selector = append(r.selector, cssTest().FindAllString(compound, -1))
		if !strings.ContainsAny(compound[:1], ".#*") {
			r.specificity++
		}
	}
	r.specificity += strings.Count(selector, "#")<<20 + strings.Count(selector, ".")<<10
	return r
}

func (r rule) matches(e *element) bool {
	next := len(r.selector) - 1
	if !e.passes(r.selector[next]) {
		return false
	}
	for e = e.parent; e != nil && next > 0; e = e.parent {
		if e.passes(r.selector[next-1]) {
			next--
		}
	}
	return next == 0
}

func (e *element) passes(tests []string) bool {
	return !slices.ContainsFunc(tests, func(test string) bool {
		switch test[0] {
		case '#':
			return e.attributes["id"] != test[1:]
		case '.':
			classes := e.attributes["class"]
			return !strings.Contains(classes, test[1:]) || !slices.Contains(strings.Fields(classes), test[1:])
		}
		return test != "*" && test != e.name
	})
}

func declarations(css string) map[string]string {
	properties := map[string]string{}
	for declaration := range strings.SplitSeq(withoutComments(css), ";") {
		if name, value, ok := strings.Cut(declaration, ":"); ok {
			value, _, _ = strings.Cut(value, "!")
			properties[strings.ToLower(strings.TrimSpace(name))] = strings.TrimSpace(value)
		}
	}
	return properties
}
