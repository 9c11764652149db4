package overlap

import (
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
)

const (
	// directionTries is how many directions are tried for the projection around a vertex.
	directionTries = 12
	// hugeFan is the valence from which it costs more to test all pairs of triangles
	// around a vertex than to call them all Crossing.
	hugeFan = 1000
)

// nextCorner holds (i+1) mod 3.
var nextCorner = [4]int{1, 2, 0, 1}

// A spoke is an edge from a vertex, with the normal of the triangle that follows it.
type spoke struct{ edge, normal geom.Vec }

// findSimpleVertices fills simpleValence. A vertex is simple if its triangles need no
// test against each other: they project one-to-one, or are all marked here.
func (c *classifier) findSimpleVertices() {
	valence, someTriangle := make([]int32, len(c.Points)), make([]int32, len(c.Points))
	for t := range c.Triangles {
		for _, v := range &c.Triangles[t] {
			valence[v]++
			someTriangle[v] = int32(t)
		}
	}
	isHugeFan := make([]bool, len(c.Points))
	parallel.Ranges(len(c.Points), taskSize/2, func(from, to int) {
		spokes := make([]spoke, 0, 16)
		for v := from; v < to; v++ {
			var closed bool
			spokes, closed = c.walkAround(int32(v), someTriangle[v], valence[v], spokes[:0])
			switch {
			case closed && c.projectsOneToOne(spokes):
			case valence[v] >= hugeFan:
				isHugeFan[v] = true
			default:
				valence[v] = 0
			}
		}
	})
	c.simpleValence = valence
	if slices.Contains(isHugeFan, true) {
		c.markAround(isHugeFan)
	}
}

// markAround marks the triangles that have one of the chosen vertices.
func (c *classifier) markAround(chosen []bool) {
	for t, v := range c.Triangles {
		if chosen[v[0]] || chosen[v[1]] || chosen[v[2]] {
			c.mark(int32(t))
		}
	}
}

// walkAround appends the spokes of a vertex, counterclockwise from a triangle. It
// reports whether one round visits all of its triangles.
func (c *classifier) walkAround(v, start, valence int32, spokes []spoke) (_ []spoke, closed bool) {
	center, t := c.Points[v], start
	for range valence {
		corners := &c.Triangles[t]
		corner := oneIf(corners[1] == v) + 2*oneIf(corners[2] == v)
		next, previous := nextCorner[corner], nextCorner[corner+1]
		spokes = append(spokes, spoke{c.Points[corners[next]].Sub(center), c.normal(t)})
		if t = c.Across[t][previous]; t == start {
			return spokes, len(spokes) == int(valence)
		}
	}
	return spokes, false
}

// projectsOneToOne looks for a direction that all triangles around a vertex face. It
// starts at their mean normal, and leans towards any triangle that faces away.
func (c *classifier) projectsOneToOne(spokes []spoke) bool {
	var direction, last geom.Vec
	for i := range spokes {
		if n := spokes[i].normal; n != last {
			direction, last = direction.Add(n), n
		}
	}
	for range directionTries {
		away := c.firstFacingAway(spokes, direction)
		if away < 0 {
			return turns(spokes, direction) == 1
		}
		direction = direction.Add(spokes[away].normal)
	}
	return false
}

// firstFacingAway returns the first triangle whose projection is turned over or is
// thinner than the clearance, or −1.
func (c *classifier) firstFacingAway(spokes []spoke, direction geom.Vec) int {
	least := c.clearance * c.clearance * direction.Dot(direction)
	previous := len(spokes) - 1
	for i := range spokes {
		a, b := spokes[previous].edge, spokes[i].edge
		if area := a.Cross(b).Dot(direction); area <= 0 || area*area <= least*(a.Dot(a)+b.Dot(b)) {
			return previous
		}
		previous = i
	}
	return -1
}

// turns counts how often spokes that all advance counterclockwise go around a direction.
func turns(spokes []spoke, direction geom.Vec) int {
	side := perpendicular(direction)
	changes, wasBehind := 0, spokes[len(spokes)-1].edge.Dot(side) < 0
	for i := range spokes {
		isBehind := spokes[i].edge.Dot(side) < 0
		changes += oneIf(isBehind != wasBehind)
		wasBehind = isBehind
	}
	return changes / 2
}
