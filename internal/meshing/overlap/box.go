package overlap

import (
	"math"

	"csg/geom"
)

// A gridPoint packs three coordinates of 20 bits into one word. A spare bit above each
// takes the borrow of a subtraction, so that all three are compared at once.
type gridPoint uint64

const (
	coordinateBits = 20
	fieldBits      = coordinateBits + 1
	maxCoordinate  = 1<<coordinateBits - 1

	gridOnes  gridPoint = 1 | 1<<fieldBits | 1<<(2*fieldBits)
	spareBits           = gridOnes << coordinateBits
)

func (p gridPoint) at(axis int) int64 { return int64(p>>(axis*fieldBits)) & maxCoordinate }

func (p gridPoint) vec() geom.Vec {
	return geom.V(float64(p.at(0)), float64(p.at(1)), float64(p.at(2)))
}

// ordered returns the least and the greatest coordinates of two points.
func ordered(p, q gridPoint) (low, high gridPoint) {
	notLess := ((p | spareBits) - q) & spareBits
	swap := (p ^ q) & (notLess - notLess>>coordinateBits)
	return p ^ swap, q ^ swap
}

// A box is the lowest and the highest corner of an axis-aligned box on the grid.
type box struct{ low, high gridPoint }

func (b box) meets(c box) bool {
	return ((b.high|spareBits)-c.low)&((c.high|spareBits)-b.low)&spareBits == spareBits
}

func (b box) union(c box) box {
	low, _ := ordered(b.low, c.low)
	_, high := ordered(b.high, c.high)
	return box{low, high}
}

func (b box) squaredDiagonal() float64 {
	d := b.high - b.low
	return float64(d.at(0)*d.at(0) + d.at(1)*d.at(1) + d.at(2)*d.at(2))
}

// A grid divides the space around a mesh into cubes.
type grid struct {
	origin      geom.Vec
	step, scale float64 // the side of a cube, and its inverse
}

// newGrid makes the cubes wider than the clearance, so that points within the
// clearance of each other are in the same cube or in adjacent ones.
func newGrid(bounds geom.Box, clearance float64) grid {
	step := max(bounds.Size().MaxAbs()/(maxCoordinate-2), 2*clearance)
	return grid{bounds.Min, step, 1 / step}
}

// floor returns the lowest corner of the cube that holds p.
func (g *grid) floor(p geom.Vec) gridPoint {
	p = p.Sub(g.origin).Scale(g.scale)
	return gridPoint(int64(p.X) | int64(p.Y)<<fieldBits | int64(p.Z)<<(2*fieldBits))
}

// boxOf returns the box of all cubes from one corner of t to another.
func (g *grid) boxOf(t *triangle) box {
	low, high := ordered(g.floor(t[0]), g.floor(t[1]))
	third := g.floor(t[2])
	b := box{low, high}.union(box{third, third})
	return box{b.low, b.high + gridOnes}
}

// measure returns the centre of a box and half of its size, in the mesh's coordinates.
func (g *grid) measure(b box) (center, half geom.Vec) {
	half = (b.high - b.low).vec().Scale(g.step / 2)
	return b.low.vec().Scale(g.step).Add(half).Add(g.origin), half
}

// An orientedBox bounds long triangles that are not parallel to an axis far more
// tightly than a box does.
type orientedBox struct {
	axes   [3]geom.Vec // orthonormal, with the first along the triangles
	center geom.Vec
	half   [3]float64
}

// radius returns how far the box reaches from its centre along a direction.
func (o *orientedBox) radius(d geom.Vec) float64 {
	return geom.V(math.Abs(d.Dot(o.axes[0])), math.Abs(d.Dot(o.axes[1])), math.Abs(d.Dot(o.axes[2]))).
		Dot(geom.V(o.half[0], o.half[1], o.half[2]))
}

// excludes reports whether a face of o has all of p in front of it.
func (o *orientedBox) excludes(p *orientedBox) bool {
	between := p.center.Sub(o.center)
	for i := 2; i >= 0; i-- {
		if math.Abs(between.Dot(o.axes[i])) > o.half[i]+p.radius(o.axes[i]) {
			return true
		}
	}
	return false
}

// excludesBox is excludes for an axis-aligned box.
func (o *orientedBox) excludesBox(center, half geom.Vec) bool {
	between := center.Sub(o.center)
	for i := 2; i >= 0; i-- {
		if math.Abs(between.Dot(o.axes[i])) > o.half[i]+abs(o.axes[i]).Dot(half) {
			return true
		}
	}
	return false
}

// excludesTriangle is excludes for a triangle. It leaves the two ends to the
// axis-aligned box.
func (o *orientedBox) excludesTriangle(p, q, r geom.Vec) bool {
	p, q, r = p.Sub(o.center), q.Sub(o.center), r.Sub(o.center)
	for i := 2; i > 0; i-- {
		if outside(p.Dot(o.axes[i]), q.Dot(o.axes[i]), r.Dot(o.axes[i]), o.half[i]) {
			return true
		}
	}
	return false
}

// outside reports whether three numbers are all above a limit, or all below its negative.
func outside(a, b, c, limit float64) bool {
	return oneIf(a > limit)&oneIf(b > limit)&oneIf(c > limit)|oneIf(a < -limit)&oneIf(b < -limit)&oneIf(c < -limit) != 0
}

func abs(v geom.Vec) geom.Vec { return geom.V(math.Abs(v.X), math.Abs(v.Y), math.Abs(v.Z)) }

// perpendicular returns a vector at right angles to v, and about as long.
func perpendicular(v geom.Vec) geom.Vec {
	if math.Abs(v.X) > math.Abs(v.Z) {
		return geom.V(-v.Y, v.X, 0)
	}
	return geom.V(0, -v.Z, v.Y)
}
