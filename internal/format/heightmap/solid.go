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
	var b polyhedron
	for i, h := range m.Heights {
		b.add(geom.V(float64(i%m.Columns), float64(i/m.Columns), h))
	}
	for row := range m.Rows - 1 {
		for column := range m.Columns - 1 {
			first := row*m.Columns + column
			b.addCell(first, first+1, first+m.Columns+1, first+m.Columns)
		}
	}
	b.close(m.border(), floor)
	return solid.Polyhedron(b.points, b.faces)
}

// border returns the indexes of the outermost points, counterclockwise.
func (m Map) border() (border []int) {
	at := 0
	for _, side := range [][2]int{{1, m.Columns}, {m.Columns, m.Rows}, {-1, m.Columns}, {-m.Columns, m.Rows}} {
		for range side[1] - 1 {
			border, at = append(border, at), at+side[0]
		}
	}
	return border
}

type polyhedron struct {
	points []geom.Vec
	faces  [][]int
}

func (b *polyhedron) add(p geom.Vec) int {
	b.points = append(b.points, p)
	return len(b.points) - 1
}

// addCell covers a grid cell with four triangles that meet at the mean of its corners,
// or with one face if the cell is planar.
func (b *polyhedron) addCell(corners ...int) {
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
func (b *polyhedron) close(border []int, floor float64) {
	bottom := make([]int, len(border))
	for i, top := range border {
		bottom[i] = b.add(b.points[top].With(2, floor))
	}
	for i := range border {
		next := (i + 1) % len(border)
		b.faces = append(b.faces, []int{bottom[i], bottom[next], border[next], border[i]})
	}
	slices.Reverse(bottom)
	b.faces = append(b.faces, bottom)
}
