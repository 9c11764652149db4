package drawing

import (
	"math"

	"csg/geom"
	"csg/internal/shape/outline"
)

// Matrix returns the map that takes (x, y) to (ax + cy + e, bx + dy + f).
func Matrix(a, b, c, d, e, f float64) geom.Affine {
	return geom.Frame(geom.V(a, b, 0), geom.V(c, d, 0), geom.Axis(2), geom.V(e, f, 0))
}

// Move returns a translation in the plane.
func Move(x, y float64) geom.Affine { return Matrix(1, 0, 0, 1, x, y) }

// Scale returns a scaling of the plane.
func Scale(x, y float64) geom.Affine { return Matrix(x, 0, 0, y, 0, 0) }

// Turn returns a rotation from +X toward +Y.
func Turn(degrees float64) geom.Affine {
	sin, cos := geom.SinCos(degrees)
	return Matrix(cos, sin, -sin, cos, 0, 0)
}

// Stretch returns the most by which a map lengthens anything in the plane.
func Stretch(m geom.Affine) float64 {
	a, b, c, d := m[0][0], m[1][0], m[0][1], m[1][1]
	return (math.Hypot(a+d, b-c) + math.Hypot(a-d, b+c)) / 2
}

func placed(m geom.Affine, points []geom.Vec2) []geom.Vec2 {
	images := make([]geom.Vec2, len(points))
	for i, p := range points {
		images[i] = outline.Drop(m.Point(outline.Lift(p, 0)))
	}
	return images
}

// InRange reports whether all the points are numbers of a workable size.
func InRange(points []geom.Vec2) bool {
	const farthest = 1e15
	for _, p := range points {
		if far := max(math.Abs(p.X), math.Abs(p.Y)); far > farthest || math.IsNaN(far) {
			return false
		}
	}
	return true
}
