package heightmap

import (
	"slices"

	"csg/geom"
	"csg/solid"
)

// MaxPoints is the most that one solid can be made of, at four faces each.
const MaxPoints = solid.MaxFaces / 4

// Solid returns what lies between the heights and a level floor that is not above
// them. The points are one apart, and the first is over the origin.
func (m Map) Solid(floor float64) solid.Solid {
	var b block
	for i, h := range m.Heights {
		b.add(geom.V(float64(i%m.Columns), float64(i/m.Columns), h))
	}
	for row := range m.Rows - 1 {
		for column := range m.Columns - 1 {
			first := row*m.Columns + column
			b.cover(first, first+1, first+m.Columns+1, first+m.Columns)
		}
	}
	b.close(m.rim(), floor)
	return solid.Polyhedron(b.points, b.faces)
}

// rim returns the outermost points, counterclockwise.
func (m Map) rim() (rim []int) {
	at := 0
	for _, side := range [][2]int{{1, m.Columns}, {m.Columns, m.Rows}, {-1, m.Columns}, {-m.Columns, m.Rows}} {
		for range side[1] - 1 {
			rim, at = append(rim, at), at+side[0]
		}
	}
	return rim
}

type block struct {
	points []geom.Vec
	faces  [][]int
}

func (b *block) add(p geom.Vec) int {
	b.points = append(b.points, p)
	return len(b.points) - 1
}

// cover spans a cell with four triangles that meet at the mean of its corners,
// or with one face if that is flat.
func (b *block) cover(corners ...int) {
	rising, falling := b.points[corners[0]].Add(b.points[corners[2]]), b.points[corners[1]].Add(b.points[corners[3]])
	if rising == falling {
		b.faces = append(b.faces, corners)
		return
	}
	middle := b.add(rising.Add(falling).Scale(0.25))
	for i, corner := range corners {
		b.faces = append(b.faces, []int{corner, corners[(i+1)%4], middle})
	}
}

// close adds the walls and the floor.
func (b *block) close(rim []int, floor float64) {
	feet := make([]int, len(rim))
	for i, top := range rim {
		feet[i] = b.add(b.points[top].With(2, floor))
	}
	for i := range rim {
		next := (i + 1) % len(rim)
		b.faces = append(b.faces, []int{feet[i], feet[next], rim[next], rim[i]})
	}
	slices.Reverse(feet)
	b.faces = append(b.faces, feet)
}
