package dxffile

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/drawing"
	"csg/partition"
)

// OpenSCAD reads a file as that program does: without units, bulges or splines,
// on a grid of 1/1024, and with open chains closed.
type OpenSCAD struct {
	Sides  func(radius float64) float64
	Layer  string // "" for all
	Origin geom.Vec2
	Scale  float64
}

// Read returns the drawing in a file. A fault in it is a diag.Diagnostic.
func (o OpenSCAD) Read(path string, data []byte) (drawing.Drawing, error) {
	d, err := parse(path, data)
	if err != nil {
		return drawing.Drawing{}, err
	}
	r := plainReader{OpenSCAD: o, document: d, grid: map[geom.Vec2]bool{}}
	n := newNetwork()
	for _, e := range d.entities {
		if o.Layer == "" || e.text(8) == o.Layer {
			for _, line := range r.lines(e, o.Origin, o.Scale) {
				n.addSegments(line)
			}
		}
	}
	return drawing.Drawing{Shape: drawing.Shape{Outlines: n.walks(), Fill: partition.EvenOdd}, LeftOut: d.leftOut}, d.fault
}

type plainReader struct {
	OpenSCAD
	*document
	grid map[geom.Vec2]bool // the points that are taken
}

func (r plainReader) lines(e *entity, origin geom.Vec2, scale float64) (lines [][]geom.Vec2) {
	place := drawing.Move(-origin.X, -origin.Y).Then(drawing.Scale(scale, scale))
	if !r.afford(e, e.weight()) {
		return nil
	} else if e.kind != "INSERT" {
		return [][]geom.Vec2{r.snapped(r.placed(e, place, r.trace(e, origin, scale)))}
	}
	at := e.point(10)
	place = drawing.Scale(e.number(41, 1), e.number(42, 1)).Then(drawing.Turn(e.number(50, 0))).Then(drawing.Move(at.X, at.Y)).Then(place)
	r.withBlock(e, func(block *entity) {
		for _, child := range block.children {
			for _, line := range r.lines(child, geom.Vec2{}, 1) {
				lines = append(lines, r.snapped(r.placed(e, place, line)))
			}
		}
	})
	return lines
}

func (r plainReader) trace(e *entity, origin geom.Vec2, scale float64) []geom.Vec2 {
	var arc drawing.Arc
	switch e.kind {
	case "LINE":
		return r.segment(e)
	case "LWPOLYLINE":
		return r.straightened(e)
	case "CIRCLE", "ARC":
		arc = r.circular(e)
	case "ELLIPSE":
		// OpenSCAD takes the major axis for a point, and the ratio for a length.
		arc = r.elliptical(e)
		arc.U = arc.U.Sub(origin)
		arc.V = left(arc.U).Scale(e.number(40, 1) * scale)
	case "DIMENSION":
		return nil
	default:
		r.noteUndrawable(e)
		return nil
	}
	return arc.Points(r.budget.Steps(arc.Steps(r.Sides(arc.U.Len() * scale))))
}

func (r plainReader) straightened(e *entity) []geom.Vec2 {
	vertices := r.lightVertices(e)
	for i, v := range vertices {
		if v.bulge != 0 {
			r.leftOut["bulges, which OpenSCAD draws straight"]++
			vertices[i].bulge = 0
		}
	}
	return r.polyline(vertices, e.hasFlag(1), 0)
}

// snapped moves each point to the grid, and there to a neighbour that is taken.
func (r plainReader) snapped(line []geom.Vec2) []geom.Vec2 {
	const step = 1.0 / 1024
	for i, p := range line {
		cell := cellOf(p, step)
		for _, near := range around(cell) {
			if r.grid[near] {
				cell = near
				break
			}
		}
		r.grid[cell], line[i] = true, cell.Scale(step)
	}
	return line
}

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
