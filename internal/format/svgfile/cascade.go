package svgfile

import (
	"cmp"
	"slices"
	"strings"
)

// This file applies CSS rules to elements. The rules are sorted by specificity, and
// indexed by one simple selector (a "test": a tag, a class or an id) that the element
// itself must match. An element is compared only with the rules indexed under its own
// tag, classes and id. The ancestors in a selector are matched from right to left.

// maxStyleSteps bounds the bytes that are compared to match rules to elements.
const maxStyleSteps = 200_000_000

// A cascade finds the rules that hold for an element.
type cascade struct {
	rules  []rule           // by rising specificity
	byTest map[string][]int // the rules, by one test that the element itself must pass
	steps  int
}

func (d *document) applyStyles() {
	var rules []rule
	for _, e := range d.elements {
		if rules = d.appendRules(rules, string(e.text)); len(rules) > maxRules {
			d.fail(e, "the style sheets have more than %d rules", maxRules)
			return
		}
	}
	c := newCascade(rules)
	for _, e := range d.elements {
		if c.apply(e); c.steps > maxStyleSteps {
			d.fail(e, "%d style rules are too many for %d elements", len(rules), len(d.elements))
			return
		}
	}
}

func newCascade(rules []rule) *cascade {
	slices.SortStableFunc(rules, func(a, b rule) int { return cmp.Compare(a.specificity, b.specificity) })
	c := &cascade{rules: rules, byTest: map[string][]int{}}
	for i, r := range rules {
		test := "*"
		if own := r.selector[len(r.selector)-1]; len(own) > 0 {
			test = own[len(own)-1]
		}
		c.byTest[test] = append(c.byTest[test], i)
	}
	return c
}

func (c *cascade) apply(e *element) {
	for _, i := range c.candidates(e) {
		if r := c.rules[i]; c.steps <= maxStyleSteps && c.matches(r, e) {
			const lookups = 64 // the cost of searching one more block of properties, in bytes of element.length
			e.declared, e.length = append(e.declared, r.properties), e.length+r.length+lookups
		}
	}
	if own := e.attributes["style"]; own != "" {
		e.declared = append(e.declared, declarations(own))
	}
}

// candidates returns, in order, the rules of which an element passes one test.
func (c *cascade) candidates(e *element) []int {
	found := slices.Concat(c.byTest["*"], c.byTest[e.name], c.byTest["#"+e.attributes["id"]])
	for class := range strings.FieldsSeq(e.attributes["class"]) {
		if rules := c.byTest["."+class]; c.steps <= maxStyleSteps {
			found, c.steps = append(found, rules...), c.steps+stepsPerTest*len(rules)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func (c *cascade) matches(r rule, e *element) bool {
	next := len(r.selector) - 1
	if !c.passes(e, r.selector[next]) {
		return false
	}
	for e = e.parent; e != nil && next > 0; e = e.parent {
		if c.passes(e, r.selector[next-1]) {
			next--
		}
	}
	return next == 0
}

const stepsPerTest = 16

func (c *cascade) passes(e *element, tests []string) bool {
	c.steps += stepsPerTest + len(tests)*(1+len(e.attributes["class"]))
	return c.steps <= maxStyleSteps && !slices.ContainsFunc(tests, e.fails)
}

func (e *element) fails(test string) bool {
	switch test[0] {
	case '#':
		return e.attributes["id"] != test[1:]
	case '.':
		for class := range strings.FieldsSeq(e.attributes["class"]) {
			if class == test[1:] {
				return false
			}
		}
		return true
	}
	return test != "*" && test != e.name
}
