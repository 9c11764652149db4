package skin

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/polyhedron"
)

// A Quad is what the profile's edge from A to B covers in one step, which takes
// A to D and B to C.
type Quad struct{ A, B, C, D geom.Vec }

func quadAt(a, b Rail, step int) Quad { return Quad{a[step], b[step], b[step+1], a[step+1]} }

// corners leaves out those that repeat.
func (q Quad) corners() []geom.Vec {
	corners := slices.Compact([]geom.Vec{q.A, q.B, q.C, q.D})
	if q.D == q.A {
		return corners[:len(corners)-1]
	}
	return corners
}

func (q Quad) normal() geom.Vec { return q.C.Sub(q.A).Cross(q.D.Sub(q.B)).Unit() }

// warp returns how far either pair of triangles strays from the ruled surface
// between the corners: half the distance between the diagonals.
func (q Quad) warp() float64 {
	return math.Abs(q.A.Sub(q.B).Add(q.C.Sub(q.D)).Dot(q.normal())) / 4
}

func (q Quad) isFlat(tolerance float64) bool {
	return q.warp() <= tolerance && polyhedron.IsConvex([]geom.Vec{q.A, q.B, q.C, q.D})
}
