package geom

import "csg/internal/base/tolerance"

// A Plane is the points p with Normal·p = Offset. Normal has length 1 and
// points to the front.
type Plane struct {
	Normal Vec
	Offset float64
}

// PlaneThrough returns the plane through p that faces along normal.
func PlaneThrough(p, normal Vec) Plane {
	n := normal.Unit()
	return Plane{n, n.Dot(p)}
}

// Flip returns the same plane, facing the other way.
func (h Plane) Flip() Plane { return Plane{h.Normal.Neg(), -h.Offset} }

// Distance is positive in front of the plane and negative behind it.
func (h Plane) Distance(p Vec) float64 { return h.Normal.Dot(p) - h.Offset }

// A Side says where something lies with respect to a plane. The side of a
// convex set is the bitwise or of its corners' sides.
type Side uint8

// The sides.
const (
	On    Side = 0
	Front Side = 1
	Back  Side = 2
	Both       = Front | Back
)

// SideOf gives the side of a point from its Distance to a plane. Every decision on
// whether a plane cuts a cell or a polygon goes through it. Its laws:
//
//  1. A point is on exactly one of On, Front and Back.
//  2. Flipping the plane swaps Front and Back, and keeps On.
//  3. A larger tolerance can only turn Front or Back into On.
func SideOf(distance, tolerance float64) Side {
	return sideIf(distance > tolerance)*Front | sideIf(distance < -tolerance)*Back
}

// sideIf compiles without a branch, which could not be predicted.
func sideIf(condition bool) Side {
	if condition {
		return 1
	}
	return 0
}

// Tolerance returns how far from a plane a point in the box may be and still
// lie on it: 1e-12 of the largest coordinate.
func Tolerance(within Box) float64 { return tolerance.Relative * within.Magnitude() }
