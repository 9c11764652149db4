// Package geom holds the vectors, planes, boxes and affine maps that the rest
// of the modeler is written in, and the test for a point's side of a plane.
//
// All arithmetic is in float64, and is written to give the same bits on every
// processor. Rounding error is told from shape by a relative tolerance: a point
// within Tolerance of a plane is on it.
package geom

import "math"

// A Vec is a point or a direction in space.
type Vec struct{ X, Y, Z float64 }

// V is short for Vec{x, y, z}.
func V(x, y, z float64) Vec { return Vec{x, y, z} }

// Axis returns the unit vector along axis 0 (X), 1 (Y) or 2 (Z).
func Axis(axis int) Vec { return Vec{}.With(axis, 1) }

// Add returns a + b.
func (a Vec) Add(b Vec) Vec { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a − b.
func (a Vec) Sub(b Vec) Vec { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Neg returns −a.
func (a Vec) Neg() Vec { return Vec{-a.X, -a.Y, -a.Z} }

// Here and below, float64(…) around a product forbids a fused multiply-add,
// which some processors have, so that all of them compute the same bits.

// Scale returns a × s.
func (a Vec) Scale(s float64) Vec {
	return Vec{float64(a.X * s), float64(a.Y * s), float64(a.Z * s)}
}

// Dot returns the scalar product.
func (a Vec) Dot(b Vec) float64 {
	return float64(a.X*b.X) + float64(a.Y*b.Y) + float64(a.Z*b.Z)
}

// Cross returns the vector product.
func (a Vec) Cross(b Vec) Vec {
	return Vec{
		float64(a.Y*b.Z) - float64(a.Z*b.Y),
		float64(a.Z*b.X) - float64(a.X*b.Z),
		float64(a.X*b.Y) - float64(a.Y*b.X),
	}
}

// Len returns the length.
func (a Vec) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Unit returns a at length 1. The zero vector stays as it is.
func (a Vec) Unit() Vec {
	l := a.Len()
	if l == 0 {
		return a
	}
	return Vec{a.X / l, a.Y / l, a.Z / l}
}

// Lerp returns the point at the fraction t of the way from a to b.
func (a Vec) Lerp(b Vec, t float64) Vec {
	return Vec{a.X + float64((b.X-a.X)*t), a.Y + float64((b.Y-a.Y)*t), a.Z + float64((b.Z-a.Z)*t)}
}

// At returns coordinate 0 (X), 1 (Y) or 2 (Z).
func (a Vec) At(axis int) float64 {
	switch axis {
	case 0:
		return a.X
	case 1:
		return a.Y
	}
	return a.Z
}

// With returns a with one coordinate replaced.
func (a Vec) With(axis int, value float64) Vec {
	switch axis {
	case 0:
		a.X = value
	case 1:
		a.Y = value
	default:
		a.Z = value
	}
	return a
}

// MaxAbs returns the largest magnitude among the coordinates.
func (a Vec) MaxAbs() float64 { return max(math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)) }

// MainAxis returns the axis of the coordinate with the largest magnitude.
func (a Vec) MainAxis() int {
	x, y, z := math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)
	switch {
	case z >= x && z >= y:
		return 2
	case y >= x:
		return 1
	}
	return 0
}

// IsFinite reports whether no coordinate is infinite or NaN.
func (a Vec) IsFinite() bool { return a.MaxAbs() <= math.MaxFloat64 }

// A Vec2 is a point or a direction in the plane.
type Vec2 struct{ X, Y float64 }

// V2 is short for Vec2{x, y}.
func V2(x, y float64) Vec2 { return Vec2{x, y} }

// Add returns a + b.
func (a Vec2) Add(b Vec2) Vec2 { return Vec2{a.X + b.X, a.Y + b.Y} }

// Sub returns a − b.
func (a Vec2) Sub(b Vec2) Vec2 { return Vec2{a.X - b.X, a.Y - b.Y} }

// Scale returns a × s.
func (a Vec2) Scale(s float64) Vec2 { return Vec2{float64(a.X * s), float64(a.Y * s)} }

// Dot returns the scalar product.
func (a Vec2) Dot(b Vec2) float64 { return float64(a.X*b.X) + float64(a.Y*b.Y) }

// Cross is positive if b points to the left of a.
func (a Vec2) Cross(b Vec2) float64 { return float64(a.X*b.Y) - float64(a.Y*b.X) }

// Len returns the length.
func (a Vec2) Len() float64 { return math.Sqrt(a.Dot(a)) }
