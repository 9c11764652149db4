package overlap

import (
	"math"

	"csg/geom"
	"csg/internal/base/parallel"
)

// rayDirections are tried in turn. They follow no axis or diagonal, as models do.
var rayDirections = [...]geom.Vec{
	geom.V(0.137, 0.291, 1).Unit(), geom.V(1, -0.173, 0.319).Unit(), geom.V(-0.233, 1, 0.157).Unit(),
	geom.V(0.719, 0.557, -0.413).Unit(), geom.V(-0.467, 0.653, 0.811).Unit(), geom.V(0.593, -0.877, 0.379).Unit(),
}

// states gives each connected part of the unmarked triangles the state of its largest.
func (c *classifier) states(root *node) []State {
	parts := c.connectedParts()
	states := make([]State, len(c.Triangles))
	for t := range states {
		states[t] = Crossing
	}
	parallel.Ranges(len(parts), 64, func(from, to int) {
		for _, part := range parts[from:to] {
			state := c.stateOf(c.largeTriangle(part), root)
			for _, t := range part {
				states[t] = state
			}
		}
	})
	return states
}

// connectedParts groups the unmarked triangles that are joined by edges.
func (c *classifier) connectedParts() (parts [][]int32) {
	seen := make([]bool, len(c.Triangles))
	queue := make([]int32, 0, len(c.Triangles))
	for t := range seen {
		seen[t] = c.isMarked(int32(t))
	}
	for seed := range seen {
		if seen[seed] {
			continue
		}
		start := len(queue)
		seen[seed], queue = true, append(queue, int32(seed))
		for i := start; i < len(queue); i++ {
			for _, t := range &c.Across[queue[i]] {
				if !seen[t] {
					seen[t], queue = true, append(queue, t)
				}
			}
		}
		parts = append(parts, queue[start:])
	}
	return parts
}

// largeTriangle returns the largest of a sample of the triangles.
func (c *classifier) largeTriangle(triangles []int32) int32 {
	const samples = 16
	best, largest := triangles[0], 0.0
	for i := 0; i < len(triangles); i += len(triangles)/samples + 1 {
		corners := c.corners(triangles[i])
		if area := corners.areaVector().Len(); area > largest {
			best, largest = triangles[i], area
		}
	}
	return best
}

// stateOf casts rays from the middle of a triangle until one passes clear of all edges.
// If none does, the triangle counts as Crossing.
func (c *classifier) stateOf(t int32, root *node) State {
	corners := c.corners(t)
	middle := corners[0].Add(corners[1]).Add(corners[2]).Scale(1.0 / 3)
	for _, d := range rayDirections {
		if d.Dot(corners.areaVector()) < 0 {
			d = d.Neg()
		}
		r := ray{classifier: c, source: t, origin: middle, direction: d}
		if r.pierces(&corners) != 1 {
			continue
		}
		r.cast(root)
		switch {
		case r.unsure:
		case r.winding == 0:
			return Exposed
		default:
			return Buried
		}
	}
	return Crossing
}

// A ray finds the winding number in front of its source triangle.
type ray struct {
	*classifier
	source            int32
	origin, direction geom.Vec
	winding           int
	unsure            bool
}

func (r *ray) cast(n *node) {
	if r.unsure || r.misses(n.box) {
		return
	}
	if n.left != nil {
		r.cast(n.left)
		r.cast(n.right)
		return
	}
	for _, it := range n.items {
		if it.index != r.source && !r.misses(it.box) {
			r.count(it.index)
		}
	}
}

// misses reports whether a box is behind the ray, or beside it as seen along an axis.
func (r *ray) misses(b box) bool {
	center, half := r.grid.measure(b)
	half = half.Add(geom.V(r.clearance, r.clearance, r.clearance))
	to, d := center.Sub(r.origin), abs(r.direction)
	beside := abs(to.Cross(r.direction))
	return beside.X > half.Y*d.Z+half.Z*d.Y || beside.Y > half.Z*d.X+half.X*d.Z || beside.Z > half.X*d.Y+half.Y*d.X ||
		to.Dot(r.direction) < -half.Dot(d)
}

// count adds one triangle to the winding number.
func (r *ray) count(t int32) {
	corners := r.corners(t)
	sign := r.pierces(&corners)
	if sign == 0 {
		return
	}
	normal := geom.AreaVector(corners[:]).Unit()
	depth := corners[0].Sub(r.origin).Dot(normal)
	if math.IsNaN(sign) || math.Abs(depth) <= r.clearance/2 {
		r.unsure = true
	} else if depth*sign > 0 {
		r.winding += int(sign)
	}
}

// pierces returns 1 if the ray's line passes through a triangle from back to front, −1
// if from front to back, 0 if it misses, and NaN if it is too near an edge to tell.
func (r *ray) pierces(t *triangle) float64 {
	var left, right int
	for i, edge := range t.edges() {
		side := t[i].Sub(r.origin).Cross(edge).Dot(r.direction)
		switch geom.SideOf(side, r.clearance/16*edge.MaxAbs()) {
		case geom.Front:
			left++
		case geom.Back:
			right++
		}
	}
	switch {
	case left > 0 && right > 0:
		return 0
	case left == 3:
		return 1
	case right == 3:
		return -1
	}
	return math.NaN()
}
