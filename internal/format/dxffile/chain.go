package dxffile

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/outline"
)

// A network is lines that meet at their ends.
type network struct {
	lines []link
	at    map[geom.Vec2][]int // the lines that end at a joint, less some that are used
}

type link struct {
	points []geom.Vec2
	used   bool
}

func newNetwork() *network { return &network{at: map[geom.Vec2][]int{}} }

func ends(line []geom.Vec2) [2]geom.Vec2 { return [2]geom.Vec2{line[0], line[len(line)-1]} }

func (n *network) add(line []geom.Vec2) {
	for _, end := range ends(line) {
		n.at[end] = append(n.at[end], len(n.lines))
	}
	n.lines = append(n.lines, link{points: line})
}

// take uses up the first line at a joint, and returns it as it leads away. It
// returns nil at a dead end.
func (n *network) take(joint geom.Vec2) []geom.Vec2 {
	for k, i := range n.at[joint] {
		if !n.lines[i].used {
			n.at[joint] = n.at[joint][k+1:]
			return n.use(i, joint)
		}
	}
	return nil
}

func (n *network) use(i int, from geom.Vec2) []geom.Vec2 {
	line := &n.lines[i]
	if line.used = true; line.points[0] != from {
		slices.Reverse(line.points)
	}
	return line.points
}

// chain joins lines into loops. It also returns an end of each line that is in none.
func chain(lines [][]geom.Vec2) (loops [][]geom.Vec2, loose []geom.Vec2) {
	n := joined(lines)
	for _, line := range n.lines {
		var trail [][]geom.Vec2
		joint := line.points[0]
		passed := map[geom.Vec2]int{} // where in the trail a line leaves each joint
		for next := n.take(joint); next != nil || len(trail) > 0; next = n.take(joint) {
			keep := len(trail) - 1
			if next == nil {
				loose = append(loose, joint)
			} else {
				passed[joint], trail, joint = len(trail), append(trail, next), next[len(next)-1]
				var closes bool
				if keep, closes = passed[joint]; !closes {
					continue
				}
				loops = append(loops, slices.Concat(trail[keep:]...))
			}
			for _, left := range trail[keep:] {
				delete(passed, left[0])
			}
			trail, joint = trail[:keep], trail[keep][0]
		}
	}
	return loops, loose
}

// joined moves ends that nearly meet together, and drops lines that are drawn
// twice. A repeat stays where two loops share it, and so need it to close.
func joined(lines [][]geom.Vec2) *network {
	const widestGap = 0.01 // mm
	j := joints{reach: min(widestGap, 1e-3*outline.Box(lines...).Size().Len()), cells: map[geom.Vec2][]geom.Vec2{}}
	n, seen := newNetwork(), map[[3]geom.Vec2]bool{}
	var repeats [][]geom.Vec2
	for _, line := range lines {
		last := len(line) - 1
		if line[0], line[last] = j.near(line[0]), j.near(line[last]); line[0] == line[last] && len(line) < 4 {
			continue
		}
		if key := j.fingerprint(line); seen[key] {
			repeats = append(repeats, line)
		} else {
			seen[key] = true
			n.add(line)
		}
	}
	for _, line := range repeats {
		if len(n.at[line[0]])%2 == 1 && len(n.at[line[len(line)-1]])%2 == 1 {
			n.add(line)
		}
	}
	return n
}

// joints finds the points where lines meet.
type joints struct {
	reach float64
	cells map[geom.Vec2][]geom.Vec2
}

func cellOf(p geom.Vec2, size float64) geom.Vec2 {
	return geom.V2(math.Round(p.X/size), math.Round(p.Y/size))
}

// around returns a cell and its neighbours, the nearest first.
func around(cell geom.Vec2) (cells [9]geom.Vec2) {
	for i, step := range [9][2]float64{{0, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, 0}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}} {
		cells[i] = cell.Add(geom.V2(step[0], step[1]))
	}
	return cells
}

// near returns a joint within reach of p, or makes p one.
func (j joints) near(p geom.Vec2) geom.Vec2 {
	home := cellOf(p, j.reach)
	for _, cell := range around(home) {
		for _, joint := range j.cells[cell] {
			if joint.Sub(p).Len() <= j.reach {
				return joint
			}
		}
	}
	j.cells[home] = append(j.cells[home], p)
	return p
}

// fingerprint is the same for a line and its copy, whichever way that runs.
func (j joints) fingerprint(line []geom.Vec2) [3]geom.Vec2 {
	var sum geom.Vec2
	for _, p := range line {
		sum = sum.Add(p)
	}
	a, b := line[0], line[len(line)-1]
	if b.X < a.X || b.X == a.X && b.Y < a.Y {
		a, b = b, a
	}
	return [3]geom.Vec2{a, b, cellOf(sum.Add(geom.V2(outline.Length(line), 0)), j.reach/1024)}
}
