// This file solves the correspondence problem of a loft: which corners of one
// outline to join to which of the next. Outlines with equally many corners are
// joined one to one. Convex outlines are joined by the directions of their edges.
// All others are joined by dynamic programming, for the shortest links in all
// (after Fuchs, Kedem and Uselton, 1977).

package skin

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/internal/shape/polyhedron"
)

// maxPairs bounds the product of two outlines' corners, and so the work to link them.
const maxPairs = 25_000_000

// linkCorners goes once around two outlines that wind alike, and links every
// corner of each to at least one of the other.
func linkCorners(a, b []geom.Vec2) []link {
	switch {
	case len(a) == len(b):
		return linkOneToOne(a, b)
	case isConvexOutline(a) && isConvexOutline(b):
		return linkByDirection(a, b)
	}
	return linkByNearness(a, b)
}

func isConvexOutline(loop []geom.Vec2) bool {
	points := make([]geom.Vec, len(loop))
	for i, p := range loop {
		points[i] = outline.Lift(p, 0)
	}
	return polyhedron.IsConvex(points)
}

// linkOneToOne links corner to corner, starting where the links are shortest.
func linkOneToOne(a, b []geom.Vec2) []link {
	shift, most := 0, math.Inf(-1)
	for s := range b {
		agreement := 0.0
		for i, p := range a {
			agreement += p.Sub(a[0]).Dot(b[(i+s)%len(b)].Sub(b[0]))
		}
		if agreement > most {
			shift, most = s, agreement
		}
	}
	links := make([]link, len(a))
	for i, p := range a {
		links[i] = link{p, b[(i+shift)%len(b)]}
	}
	return links
}

// linkByDirection takes the edges of convex outlines in the order of their
// directions. That gives the faces of their hull, which do not twist at all.
func linkByDirection(a, b []geom.Vec2) (links []link) {
	a, b = fromLowest(a), fromLowest(b)
	winding := math.Copysign(1, outline.Area(a))
	for i, j := 0, 0; i < len(a) || j < len(b); {
		links = append(links, link{a[i%len(a)], b[j%len(b)]})
		turn := winding * edgeDirection(a, i).Cross(edgeDirection(b, j))
		if i == len(a) || j < len(b) && turn < -parallelSine {
			j++
		} else if j == len(b) || turn > parallelSine {
			i++
		} else {
			i, j = i+1, j+1
		}
	}
	return links
}

// parallelSine is the sine of the angle below which two edges, one of each outline,
// count as parallel, and so share one face.
const parallelSine = 1e-9

func edgeDirection(loop []geom.Vec2, i int) geom.Vec2 {
	edge := loop[(i+1)%len(loop)].Sub(loop[i%len(loop)])
	return edge.Scale(1 / edge.Len())
}

// fromLowest starts an outline at its lowest corner. The upward direction is
// arbitrary, so that no edge is likely to be level and make two corners tie.
func fromLowest(loop []geom.Vec2) []geom.Vec2 {
	up, lowest := geom.V2(0.4161468365, 0.8414709848), 0
	for i, p := range loop {
		if p.Dot(up) < loop[lowest].Dot(up) {
			lowest = i
		}
	}
	return startingAt(loop, lowest)
}

func startingAt(loop []geom.Vec2, i int) []geom.Vec2 {
	return slices.Concat(loop[i:], loop[:i])
}

// linkByNearness finds the links with the least sum of squared lengths, once
// both outlines are scaled to one box. It starts from the shortest of all.
func linkByNearness(a, b []geom.Vec2) (links []link) {
	p, q := normalized(outline.Box(a), a), normalized(outline.Box(b), b)
	i, j := nearestPair(p, q)
	a, b = startingAt(a, i), startingAt(b, j)
	moves := cheapestMoves(startingAt(p, i), startingAt(q, j))
	for i, j = len(a), len(b); i > 0 || j > 0; {
		i, j = i-int(moves[i][j].a), j-int(moves[i][j].b)
		links = append(links, link{a[i%len(a)], b[j%len(b)]})
	}
	slices.Reverse(links)
	return links
}

func nearestPair(a, b []geom.Vec2) (inA, inB int) {
	least := math.Inf(1)
	for i, p := range a {
		for j, q := range b {
			if d := p.Sub(q).Dot(p.Sub(q)); d < least {
				inA, inB, least = i, j, d
			}
		}
	}
	return inA, inB
}

// A move says by how many corners each outline advances from one link to the next.
type move struct{ a, b uint8 }

// cheapestMoves returns, for each link, the last move of the best way to it.
func cheapestMoves(a, b []geom.Vec2) [][]move {
	moves := make([][]move, len(a)+1)
	costs := [2][]float64{make([]float64, len(b)+1), make([]float64, len(b)+1)} // this row and the one before
	for i := range moves {
		moves[i], costs[0], costs[1] = make([]move, len(b)+1), costs[1], costs[0]
		for j := range moves[i] {
			best, least := move{}, 0.0
			for _, m := range [...]move{{1, 1}, {1, 0}, {0, 1}} {
				if i >= int(m.a) && j >= int(m.b) && (best == move{} || costs[m.a][j-int(m.b)] < least) {
					best, least = m, costs[m.a][j-int(m.b)]
				}
			}
			gap := a[i%len(a)].Sub(b[j%len(b)])
			moves[i][j], costs[0][j] = best, least+gap.Dot(gap)
		}
	}
	return moves
}
