package svgfile

import (
	"slices"
	"strings"
)

// A rule gives properties to the elements that its selector matches.
type rule struct {
	selector    [][]string // for each ancestor and then the element, tests such as "path", ".a" and "#b"
	specificity int
	properties  properties
	length      int // of the text of its properties
}

type properties map[string]string

// maxRules and maxSelector, in bytes, are far beyond what editors write.
const maxRules, maxSelector = 100_000, 1000

var cssTest = lazyPattern(`[.#]?[^.#]+`)

// cssIgnored lists the start and end delimiters of comments, and of other text that
// holds no rules.
var cssIgnored = [][2]string{{"/*", "*/"}, {"<!--", ""}, {"-->", ""}, {"@import", ";"}, {"@charset", ";"}, {"@namespace", ";"}}

func withoutComments(css string) string {
	var kept strings.Builder
	for css != "" {
		if i := slices.IndexFunc(cssIgnored, func(a [2]string) bool { return strings.HasPrefix(css, a[0]) }); i >= 0 {
			_, css, _ = strings.Cut(css[len(cssIgnored[i][0]):], cssIgnored[i][1])
			kept.WriteByte(' ')
			continue
		}
		plain := 1 + strings.IndexAny(css[1:], "/<-@")
		if plain == 0 {
			plain = len(css)
		}
		kept.WriteString(css[:plain])
		css = css[plain:]
	}
	return kept.String()
}

// appendRules appends the rules of a style sheet. It stops once there are more than maxRules.
func (d *document) appendRules(rules []rule, sheet string) []rule {
	for sheet = withoutComments(sheet); strings.Contains(sheet, "{"); {
		selectors, rest, _ := strings.Cut(sheet, "{")
		end := blockEnd(rest)
		block := rule{properties: declarations(rest[:end]), length: end}
		sheet = strings.TrimPrefix(rest[end:], "}")
		if strings.Contains(selectors, "@") {
			continue // fonts, animations and other media
		}
		for selector := range strings.SplitSeq(selectors, ",") {
			if len(rules) > maxRules {
				return rules
			} else if strings.ContainsAny(selector, ">+~:[") || len(selector) > maxSelector {
				d.LeftOut["complex CSS selectors"]++
			} else if strings.TrimSpace(selector) != "" {
				rules = append(rules, block.selecting(selector))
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

func (r rule) selecting(selector string) rule {
	for compound := range strings.FieldsSeq(selector) {
		r.selector = append(r.selector, cssTest().FindAllString(compound, -1))
		if !strings.ContainsAny(compound[:1], ".#*") {
			r.specificity++
		}
	}
	r.specificity += strings.Count(selector, "#")<<20 + strings.Count(selector, ".")<<10
	return r
}

func declarations(css string) properties {
	declared := properties{}
	for declaration := range strings.SplitSeq(withoutComments(css), ";") {
		if name, value, ok := strings.Cut(declaration, ":"); ok {
			value, _, _ = strings.Cut(value, "!")
			declared[strings.ToLower(strings.TrimSpace(name))] = strings.TrimSpace(value)
		}
	}
	return declared
}
