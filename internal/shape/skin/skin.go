// Package skin makes the closed surface of a profile that is extruded, revolved,
// swept or lofted.
//
// Each of those places copies of the profile in space, which are the rings of a
// Stack. The path of one corner through the rings is a rail. Two neighbouring rails
// and two neighbouring rings bound a quad, which becomes one face if it is flat and
// two triangles if it is not. Where triangles would stray too far from a warped
// quad, more rings and rails are added. Caps close the first and last ring.
package skin

import (
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
)

// A Rail is where one corner of the profile lies in each ring.
type Rail []geom.Vec

// A Stack is a sequence of rings that have the same corners.
type Stack struct {
	// Loops holds the rails of each outline, with holes wound the other way.
	Loops [][]Rail
	// Closed says that the last ring equals the first, so that there are no caps.
	Closed bool
	// Cut chooses the diagonal of bent quads. If it is nil the two diagonals
	// alternate, so that what one quad adds to the volume the next takes away.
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
		polygons = slices.Concat(polygons, reversed(stacks[0].capAt(0)), last.capAt(last.Steps()))
	}
	if volume(polygons) < 0 {
		return reversed(polygons)
	}
	return polygons
}

func (s Stack) appendSides(polygons [][]geom.Vec) [][]geom.Vec {
	maxWarp, column := s.flatWarp(), 0
	for a, b := range s.edges {
		for step := range s.Steps() {
			q := quadAt(a, b, step)
			switch corners := q.corners(); {
			case len(corners) < 3:
			case len(corners) == 3 || q.isFlat(maxWarp):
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

// flatWarp returns the largest warp at which a quad counts as flat.
func (s Stack) flatWarp() float64 {
	box := geom.EmptyBox()
	for rail := range s.edges {
		box = box.Union(geom.BoxOf(rail...))
	}
	return tolerance.FlatQuad * geom.Tolerance(box)
}

func reversed(polygons [][]geom.Vec) [][]geom.Vec {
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
