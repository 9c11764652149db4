package dxffile

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
)

// This is how OpenSCAD joins lines; chain is how everyone else would.

func (n *network) addSegments(line []geom.Vec2) {
	for i := 1; i < len(line); i++ {
		if line[i-1] != line[i] {
			n.add([]geom.Vec2{line[i-1], line[i]})
		}
	}
}

// walks follows the segments as far as they go: from loose ends first, and then from anywhere.
func (n *network) walks() [][]geom.Vec2 {
	walks := n.openWalks()
	allClosed := len(walks) == 0
	for i := range n.lines {
		if line := n.lines[i]; !line.used {
			walk := n.walk(n.use(i, line.points[0]))
			if allClosed && runsCounterclockwise(walk) {
				slices.Reverse(walk)
			}
			// Where three lines meet, a walk may not return. Its first point is lost all the same.
			walks = append(walks, walk[1:])
		}
	}
	return walks
}

// runsCounterclockwise judges by the first of the leftmost points.
func runsCounterclockwise(walk []geom.Vec2) bool {
	at := slices.Index(walk, slices.MinFunc(walk, func(p, q geom.Vec2) int { return cmp.Compare(p.X, q.X) }))
	last := len(walk) - 1
	before, after := walk[(at+last-1)%last].Sub(walk[at]), walk[at%last+1].Sub(walk[at])
	return math.Atan2(before.X, before.Y) < math.Atan2(after.X, after.Y)
}

func (n *network) openWalks() (walks [][]geom.Vec2) {
	for found := true; found; {
		found = false
		for i := range n.lines {
			for _, end := range ends(n.lines[i].points) {
				if !n.lines[i].used && n.isLoose(end, i) {
					walks, found = append(walks, n.walk(n.use(i, end))), true
				}
			}
		}
	}
	return walks
}

func (n *network) isLoose(end geom.Vec2, line int) bool {
	for _, other := range n.at[end] {
		if other != line && !n.lines[other].used {
			return false
		}
	}
	return true
}

func (n *network) walk(first []geom.Vec2) []geom.Vec2 {
	points := []geom.Vec2{first[0]}
	for next := first; next != nil; next = n.take(next[1]) {
		points = append(points, next[1])
	}
	return points
}
