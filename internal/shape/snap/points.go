package snap

import (
	"cmp"
	"slices"

	"csg/geom"
)

// A pointIndex finds the nearest of some points within a fixed radius.
type pointIndex struct {
	points []geom.Vec
	radius float64
	grid   *grid
	near   []int32 // scratch space
}

func newPointIndex(points []geom.Vec, radius float64) *pointIndex {
	index := &pointIndex{points: points, radius: radius, grid: newGrid(len(points))}
	for i, p := range points {
		index.grid.add(index.place(p), int32(i))
	}
	return index
}

func (x *pointIndex) place(p geom.Vec) [4]float64 {
	p = p.Scale(gridSlack / x.radius)
	return [4]float64{p.X, p.Y, p.Z}
}

func (x *pointIndex) nearest(p geom.Vec) (point int32, found bool) {
	least := x.radius * x.radius
	x.near = x.grid.appendNear(x.near[:0], x.place(p))
	for _, i := range x.near {
		if d := x.points[i].Sub(p); d.Dot(d) <= least {
			point, found, least = i, true, d.Dot(d)
		}
	}
	return point, found
}

// A pointTree is a k-d tree that finds the points in a box. The middle member of each
// range divides the rest of it, on the axes in turn.
type pointTree struct {
	points  []geom.Vec
	members []int32
}

func newPointTree(points []geom.Vec, members []int32) pointTree {
	var arrange func(members []int32, axis int)
	arrange = func(members []int32, axis int) {
		if len(members) > 1 {
			slices.SortFunc(members, func(a, b int32) int { return cmp.Compare(points[a].At(axis), points[b].At(axis)) })
			arrange(members[:len(members)/2], (axis+1)%3)
			arrange(members[len(members)/2+1:], (axis+1)%3)
		}
	}
	arrange(members, 0)
	return pointTree{points, members}
}

func (t pointTree) visit(box geom.Box, found func(point int32)) { t.search(t.members, 0, &box, found) }

func (t pointTree) search(members []int32, axis int, box *geom.Box, found func(point int32)) {
	if len(members) == 0 {
		return
	}
	middle := len(members) / 2
	p := t.points[members[middle]]
	if box.Contains(p) {
		found(members[middle])
	}
	if box.Min.At(axis) <= p.At(axis) {
		t.search(members[:middle], (axis+1)%3, box, found)
	}
	if box.Max.At(axis) >= p.At(axis) {
		t.search(members[middle+1:], (axis+1)%3, box, found)
	}
}
