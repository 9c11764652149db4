// Package simplify takes triangles out of a closed mesh, within a bound on how far
// its surface moves.
//
// The one step is the half-edge collapse: a vertex is merged into a neighbour, so
// the vertices that remain are where they were. Seen from a suitable direction,
// the triangles around the vertex cover the same polygon before and after, which
// pairs each old point with a new one (successive mappings: Cohen, Manocha and
// Olano, 1997). Each triangle carries a bound on how far its points have moved in
// all steps so far. That bounds the distance between the surfaces in both directions.
//
// The work goes in rounds, under a limit that rises to the distance allowed. A round
// finds each vertex's best collapse, on all cores, and then makes those that are
// within the limit and do not adjoin.
package simplify

import (
	"context"

	"csg/geom"
	"csg/internal/base/parallel"
)

// The limit starts at this fraction of the distance, and grows by this factor. The
// mesh thus coarsens evenly, which leaves fewer triangles in the end.
const (
	firstLimit  = 1.0 / 64
	limitGrowth = 1.25
)

// settled is how many vertices there must be for each collapse of a round for the
// limit to rise.
const settled = 64

// Within returns a mesh with fewer triangles, no point of which is further than a
// distance from the given closed mesh, nor the other way round. It has the same
// topology. Flat faces stay in their planes, and sharp edges keep their corners.
// Sheets that are nearer to each other than twice the distance may come to cross.
// The arguments are not changed.
func Within(ctx context.Context, points []geom.Vec, triangles [][3]int32, distance float64) ([]geom.Vec, [][3]int32, error) {
	s := newSurface(points, triangles)
	d := &decimator{surface: s, features: findFeatures(s, distance), distance: distance}
	d.best, d.stale = make([]collapse, len(points)), make([]bool, len(points))
	for v := range int32(len(points)) {
		if s.isManifold(v) && !d.isCorner[v] {
			d.removable = append(d.removable, v)
		}
	}
	// Well-shaped triangles have the tightest bounds, so they get the first turn.
	for _, quality := range []float64{goodQuality, fairQuality} {
		if err := d.run(ctx, quality); err != nil {
			return nil, nil, err
		}
	}
	points, triangles = s.compact()
	return points, triangles, nil
}

// run makes collapses until none is left that keeps to a quality of triangles.
func (d *decimator) run(ctx context.Context, quality float64) error {
	d.quality = quality
	for _, v := range d.removable {
		d.stale[v] = true
	}
	for fraction := firstLimit; ctx.Err() == nil; {
		d.findCollapses()
		made := d.makeCollapses(fraction * d.distance)
		if made == 0 && fraction == 1 {
			return nil
		} else if made*settled <= len(d.removable) {
			fraction = min(1, fraction*limitGrowth)
		}
	}
	return ctx.Err()
}

type decimator struct {
	*surface
	*features
	distance  float64
	quality   float64    // that new triangles should have
	removable []int32    // the vertices that may still go
	best      []collapse // for each vertex
	stale     []bool     // whether a vertex's triangles have changed since best was found
}

// A collapse merges a vertex into the neighbour at a place in its fan.
type collapse struct {
	target int
	moved  float64 // the largest bound among the new triangles; infinite if there is no collapse
}

func (d *decimator) findCollapses() {
	const verticesPerTask = 1024
	parallel.Ranges(len(d.removable), verticesPerTask, func(from, to int) {
		var f fan
		for _, v := range d.removable[from:to] {
			if d.stale[v] {
				d.best[v], d.stale[v] = d.bestCollapse(&f, v), false
			}
		}
	})
}

// maxTargets is how many of a vertex's neighbours are tried, the nearest first.
const maxTargets = 6

func (d *decimator) bestCollapse(f *fan, v int32) collapse {
	best := collapse{moved: never}
	if !f.load(d.surface, v) {
		return best
	}
	limit, tried := d.distance, 0
	for _, target := range f.nearestFirst() {
		if !d.allows(f, target) {
			continue
		}
		if moved := f.measure(target, limit); moved < best.moved && f.staysWellShaped(target, d.quality) && d.keepsTopology(f, target) {
			// A longer edge must be clearly better, or rounding would choose on a flat face.
			best, limit = collapse{target, moved}, moved-firstLimit*d.distance/4
		}
		if tried++; tried == maxTargets || limit < 0 {
			break
		}
	}
	return best
}

// makeCollapses returns how many it made, or found to be out of date.
func (d *decimator) makeCollapses(limit float64) (made int) {
	var f fan
	left := d.removable[:0]
	for _, v := range d.removable {
		if !d.stale[v] && d.best[v].moved <= limit {
			made++
			if d.remove(&f, v) {
				continue
			}
			d.stale[v] = true
		}
		left = append(left, v)
	}
	d.removable = left
	return made
}

// remove makes a vertex's best collapse, unless one nearby has ruled it out.
func (d *decimator) remove(f *fan, v int32) bool {
	target := d.best[v].target
	f.load(d.surface, v)
	if !d.keepsTopology(f, target) || !d.allows(f, target) {
		return false
	}
	f.measure(target, never)
	for i, e := range f.spokes[:f.size] {
		d.moved[e.Triangle()], d.bulge[e.Triangle()] = f.movedAfter[i], f.bulgeAfter
		d.stale[f.ring[i]] = true
	}
	d.shortenCrease(v)
	d.merge(f, target)
	return true
}
