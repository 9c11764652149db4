package dxffile

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/outline"
)

// This file joins a drawing's separate lines into closed loops. First, endpoints that
// nearly coincide are snapped together, which makes a graph with the lines as its
// edges. A depth-first search then extends a path along unused edges. When the path
// returns to one of its own nodes, the cycle is cut off as a loop. At a dead end, the
// last edge is dropped and reported as dangling.

// A graph has polylines as its edges, and their endpoints as its nodes.
type graph struct {
	lines []edge
	at    map[geom.Vec2][]int // the lines that end at each node; take removes used ones
}

type edge struct {
	points []geom.Vec2
	used   bool
}

func newGraph() *graph { return &graph{at: map[geom.Vec2][]int{}} }

func ends(line []geom.Vec2) [2]geom.Vec2 { return [2]geom.Vec2{line[0], line[len(line)-1]} }

func (g *graph) add(line []geom.Vec2) {
	for _, end := range ends(line) {
		g.at[end] = append(g.at[end], len(g.lines))
	}
	g.lines = append(g.lines, edge{points: line})
}

// take marks the first unused line at a node as used, and returns its points starting
// from that node. It returns nil at a dead end.
func (g *graph) take(node geom.Vec2) []geom.Vec2 {
	for k, i := range g.at[node] {
		if !g.lines[i].used {
			g.at[node] = g.at[node][k+1:]
			return g.use(i, node)
		}
	}
	return nil
}

func (g *graph) use(i int, from geom.Vec2) []geom.Vec2 {
	line := &g.lines[i]
	line.used = true
	if line.points[0] != from {
		slices.Reverse(line.points)
	}
	return line.points
}

// findLoops joins lines into loops. It also returns one end of each line that is in no loop.
func findLoops(lines [][]geom.Vec2) (loops [][]geom.Vec2, dangling []geom.Vec2) {
	g := buildGraph(lines)
	for _, line := range g.lines {
		var path [][]geom.Vec2
		node := line.points[0]
		indexInPath := map[geom.Vec2]int{} // for each node on the path, the line that leaves it
		for next := g.take(node); next != nil || len(path) > 0; next = g.take(node) {
			keep := len(path) - 1
			if next == nil {
				dangling = append(dangling, node)
			} else {
				indexInPath[node] = len(path)
				path = append(path, next)
				node = next[len(next)-1]
				var closes bool
				if keep, closes = indexInPath[node]; !closes {
					continue
				}
				loops = append(loops, slices.Concat(path[keep:]...))
			}
			for _, removed := range path[keep:] {
				delete(indexInPath, removed[0])
			}
			path, node = path[:keep], path[keep][0]
		}
	}
	return loops, dangling
}

// buildGraph snaps nearby endpoints together, and drops duplicate lines. It keeps a
// duplicate if both its ends have odd degree: two loops then share that line, and each
// needs a copy in order to close.
func buildGraph(lines [][]geom.Vec2) *graph {
	// Gaps up to maxGap are taken for rounding in the file. The relative bound keeps
	// the details of a tiny drawing apart.
	const maxGap, maxRelativeGap = 0.01, 1e-3 // in mm; of the drawing's diagonal
	s := snapper{radius: min(maxGap, maxRelativeGap*outline.Box(lines...).Size().Len()), cells: map[geom.Vec2][]geom.Vec2{}}
	g, seen := newGraph(), map[[3]geom.Vec2]bool{}
	var repeats [][]geom.Vec2
	for _, line := range lines {
		last := len(line) - 1
		line[0], line[last] = s.snap(line[0]), s.snap(line[last])
		if line[0] == line[last] && len(line) < 4 {
			continue // it is closed, but has too few points to enclose anything
		}
		if key := s.fingerprint(line); seen[key] {
			repeats = append(repeats, line)
		} else {
			seen[key] = true
			g.add(line)
		}
	}
	for _, line := range repeats {
		if len(g.at[line[0]])%2 == 1 && len(g.at[line[len(line)-1]])%2 == 1 {
			g.add(line)
		}
	}
	return g
}

// A snapper merges points that lie within a radius of each other. It finds them in a
// hash grid whose cells are one radius wide.
type snapper struct {
	radius float64
	cells  map[geom.Vec2][]geom.Vec2
}

func cellOf(p geom.Vec2, size float64) geom.Vec2 {
	return geom.V2(math.Round(p.X/size), math.Round(p.Y/size))
}

// neighbourhood returns a cell and its neighbours, the nearest first.
func neighbourhood(cell geom.Vec2) (cells [9]geom.Vec2) {
	for i, step := range [9][2]float64{{0, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, 0}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}} {
		cells[i] = cell.Add(geom.V2(step[0], step[1]))
	}
	return cells
}

// snap returns an earlier node within the radius of p, or else adds p as a new node.
func (s snapper) snap(p geom.Vec2) geom.Vec2 {
	home := cellOf(p, s.radius)
	for _, cell := range neighbourhood(home) {
		for _, node := range s.cells[cell] {
			if node.Sub(p).Len() <= s.radius {
				return node
			}
		}
	}
	s.cells[home] = append(s.cells[home], p)
	return p
}

// fingerprint returns a key that is equal for a line and its duplicate, in either
// direction. It holds the two ends, and the rounded sum of the points and the length.
func (s snapper) fingerprint(line []geom.Vec2) [3]geom.Vec2 {
	const cellsPerRadius = 1024 // fine enough to tell apart different lines with the same ends
	var sum geom.Vec2
	for _, p := range line {
		sum = sum.Add(p)
	}
	a, b := line[0], line[len(line)-1]
	if b.X < a.X || b.X == a.X && b.Y < a.Y {
		a, b = b, a
	}
	return [3]geom.Vec2{a, b, cellOf(sum.Add(geom.V2(outline.Length(line), 0)), s.radius/cellsPerRadius)}
}
