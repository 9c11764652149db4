package geom

import "math"

// A Box is the space between two corners, with faces square to the axes.
type Box struct{ Min, Max Vec }

// EmptyBox returns the box that holds no point. Start from it to bound points.
func EmptyBox() Box {
	inf := math.Inf(1)
	return Box{Vec{inf, inf, inf}, Vec{-inf, -inf, -inf}}
}

// InfiniteBox returns the box that holds every point.
func InfiniteBox() Box {
	empty := EmptyBox()
	return Box{empty.Max, empty.Min}
}

// BoxOf returns the smallest box around the points.
func BoxOf(points ...Vec) Box {
	b := EmptyBox()
	for _, p := range points {
		b.Include(p)
	}
	return b
}

// IsEmpty reports whether the box holds no point.
func (b Box) IsEmpty() bool { return b.Min.X > b.Max.X || b.Min.Y > b.Max.Y || b.Min.Z > b.Max.Z }

// IsInfinite reports whether the box has no end in some direction.
func (b Box) IsInfinite() bool { return !b.IsEmpty() && (!b.Min.IsFinite() || !b.Max.IsFinite()) }

// Size returns the lengths of the edges.
func (b Box) Size() Vec { return b.Max.Sub(b.Min) }

// Center returns the middle.
func (b Box) Center() Vec { return b.Min.Add(b.Max).Scale(0.5) }

// Corner returns corner 0 to 7. Bits 0, 1 and 2 pick the larger X, Y and Z.
func (b Box) Corner(i int) Vec {
	ends := [2]Vec{b.Min, b.Max}
	return Vec{ends[i&1].X, ends[i>>1&1].Y, ends[i>>2&1].Z}
}

// Contains reports whether p is in the box or on it.
func (b Box) Contains(p Vec) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y && b.Min.Z <= p.Z && p.Z <= b.Max.Z
}

// Include grows the box to hold p.
func (b *Box) Include(p Vec) { b.Min, b.Max = lower(b.Min, p), upper(b.Max, p) }

// Union returns the smallest box around both.
func (b Box) Union(c Box) Box { return Box{lower(b.Min, c.Min), upper(b.Max, c.Max)} }

// Intersect returns the box that both hold.
func (b Box) Intersect(c Box) Box {
	if b = (Box{upper(b.Min, c.Min), lower(b.Max, c.Max)}); b.IsEmpty() {
		return EmptyBox()
	}
	return b
}

// Grow returns the box with every face moved outward by margin.
func (b Box) Grow(margin float64) Box {
	m := Vec{margin, margin, margin}
	return Box{b.Min.Sub(m), b.Max.Add(m)}
}

// Magnitude returns the largest absolute coordinate in the box.
func (b Box) Magnitude() float64 {
	if b.IsEmpty() {
		return 0
	}
	return max(b.Min.MaxAbs(), b.Max.MaxAbs())
}

// lower and upper avoid the built-in min and max, whose rules for NaN make them slower.
func lower(a, b Vec) Vec {
	if b.X < a.X {
		a.X = b.X
	}
	if b.Y < a.Y {
		a.Y = b.Y
	}
	if b.Z < a.Z {
		a.Z = b.Z
	}
	return a
}

func upper(a, b Vec) Vec {
	if b.X > a.X {
		a.X = b.X
	}
	if b.Y > a.Y {
		a.Y = b.Y
	}
	if b.Z > a.Z {
		a.Z = b.Z
	}
	return a
}
