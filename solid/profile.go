package solid

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/partition"
)

// A Profile is a region of the XY plane. Like a Solid it is immutable and lazy,
// may be unbounded and carries errors along. The zero value is empty.
type Profile struct {
	// prism is the profile from z = 0 up to the height, so that profiles go
	// through the same merge as solids.
	prism Solid
	// height is a power of two near the profile's size. The tolerance then suits
	// it at any scale, and changing one height to another rounds nothing.
	height   float64
	outlines *atomic.Pointer[[][]geom.Vec2] // once they are known
}

func newProfile(prism Solid, height float64) Profile {
	if prism.node == nil {
		return Profile{}
	}
	return Profile{prism, height, new(atomic.Pointer[[][]geom.Vec2])}
}

func failedProfile(err error) Profile { return newProfile(failedOrEmpty(err), 1) }

// heightFor returns the power of two at or below a size.
func heightFor(size float64) float64 {
	if positive("size", size) != nil {
		return 1
	}
	_, exponent := math.Frexp(size)
	return math.Ldexp(0.5, exponent)
}

func heightWithin(box geom.Box) float64 { return heightFor(max(box.Size().X, box.Size().Y)) }

// Err returns the error in the arguments that p was made from, if any. It does
// not build the profile.
func (p Profile) Err() error { return p.prism.Err() }

// key is equal for profiles that are made in the same way.
func (p Profile) key() key {
	if p.prism.node == nil {
		return key{}
	}
	return p.prism.node.key
}

// finiteBox returns a box in z = 0 that holds p, without building it.
func (p Profile) finiteBox() (geom.Box, error) {
	box, err := p.prism.finiteBox()
	return flattened(box), err
}

func flattened(box geom.Box) geom.Box {
	if box.IsEmpty() {
		return geom.EmptyBox()
	}
	box.Min.Z, box.Max.Z = 0, 0
	return box
}

// Rect returns a rectangle that is centred on the origin.
func Rect(x, y float64) Profile {
	height := heightFor(max(x, y))
	return newProfile(Box(x, y, height), height)
}

// Circle returns a circle about the origin.
func Circle(r float64, d Detail) Profile {
	height := heightFor(r)
	return newProfile(Cylinder(r, height, d), height)
}

// Polygon returns what an odd number of the outlines enclose. They may wind
// either way, and cross themselves and each other.
func Polygon(outlines ...[]geom.Vec2) Profile { return FilledPolygon(partition.EvenOdd, outlines...) }

// FilledPolygon returns what the outlines enclose by a rule of filling, in which
// counterclockwise is positive. An outline without area adds nothing.
func FilledPolygon(fill partition.Fill, outlines ...[]geom.Vec2) Profile {
	k, count := newKey("outlined").count(int(fill)), 0
	for _, points := range outlines {
		k, count = k.count(len(points)), count+len(points)
		for _, p := range points {
			if !outline.Lift(p, 0).IsFinite() {
				return failedProfile(badArgument("points", "must be finite, not [%g, %g]", p.X, p.Y))
			}
			k = k.numbers(p.X, p.Y)
		}
	}
	outlines = outline.Straightened(outlines)
	if err := fewEnoughFaces("points", float64(count)); err != nil || len(outlines) == 0 {
		return failedProfile(err)
	}
	if fill != partition.Positive {
		outline.TurnCounterclockwise(outlines) // outward caps become the first splits of the tree
	}
	box := outline.Box(outlines...)
	return lazyProfile(k, box, heightWithin(box), 0, fill, func(context.Context) ([][]geom.Vec2, error) { return outlines, nil })
}

// lazyProfile returns the profile within outlines that are found when they are
// needed. The box holds them, and the key tells them from all others.
func lazyProfile(k keyText, box geom.Box, height, uncertainty float64, fill partition.Fill, trace func(context.Context) ([][]geom.Vec2, error)) Profile {
	box.Min.Z, box.Max.Z = 0, height
	return newProfile(newShape(k, box, shape{uncertainty: uncertainty, tree: func(ctx context.Context) (*partition.Tree, error) {
		outlines, err := trace(ctx)
		if err != nil {
			return nil, err
		}
		return partition.Build(ctx, outline.Prism(outlines, height), partition.Options{Fill: fill})
	}}), height)
}

// Extrude returns the prism over p that stands on z = 0.
func (p Profile) Extrude(h float64) Solid {
	if err := firstError(p.Err(), positive("h", h)); err != nil {
		return failed(err)
	} else if p.isUnbounded() {
		// Its prism holds all that is above and below it too.
		up := geom.Axis(2)
		return Intersection(p.prismOf(h), HalfSpace(up, up.Scale(h)), HalfSpace(up.Neg(), geom.Vec{}))
	}
	return p.prismOf(h)
}

func (p Profile) isUnbounded() bool { return p.prism.node != nil && !p.prism.node.extent.IsBounded() }

func (p Profile) prismOf(height float64) Solid {
	if height == p.height {
		return p.prism
	}
	return p.prism.place(geom.Scaling(geom.V(1, 1, height/p.height)), false)
}

// combined applies an operation to prisms of one height.
func combined(operation func(...Solid) Solid, height float64, profiles []Profile) Profile {
	prisms := make([]Solid, len(profiles))
	for i, p := range profiles {
		prisms[i] = p.prismOf(height)
	}
	return newProfile(operation(prisms...), height)
}

func tallest(profiles []Profile) (height float64) {
	for _, p := range profiles {
		height = max(height, p.height)
	}
	return height
}

func (p Profile) and(others []Profile) []Profile { return slices.Concat([]Profile{p}, others) }

// Union returns what is in p or any of the others.
func (p Profile) Union(others ...Profile) Profile {
	all := p.and(others)
	return combined(Union, tallest(all), all)
}

// Intersect returns what is in p and all of the others.
func (p Profile) Intersect(others ...Profile) Profile {
	all := p.and(others)
	height := tallest(all)
	for _, q := range all {
		if q.height > 0 && !q.isUnbounded() {
			height = min(height, q.height)
		}
	}
	return combined(Intersection, height, all)
}

// Subtract returns what is in p and in none of the cutters.
func (p Profile) Subtract(cutters ...Profile) Profile {
	if removed := (Profile{}).Union(cutters...); removed.prism.node != nil {
		return p.Intersect(removed.Complement())
	}
	return p
}

// Complement returns all of the plane that is not in p.
func (p Profile) Complement() Profile {
	return newProfile(p.prism.Complement(), heightFor(p.height))
}

// Hull returns the smallest convex profile that holds p and the others.
func (p Profile) Hull(others ...Profile) Profile {
	all := p.and(others)
	return combined(Hull, tallest(all), all)
}
