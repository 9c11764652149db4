package geom

import "math"

// An Affine map is the top three rows of a 4×4 matrix that multiplies column
// vectors: a linear map, then the move in the last column.
type Affine [3][4]float64

// Identity returns the map that changes nothing.
func Identity() Affine { return Scaling(Vec{1, 1, 1}) }

// Translation returns the move by v.
func Translation(v Vec) Affine { return Affine{{1, 0, 0, v.X}, {0, 1, 0, v.Y}, {0, 0, 1, v.Z}} }

// Scaling returns the map that multiplies each coordinate by its factor.
func Scaling(factors Vec) Affine {
	return Affine{{factors.X, 0, 0, 0}, {0, factors.Y, 0, 0}, {0, 0, factors.Z, 0}}
}

// Frame returns the map that takes the unit axes to x, y and z, and the origin
// to origin.
func Frame(x, y, z, origin Vec) Affine {
	return Affine{{x.X, y.X, z.X, origin.X}, {x.Y, y.Y, z.Y, origin.Y}, {x.Z, y.Z, z.Z, origin.Z}}
}

// Rotation returns the right-handed turn about an axis through the origin.
func Rotation(axis Vec, degrees float64) Affine {
	a := axis.Unit()
	sin, cos := SinCos(degrees)
	turn := func(v Vec) Vec {
		along := a.Scale(a.Dot(v))
		return along.Add(v.Sub(along).Scale(cos)).Add(a.Cross(v).Scale(sin))
	}
	return Frame(turn(Axis(0)), turn(Axis(1)), turn(Axis(2)), Vec{})
}

// Reflection returns the mirror in the plane through the origin with this normal.
func Reflection(normal Vec) Affine {
	mirror := func(v Vec) Vec { return v.Sub(normal.Scale(2 * normal.Dot(v) / normal.Dot(normal))) }
	return Frame(mirror(Axis(0)), mirror(Axis(1)), mirror(Axis(2)), Vec{})
}

// SinCos takes an angle in degrees. It is exact at multiples of 90, and gives
// equal magnitudes for angles that mirror each other in an axis.
func SinCos(degrees float64) (sin, cos float64) {
	quarters := math.Round(math.Mod(degrees, 360) / 90)
	rest := math.Mod(degrees, 360) - float64(90*quarters)
	sin, cos = math.Sincos(rest * (math.Pi / 180))
	switch math.Abs(rest) {
	case 30:
		sin = math.Copysign(0.5, rest)
	case 45:
		sin, cos = math.Copysign(math.Sqrt2/2, rest), math.Sqrt2/2
	}
	for range int(quarters) & 3 {
		sin, cos = cos, 0-sin
	}
	return sin, cos
}

// Then returns the map that applies m first and next after it.
func (m Affine) Then(next Affine) Affine {
	return Frame(next.Direction(m.column(0)), next.Direction(m.column(1)), next.Direction(m.column(2)), next.Point(m.column(3)))
}

// Direction maps a difference of points, which the move does not change.
func (m Affine) Direction(v Vec) Vec { return Vec{m.row(0).Dot(v), m.row(1).Dot(v), m.row(2).Dot(v)} }

// Point maps a point.
func (m Affine) Point(p Vec) Vec { return m.Direction(p).Add(m.column(3)) }

// Box returns a box around the image of b.
func (m Affine) Box(b Box) Box {
	if b.IsEmpty() {
		return b
	}
	if b.IsInfinite() {
		return InfiniteBox()
	}
	image := EmptyBox()
	for i := range 8 {
		image.Include(m.Point(b.Corner(i)))
	}
	return image
}

// Planes appends the images of planes to dst. What was in front of a plane
// stays in front, under a mirror too. The map must have an inverse.
func (m Affine) Planes(dst, planes []Plane) []Plane {
	inverse, move := m.Inverse(), m.column(3)
	x, y, z := inverse.column(0), inverse.column(1), inverse.column(2)
	for _, h := range planes {
		n := Vec{x.Dot(h.Normal), y.Dot(h.Normal), z.Dot(h.Normal)}
		l := n.Len()
		n = Vec{n.X / l, n.Y / l, n.Z / l}
		dst = append(dst, Plane{n, h.Offset/l + n.Dot(move)})
	}
	return dst
}

// Det returns the factor by which volumes change. It is negative for a mirror.
func (m Affine) Det() float64 { return m.row(0).Dot(m.row(1).Cross(m.row(2))) }

// Inverse returns the map that undoes m. It is not finite if Det is zero.
func (m Affine) Inverse() Affine {
	a, b, c, k := m.row(0), m.row(1), m.row(2), 1/m.Det()
	linear := Frame(b.Cross(c).Scale(k), c.Cross(a).Scale(k), a.Cross(b).Scale(k), Vec{})
	return Translation(m.column(3).Neg()).Then(linear)
}

// IsFinite reports whether no entry is infinite or NaN.
func (m Affine) IsFinite() bool {
	return m.row(0).IsFinite() && m.row(1).IsFinite() && m.row(2).IsFinite() && m.column(3).IsFinite()
}

func (m Affine) row(i int) Vec    { return Vec{m[i][0], m[i][1], m[i][2]} }
func (m Affine) column(j int) Vec { return Vec{m[0][j], m[1][j], m[2][j]} }
