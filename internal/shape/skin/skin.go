// Package skin makes the closed surface of a stack of rings: the places that a
// profile takes as it is extruded, revolved, swept or lofted.
package skin

import (
	"slices"

	"csg/geom"
)

// A Rail is where one corner of the profile lies in each ring.
type Rail []geom.Vec

// A Stack is rings that have the same corners.
type Stack struct {
	// Loops holds the rails of each outline, with holes against the others.
	Loops [][]Rail
	// Closed says that the last ring equals the first, so that there are no caps.
	Closed bool
	// Cut chooses the diagonal of bent quads. If it is nil they take turns, like
	// a chessboard, so that what one adds to the volume the next takes away.
	Cut Cut
}

// A Cut reports whether a bent quad is cut from A to C, and not from B to D.
type Cut func(Quad) bool

// Along returns the stack of so many steps, in which place maps the XY plane
// onto each ring from 0 to steps.
func Along(outlines [][]geom.Vec2, steps int, place func(ring int) geom.Affine) Stack {
	s := Stack{Loops: make([][]Rail, len(outlines))}
	maps := make([]geom.Affine, steps+1)
	for ring := range maps {
		maps[ring] = place(ring)
	}
	for i, outline := range outlines {
		for _, p := range outline {
			rail := make(Rail, len(maps))
			for ring, m := range maps {
				rail[ring] = m.Point(geom.V(p.X, p.Y, 0))
			}
			s.Loops[i] = append(s.Loops[i], rail)
		}
	}
	return s
}

// Steps returns one less than the number of rings.
func (s Stack) Steps() int {
	if len(s.Loops) == 0 {
		return 0
	}
	return len(s.Loops[0][0]) - 1
}

// Quads returns about how many faces the sides have.
func (s Stack) Quads() int { return len(slices.Concat(s.Loops...)) * s.Steps() }

// Points returns the corners of all rings.
func (s Stack) Points() []geom.Vec { return slices.Concat(slices.Concat(s.Loops...)...) }

// edges yields each two rails that are neighbours.
func (s Stack) edges(yield func(a, b Rail) bool) {
	for _, loop := range s.Loops {
		for i, a := range loop {
			if !yield(a, loop[(i+1)%len(loop)]) {
				return
			}
		}
	}
}

// Polygons returns the flat, convex, outward faces of stacks that each begin
// where the one before ends.
func Polygons(stacks ...Stack) (polygons [][]geom.Vec) {
	for _, s := range stacks {
		polygons = s.appendSides(polygons)
	}
	if len(polygons) > 0 && !stacks[0].Closed {
		last := stacks[len(stacks)-1]
		polygons = slices.Concat(polygons, turnedOver(stacks[0].lid(0)), last.lid(last.Steps()))
	}
	if volume(polygons) < 0 {
		return turnedOver(polygons)
	}
	return polygons
}

func (s Stack) appendSides(polygons [][]geom.Vec) [][]geom.Vec {
	tolerance, column := s.tolerance(), 0
	for a, b := range s.edges {
		for step := range s.Steps() {
			q := quadAt(a, b, step)
			switch corners := q.corners(); {
			case len(corners) < 3:
			case len(corners) == 3 || q.isFlat(tolerance):
				polygons = append(polygons, corners)
			case s.Cut == nil && (column+step)%2 == 0 || s.Cut != nil && s.Cut(q):
				polygons = append(polygons, []geom.Vec{q.A, q.B, q.C}, []geom.Vec{q.A, q.C, q.D})
			default:
				polygons = append(polygons, []geom.Vec{q.A, q.B, q.D}, []geom.Vec{q.B, q.C, q.D})
			}
		}
		column++
	}
	return polygons
}

// tolerance leaves most of the kernel's to the kernel.
func (s Stack) tolerance() float64 {
	box := geom.EmptyBox()
	for rail := range s.edges {
		box = box.Union(geom.BoxOf(rail...))
	}
	return geom.Tolerance(box) / 16
}

func turnedOver(polygons [][]geom.Vec) [][]geom.Vec {
	for _, polygon := range polygons {
		slices.Reverse(polygon)
	}
	return polygons
}

func volume(polygons [][]geom.Vec) (sum float64) {
	for _, polygon := range polygons {
		sum += polygon[0].Sub(polygons[0][0]).Dot(geom.AreaVector(polygon))
	}
	return sum / 6
}
