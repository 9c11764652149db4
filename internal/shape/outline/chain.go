// This file chains directed edges into loops. Opposite edges cancel as they are
// added, which leaves the boundary of a set of triangles. A loop then follows the
// edges, and takes the sharpest left turn wherever it has a choice.

package outline

import (
	"math"
	"slices"

	"csg/geom"
)

// An edgeGraph holds directed edges. As many arrive at each point as leave it.
type edgeGraph struct {
	points []geom.Vec2
	next   [][]int32 // for each point, where its edges lead
}

func (g *edgeGraph) addPoint(p geom.Vec2) int32 {
	g.points, g.next = append(g.points, p), append(g.next, nil)
	return int32(len(g.points) - 1)
}

// addEdge cancels an edge that runs the other way, if there is one.
func (g *edgeGraph) addEdge(from, to int32) {
	if i := slices.Index(g.next[to], from); i >= 0 {
		g.next[to] = slices.Delete(g.next[to], i, i+1)
	} else if from != to {
		g.next[from] = append(g.next[from], to)
	}
}

// outlines chains all edges into loops, and removes them from the graph.
func (g *edgeGraph) outlines() [][]geom.Vec2 {
	var loops [][]geom.Vec2
	for start := range g.next {
		for len(g.next[start]) > 0 {
			loops = append(loops, g.loopFrom(int32(start)))
		}
	}
	return Straightened(loops)
}

// loopFrom keeps its first edge in the graph until the end, since a loop that
// touches itself may pass its start before it closes.
func (g *edgeGraph) loopFrom(start int32) (loop []geom.Vec2) {
	for from, at := start, g.next[start][0]; ; {
		loop = append(loop, g.points[from])
		i := g.leftmost(from, at)
		to := g.next[at][i]
		g.next[at] = slices.Delete(slices.Clone(g.next[at]), i, i+1)
		from, at = at, to
		if from == start && i == 0 {
			return loop
		}
	}
}

// leftmost picks the edge that turns furthest left, so that regions that touch
// at a point get an outline each.
func (g *edgeGraph) leftmost(from, at int32) (best int) {
	if len(g.next[at]) == 1 {
		return 0
	}
	in, most := g.points[at].Sub(g.points[from]), math.Inf(-1)
	for i, to := range g.next[at] {
		out := g.points[to].Sub(g.points[at])
		if turn := math.Atan2(in.Cross(out), in.Dot(out)); turn > most {
			best, most = i, turn
		}
	}
	return best
}
