package main

import (
	"math"
	"os"
	"path/filepath"

	"csg/geom"
)

// Below minScale some counts round to nothing, and above maxScale the files pass csg's limits.
const minScale, maxScale = 0.01, 100

// A workload is either generated, or a file of the user's.
type workload struct {
	name     string
	generate func(scale float64) string
	path     string
}

var generated = []workload{
	{name: "enclosure", generate: enclosure},
	{name: "plate", generate: plate},
	{name: "sponge", generate: sponge},
	{name: "spheres", generate: spheres},
	{name: "beads", generate: beads},
	{name: "struts", generate: struts},
	{name: "milling", generate: milling},
	{name: "knot", generate: knot},
	{name: "rounded", generate: rounded},
}

// file returns the workload's path. A generated one is written into the folder first.
func (w workload) file(folder string, scale float64) (string, error) {
	if w.generate == nil {
		return w.path, nil
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", err
	}
	path := filepath.Join(folder, w.name+".csg")
	return path, os.WriteFile(path, []byte(w.generate(scale)), 0o666)
}

// scaled returns the count that multiplies the geometry by scale, where the
// geometry grows with that power of the count.
func scaled(count int, scale, power float64) int {
	return int(math.RoundToEven(float64(count) * math.Pow(scale, 1/power)))
}

// quadrants holds the signs of X and Y at the corners of a centred rectangle.
var quadrants = []geom.Vec{{X: -1, Y: -1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: 1, Y: 1}}

// enclosure is an everyday part: a box with bosses, screw holes and vents. It has one size.
func enclosure(float64) string {
	body := []string{difference(roundedBox(5, 0, 30), roundedBox(3, 2, 30))}
	var cutters []string
	for _, q := range quadrants {
		x, y := 40*q.X, 25*q.Y
		boss := moved(cylinder(4, 12, 48), x, y, 6)
		screwHole := moved(cylinder(1.6, 12, 32), x, y, 6)
		countersink := moved(cone(3.2, 1.6, 2, 32), x, y, 1)
		body = append(body, boss)
		cutters = append(cutters, screwHole, countersink)
	}
	for x := -35.0; x <= 35; x += 5 {
		vent := aimed(cylinder(1.5, 80, 24), geom.V(x, 0, 20), geom.V(0, 1, 0))
		cutters = append(cutters, vent)
	}
	return difference(operation("union", body...), cutters...)
}

// roundedBox is the hull of a post at each of the enclosure's corners.
func roundedBox(radius, bottom, top float64) string {
	var posts []string
	for _, q := range quadrants {
		posts = append(posts, moved(cylinder(radius, top-bottom, 64), 45*q.X, 30*q.Y, (bottom+top)/2))
	}
	return operation("hull", posts...)
}

// plate has many cutters that do not meet each other.
func plate(scale float64) string {
	const pitch = 4
	side := pitch * float64(scaled(50, scale, 2))
	first := (pitch - side) / 2
	var holes []string
	for x := first; x < side/2; x += pitch {
		for y := first; y < side/2; y += pitch {
			holes = append(holes, moved(cylinder(1.5, 4, 32), x, y, 0))
		}
	}
	return difference(cube(side, side, 3), holes...)
}

// sponge is a Menger sponge, in which many faces share planes. Each level has 20 times the geometry.
func sponge(scale float64) string {
	levels := 4 + int(math.RoundToEven(math.Log(scale)/math.Log(20)))
	return difference(cube(81, 81, 81), spongeBars(0, 0, 81, levels)...)
}

// spongeBars returns a bar along each axis for each hole of the Sierpinski carpet centred on (u, v).
func spongeBars(u, v, side float64, levels int) []string {
	if levels == 0 {
		return nil
	}
	const length = 90
	third := side / 3
	bars := []string{
		moved(cube(third, third, length), u, v, 0),
		moved(cube(third, length, third), u, 0, v),
		moved(cube(length, third, third), 0, u, v),
	}
	steps := []float64{-third, 0, third}
	for _, du := range steps {
		for _, dv := range steps {
			if du != 0 || dv != 0 {
				bars = append(bars, spongeBars(u+du, v+dv, third, levels-1)...)
			}
		}
	}
	return bars
}

// spheres is one Boolean of two large meshes.
func spheres(scale float64) string {
	ball := sphere(10, scaled(360, scale, 2))
	return difference(ball, moved(ball, 5, 5, 5))
}

// beads is a lattice of spheres, each of which overlaps its neighbours.
func beads(scale float64) string {
	var balls []string
	for _, p := range lattice(scaled(10, scale, 3), 3) {
		balls = append(balls, moved(sphere(2, 16), p.X, p.Y, p.Z))
	}
	return operation("union", balls...)
}

// struts is a lattice of rods along the four diagonals of a cube, each of another radius.
func struts(scale float64) string {
	diagonals := []geom.Vec{geom.V(1, 1, 1), geom.V(-1, 1, 1), geom.V(1, -1, 1), geom.V(-1, -1, 1)}
	radii := []float64{1, 1.05, 1.1, 1.15}
	var rods []string
	for _, p := range lattice(scaled(6, scale, 3), 10) {
		for i, diagonal := range diagonals {
			rods = append(rods, aimed(cylinder(radii[i], 18, 16), p, diagonal))
		}
	}
	return operation("union", rods...)
}

// lattice returns n × n × n points, starting at the origin.
func lattice(n int, pitch float64) (points []geom.Vec) {
	for i := range n {
		for j := range n {
			for k := range n {
				points = append(points, geom.V(float64(i), float64(j), float64(k)).Scale(pitch))
			}
		}
	}
	return points
}

// milling leads a ball cutter along a spiral, so that each cut removes much of the last one's surface.
func milling(scale float64) string {
	var cuts []string
	var radius float64
	for i := range scaled(1000, scale, 1) {
		radius = math.Sqrt(1.5 * float64(i+1))
		angle := 2 * radius
		height := 5.5 + math.Sin(radius/3)
		cuts = append(cuts, moved(sphere(3, 24), radius*math.Cos(angle), radius*math.Sin(angle), height))
	}
	side := 2*radius + 10
	return difference(cube(side, side, 10), cuts...)
}

// knot is a trefoil made of hulls, each of which shares a sphere with the next.
func knot(scale float64) string {
	count := scaled(200, scale, 1)
	ball := func(i int) string {
		t := 2 * math.Pi * float64(i) / float64(count)
		radius := scale * (20 + 8*math.Cos(3*t))
		return moved(sphere(3, 24), radius*math.Cos(2*t), radius*math.Sin(2*t), 8*scale*math.Sin(3*t))
	}
	var links []string
	for i := range count {
		links = append(links, operation("hull", ball(i), ball(i+1)))
	}
	return operation("union", links...)
}

// rounded is the Minkowski sum of a bracket, which is not convex, and a sphere.
func rounded(scale float64) string {
	base := cube(40, 30, 4)
	upright := moved(cube(40, 4, 24), 0, -13, 10)
	var holes []string
	for _, x := range []float64{-12, 0, 12} {
		holes = append(holes, moved(cylinder(3.5, 10, scaled(24, scale, 2)), x, 4, 0))
	}
	bracket := difference(operation("union", base, upright), holes...)
	return operation("minkowski", bracket, sphere(1, scaled(16, scale, 4)))
}
