// This file chooses the plane that divides a region. The aim is to separate the faces
// that need no tree from the places where surfaces meet.
//
// The faces fall into two groups: the bulk, which is the largest part without its
// self-crossing faces, and the rest. Every contact involves the rest. A sample of
// each group is projected on a few directions: the axes, and the normal of a large
// face of each. The candidates lie just beyond either group, just beside that face,
// and in the middle. Against a flat cutter, this ends in a thin slab that holds only
// the faces that the cutter crosses.

package ondemand

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/overlap"
	"csg/internal/tree/cell"
)

const (
	// fewestDivided is the most faces for which a tree is built without question.
	fewestDivided = 10
	// mostBuilt is the most faces for which a tree is built unless a plane sets many aside.
	mostBuilt = 32
	// A plane must lower the estimated work to this fraction, or for few faces to that one.
	worthDividing, worthTrimming = 0.9, 0.5

	sampleSize = 12 // faces of each group

	// gapFraction is how far a plane stays from the face that it passes, as a fraction
	// of the sample's extent. It and middleShift are odd numbers, so that no face of a
	// model lies on the plane.
	gapFraction = 0.00173205081
	middleShift = 0.00729735257
)

// A group is a sample of some faces.
type group struct {
	polygons  []cell.Polygon
	weight    float64 // how many faces each stands for
	largest   int     // the index of the polygon with the largest area
	normal    geom.Vec
	intervals []interval // of the polygons, along the current direction
}

type interval struct{ low, high float64 }

// A chooser holds the state of one choice, and keeps its memory for the next.
type chooser struct {
	bulk, rest group
	// restMeetsItself is set if the rest needs trees even where the bulk is absent.
	restMeetsItself bool
	parts           []*part
	crossing        []int32 // places in the largest part

	best geom.Plane
	cost float64
}

// choose returns a plane for a term that is not settled, and whether dividing by it is
// better than building trees now.
func (c *chooser) choose(clipper *cell.Clipper, t *term) (h geom.Plane, worthIt bool) {
	size := t.size()
	if size <= fewestDivided {
		return h, false
	}
	defer clipper.Release(clipper.Mark())
	c.sample(clipper, t)
	undivided := c.work(len(c.bulk.polygons), len(c.rest.polygons))
	c.cost = undivided
	leastGap := tolerance.DividerGap * clipper.Tolerance
	for axis := range 3 {
		c.tryAlong(geom.Axis(axis), nil, leastGap)
	}
	for _, g := range [2]*group{&c.rest, &c.bulk} {
		if g.normal != (geom.Vec{}) {
			c.tryAlong(g.normal, g, leastGap)
		}
	}
	if size <= mostBuilt {
		return c.best, c.cost < worthTrimming*undivided
	}
	return c.best, c.cost < worthDividing*undivided
}

// sample fills both groups.
func (c *chooser) sample(clipper *cell.Clipper, t *term) {
	c.parts, c.crossing = c.parts[:0], c.crossing[:0]
	t.eachPart(func(p *part) { c.parts = append(c.parts, p) })
	largest := slices.MaxFunc(c.parts, func(a, b *part) int { return cmp.Compare(a.size(), b.size()) })
	for i := 0; len(c.crossing) < largest.crossing; i++ {
		if largest.states()[largest.face(i)] == overlap.Crossing {
			c.crossing = append(c.crossing, int32(i))
		}
	}
	c.restMeetsItself = len(c.parts) > 2 || slices.ContainsFunc(c.parts, func(p *part) bool { return p.crossing > 0 })
	c.bulk.fill(clipper, largest.size(), func(i int) (*part, int) { return largest, i })
	c.rest.fill(clipper, t.size()-largest.size()+largest.crossing, func(i int) (*part, int) {
		for _, p := range c.parts {
			if p == largest {
				continue
			} else if i < p.size() {
				return p, i
			}
			i -= p.size()
		}
		return largest, int(c.crossing[i])
	})
}

// fill samples so many faces. FaceAt returns the part of each, and its place there.
func (g *group) fill(clipper *cell.Clipper, count int, faceAt func(i int) (*part, int)) {
	n := min(count, sampleSize)
	g.polygons, g.weight, g.normal = g.polygons[:0], float64(count)/float64(n), geom.Vec{}
	record := 0.0
	for i := range n {
		p, place := faceAt(parallel.Sample(i, n, count))
		polygon := p.polygon(clipper, place)
		g.polygons = append(g.polygons, polygon)
		if v := polygon.AreaVector(); v.Dot(v) > record {
			record, g.largest, g.normal = v.Dot(v), i, p.planes[p.wallOf(p.face(place)).Plane()].Normal
		}
	}
}

// project measures the polygons along a direction. It returns their whole interval,
// and the mean of their middles.
func (g *group) project(direction geom.Vec) (all interval, mean float64) {
	g.intervals, all = g.intervals[:0], interval{math.Inf(1), math.Inf(-1)}
	for _, polygon := range g.polygons {
		low := direction.Dot(polygon[0].Point)
		high := low
		for i := 1; i < len(polygon); i++ {
			at := direction.Dot(polygon[i].Point)
			if at < low {
				low = at
			} else if at > high {
				high = at
			}
		}
		g.intervals = append(g.intervals, interval{low, high})
		all, mean = interval{min(all.low, low), max(all.high, high)}, mean+low+high
	}
	return all, mean / float64(2*len(g.polygons))
}

// count returns how many polygons reach to either side of a place.
func (g *group) count(at float64) (below, above int) {
	for _, in := range g.intervals {
		below += int(math.Float64bits(in.low-at) >> 63) // the sign bit, with no branch to predict
		above += int(math.Float64bits(at-in.high) >> 63)
	}
	return below, above
}

// tryAlong tries the planes with one normal. If that is the normal of a group's
// largest face, the group is given.
func (c *chooser) tryAlong(normal geom.Vec, of *group, leastGap float64) {
	bulk, bulkMean := c.bulk.project(normal)
	rest, restMean := c.rest.project(normal)
	extent := max(bulk.high, rest.high) - min(bulk.low, rest.low)
	gap := max(leastGap, float64(gapFraction*extent))
	tryBeside := func(in interval) {
		c.try(geom.Plane{Normal: normal, Offset: in.low - gap})
		c.try(geom.Plane{Normal: normal, Offset: in.high + gap})
	}
	tryBeside(rest)
	tryBeside(bulk)
	if of != nil {
		tryBeside(of.intervals[of.largest])
	}
	if extent > leastGap {
		c.try(geom.Plane{Normal: normal, Offset: (bulkMean+restMean)/2 + float64(middleShift*extent)})
	}
}

func (c *chooser) try(h geom.Plane) {
	bulkBelow, bulkAbove := c.bulk.count(h.Offset)
	restBelow, restAbove := c.rest.count(h.Offset)
	if cost := c.work(bulkBelow, restBelow) + c.work(bulkAbove, restAbove); cost < c.cost {
		c.best, c.cost = h, cost
	}
}

// work estimates what a region with so many of each sample will cost. It is zero if the
// region is settled, and grows faster than the number of faces, so that halving pays.
func (c *chooser) work(bulkSamples, restSamples int) float64 {
	bulk, rest := float64(float64(bulkSamples)*c.bulk.weight), float64(float64(restSamples)*c.rest.weight)
	pairs := float64(bulk * rest)
	if c.restMeetsItself {
		pairs = float64((bulk + rest) * rest)
	}
	return float64((bulk + rest) * math.Sqrt(pairs))
}
