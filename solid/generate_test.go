package solid_test

import (
	"fmt"
	"math"
	"math/rand/v2"

	"csg/geom"
	"csg/solid"
)

// A model is a solid, with a function that knows its inside without any tree:
// negative within, and never larger in size than the distance to the surface.
type model struct {
	solid solid.Solid
	depth func(p geom.Vec) float64
	text  string
}

// A generator makes troublesome models. Sizes and places are small whole
// numbers, so faces, edges and corners are often shared, and then some are
// perturbed by a tiny amount.
type generator struct {
	*rand.Rand
	perturbed *bool // set once some planes nearly coincide, but not quite
}

func newGenerator(random *rand.Rand) generator { return generator{random, new(bool)} }

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g generator) whole(from, to int) float64 { return float64(from + g.IntN(to-from+1)) }
func (g generator) tiny() float64              { return pick(g, -1.0, 1) * math.Pow(10, -3-12*g.Float64()) }
func (g generator) direction() geom.Vec {
	return geom.V(g.NormFloat64(), g.NormFloat64(), g.NormFloat64()).Unit()
}

func (g generator) model(depth int) model {
	if depth == 0 || g.IntN(6) == 0 {
		return g.place(g.primitive())
	}
	a := g.model(depth - 1)
	if g.IntN(5) == 0 {
		return combined(g.IntN(3), a, g.place(a))
	}
	return combined(pick(g, 0, 0, 1, 2, 2), a, g.model(depth-1))
}

func combined(op int, a, b model) model {
	text := fmt.Sprintf("(%s %c %s)", a.text, "+&-"[op], b.text)
	switch op {
	case 0:
		return model{a.solid.Union(b.solid), func(p geom.Vec) float64 { return min(a.depth(p), b.depth(p)) }, text}
	case 1:
		return model{a.solid.Intersect(b.solid), func(p geom.Vec) float64 { return max(a.depth(p), b.depth(p)) }, text}
	}
	return model{a.solid.Subtract(b.solid), func(p geom.Vec) float64 { return max(a.depth(p), -b.depth(p)) }, text}
}

func (g generator) primitive() model {
	r, h, sides := g.whole(1, 2), g.whole(1, 4), pick(g, 3, 4, 6, 8, 16)
	switch g.IntN(8) {
	case 0:
		return lathe(sides, geom.V2(r, 0), geom.V2(g.whole(0, 2), h))
	case 1:
		return lathe(sides, geom.V2(0, -r), geom.V2(0.7*r, -0.7*r), geom.V2(r, 0), geom.V2(0.7*r, 0.7*r), geom.V2(0, r))
	case 2, 3:
		return lathe(sides, geom.V2(r, 0), geom.V2(r, h))
	}
	x, y := g.whole(1, 4), g.whole(1, 4)
	if g.IntN(12) == 0 {
		x = pick(g, 1e-3, 100)
	}
	depth := func(p geom.Vec) float64 { return max(math.Abs(p.X)-x/2, math.Abs(p.Y)-y/2, -p.Z, p.Z-h) }
	return model{solid.Box(x, y, h), depth, fmt.Sprintf("box(%v, %v, %v)", x, y, h)}
}

// lathe takes a convex outline.
func lathe(sides int, outline ...geom.Vec2) model {
	depth := func(p geom.Vec) float64 {
		half := math.Pi / float64(sides)
		out := math.Hypot(p.X, p.Y) * math.Cos(math.Mod(math.Atan2(p.Y, p.X)+2*math.Pi, 2*half)-half)
		d := max(outline[0].Y-p.Z, p.Z-outline[len(outline)-1].Y)
		for i := 1; i < len(outline); i++ {
			a, b := geom.V2(outline[i-1].X*math.Cos(half), outline[i-1].Y), geom.V2(outline[i].X*math.Cos(half), outline[i].Y)
			d = max(d, geom.V2(out, p.Z).Sub(a).Cross(b.Sub(a))/b.Sub(a).Len())
		}
		return d
	}
	return model{solid.Lathe(outline, sides), depth, fmt.Sprintf("lathe(%v, %d)", outline, sides)}
}

func (g generator) place(m model) model {
	by := geom.Rotation(geom.Axis(g.IntN(3)), pick(g, 0.0, 0, 0, 90, 180, 45, 30)).
		Then(geom.Translation(geom.V(g.whole(-2, 2), g.whole(-2, 2), g.whole(-2, 0)).Scale(pick(g, 0, 0.5, 0.5, 1))))
	kind := g.IntN(12)
	switch kind {
	case 0:
		by = by.Then(geom.Translation(pick(g, g.direction(), geom.Axis(g.IntN(3))).Scale(g.tiny())))
	case 1:
		by = by.Then(geom.Rotation(pick(g, g.direction(), geom.Axis(g.IntN(3))), 50*g.tiny()))
	case 2:
		by = by.Then(geom.Reflection(geom.Axis(g.IntN(3))))
	case 3: // six decimals, as in OpenSCAD's files
		for i := range 12 {
			by[i/4][i%4] = math.Round(by[i/4][i%4]*1e6) / 1e6
		}
	}
	if kind == 0 || kind == 1 || kind == 3 {
		*g.perturbed = true
	}
	return m.mapped(by)
}

// world returns a map for a whole model: any angle, scale and distance.
func (g generator) world() geom.Affine {
	scale := pick(g, 1, 1, 1e-3, 1e4)
	return geom.Rotation(g.direction(), pick(g, 0, 360*g.Float64())).
		Then(geom.Translation(g.direction().Scale(pick(g, 0.0, 0, 0, 1000)))).Then(geom.Scaling(geom.V(scale, scale, scale)))
}

// mapped keeps the depth in the units of the unmapped model.
func (m model) mapped(by geom.Affine) model {
	inverse := by.Inverse()
	depth := func(p geom.Vec) float64 { return m.depth(inverse.Point(p)) }
	return model{m.solid.Transform(by), depth, fmt.Sprintf("%s.transform(%v)", m.text, by)}
}
