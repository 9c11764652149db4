package snap

import "csg/geom"

// A planeIndex finds the planes that nearly equal a given one within a box, facing
// either way.
type planeIndex struct {
	centre geom.Vec
	size   float64
	grid   *grid
	// directions tells which cells of a coarse grid have a normal in or beside them.
	// Most facets have no parallel plane, and one look at it says so.
	directions [directionCells * directionCells * directionCells]bool
	found      []int32 // scratch space
}

const (
	// cellsPerUnit lets normals differ by 0.002, as those of very small facets do.
	cellsPerUnit = 32
	// directionCells is the size of the coarse grid on each axis.
	directionCells = 32
)

func newPlaneIndex(planes []geom.Plane, box geom.Box) *planeIndex {
	x := &planeIndex{centre: box.Center(), size: box.Size().Len(), grid: newGrid(2 * len(planes))}
	for i, h := range planes {
		if i == 0 || h != planes[i-1] {
			x.add(h, int32(i))
			x.add(h.Flip(), int32(i))
		}
	}
	return x
}

func (x *planeIndex) add(h geom.Plane, number int32) {
	x.grid.add(x.place(h), number)
	const slack = gridSlack / cellsPerUnit
	for corner := range 8 {
		shift := geom.V(float64(corner&1), float64(corner>>1&1), float64(corner>>2)).Scale(2 * slack)
		x.directions[directionCell(h.Normal.Add(shift).Sub(geom.V(slack, slack, slack)))] = true
	}
}

func (x *planeIndex) place(h geom.Plane) [4]float64 {
	n := h.Normal.Scale(cellsPerUnit)
	return [4]float64{n.X, n.Y, n.Z, h.Distance(x.centre) * (cellsPerUnit / x.size)}
}

// near returns the numbers of the planes that are near h, and of some others. The next
// call overwrites them.
func (x *planeIndex) near(h *geom.Plane) []int32 {
	if !x.directions[directionCell(h.Normal)] {
		return nil
	}
	x.found = x.grid.appendNear(x.found[:0], x.place(*h))
	return x.found
}

func directionCell(normal geom.Vec) int {
	cell := func(x float64) int { return int(x*(directionCells/2-1)+directionCells/2+0.5) & (directionCells - 1) }
	return (cell(normal.X)*directionCells+cell(normal.Y))*directionCells + cell(normal.Z)
}
