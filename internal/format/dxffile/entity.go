package dxffile

import (
	"csg/geom"
)

// A group is a code and its value, which take a line each.
type group struct {
	code   int
	text   string
	number float64 // if the code stands for one
}

// An entity is the groups from one of code 0 to the next.
type entity struct {
	kind     string
	at       int
	groups   []group
	children []*entity // a polyline's vertices, or a block's entities
	open     bool      // the block is being drawn, so inserting it is circular
}

func (e *entity) find(code int) (group, bool) {
	for _, g := range e.groups {
		if g.code == code {
			return g, true
		}
	}
	return group{}, false
}

func (e *entity) text(code int) string {
	g, _ := e.find(code)
	return g.text
}

func (e *entity) number(code int, otherwise float64) float64 {
	if g, ok := e.find(code); ok {
		return g.number
	}
	return otherwise
}

func (e *entity) hasFlag(bits int) bool { return int(e.number(70, 0))&bits != 0 }

// point returns the point whose x has this group code. The code of its y is 10 higher.
func (e *entity) point(code int) geom.Vec2 { return geom.V2(e.number(code, 0), e.number(code+10, 0)) }

func (e *entity) numbers(code int) (numbers []float64) {
	for _, g := range e.groups {
		if g.code == code {
			numbers = append(numbers, g.number)
		}
	}
	return numbers
}

// require fails unless an entity has all these groups.
func (d *document) require(e *entity, codes ...int) {
	for _, code := range codes {
		if _, ok := e.find(code); !ok {
			d.Failf(e.at, "%s lacks group %d", e.kind, code)
		}
	}
}

// points returns all of an entity's points whose x has this group code.
func (d *document) points(e *entity, code int) (points []geom.Vec2) {
	xs, ys := e.numbers(code), e.numbers(code+10)
	if len(xs) != len(ys) {
		d.Failf(e.at, "%s has %d x but %d y coordinates", e.kind, len(xs), len(ys))
		return nil
	}
	for i := range xs {
		points = append(points, geom.V2(xs[i], ys[i]))
	}
	return points
}

// cost returns what reading an entity is charged to the budget, which counts points.
func (e *entity) cost() float64 {
	groups := len(e.groups)
	for _, child := range e.children {
		groups += len(child.groups)
	}
	return float64(1 + groups/8 + len(e.children))
}
