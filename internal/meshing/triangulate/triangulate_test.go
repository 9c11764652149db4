package triangulate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"csg/geom"
)

type border map[Edge]int

func (b border) add(loop ...int32) {
	for i, from := range loop {
		if to := loop[(i+1)%len(loop)]; b[Edge{to, from}] > 0 {
			b[Edge{to, from}]--
		} else {
			b[Edge{from, to}]++
		}
	}
}

func (b border) edges(points int) (edges []Edge) {
	for i := range int32(points * points) {
		for e := (Edge{i / int32(points), i % int32(points)}); b[e] > 0; b[e]-- {
			edges = append(edges, e)
		}
	}
	return edges
}

// check triangulates, requires the same border, and returns the triangles' areas.
func check(t *testing.T, points []geom.Vec, edges []Edge) (total, least float64) {
	t.Helper()
	rest, least := border{}, math.Inf(1)
	for _, e := range edges {
		rest[Edge{e.To, e.From}]++
	}
	for _, c := range new(Triangulator).Face(nil, points, edges, geom.Axis(2), 1e-9) {
		area := geom.AreaVector([]geom.Vec{points[c[0]], points[c[1]], points[c[2]]}).Z / 2
		total, least = total+area, min(least, area)
		rest.add(c[:]...)
	}
	if left := rest.edges(len(points)); len(left) > 0 {
		t.Fatalf("the triangles' border differs by %v", left)
	}
	return total, least
}

// Random squares of a grid give holes, islands, straight corners and corners that touch.
func TestRegionsOfAGrid(t *testing.T) {
	const n = 7
	var points []geom.Vec
	for i := range n * n {
		points = append(points, geom.V(float64(i%n), float64(i/n), 0))
	}
	random := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		b, squares := border{}, 0.0
		for i := range int32(n * (n - 1)) {
			if i%n < n-1 && random.IntN(3) > 0 {
				b.add(i, i+1, i+n+1, i+n)
				squares++
			}
		}
		if total, least := check(t, points, b.edges(len(points))); total != squares || least <= 0 {
			t.Fatalf("area %g with a triangle of %g, want %g and none flat", total, least, squares)
		}
	}
}

func TestTinySidesTurnNoTriangleOver(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 300 {
		var points []geom.Vec
		var edges []Edge
		for i := range 30 { // a star, with each corner doubled within the tolerance
			sin, cos := geom.SinCos(12 * float64(i))
			p := geom.V(cos, sin, 0).Scale(1 + 9*random.Float64())
			points = append(points, p, p.Add(geom.V(-sin, cos, 0).Scale(5e-10)))
			edges = append(edges, Edge{int32(2 * i), int32(2*i + 1)}, Edge{int32(2*i + 1), int32(2*i+2) % 60})
		}
		if _, least := check(t, points, edges); least < -1e-7 {
			t.Fatalf("a triangle has the area %g", least)
		}
	}
}

func TestTangledLoopsKeepTheirBorder(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		points, b := make([]geom.Vec, 9), border{}
		for i := range points {
			points[i] = geom.V(float64(random.IntN(4)), float64(random.IntN(4)), 0)
		}
		for range 3 {
			order := random.Perm(len(points))
			b.add(int32(order[0]), int32(order[1]), int32(order[2]), int32(order[3]))
		}
		check(t, points, b.edges(len(points)))
	}
}

// The diagonals are those of OpenSCAD 2025.07.
func TestTheDiagonalOfABentQuad(t *testing.T) {
	for name, c := range map[string]struct {
		corners [4]geom.Vec2
		want    Edge
	}{
		"a kite gets its short one":          {[4]geom.Vec2{geom.V2(0, -3), geom.V2(1, 0), geom.V2(0, 3), geom.V2(-1, 0)}, Edge{1, 3}},
		"almost a square loses its left tip": {[4]geom.Vec2{geom.V2(0, -1.001), geom.V2(1, 0), geom.V2(0, 1.001), geom.V2(-1, 0)}, Edge{0, 2}},
		"a square loses its lower left":      {[4]geom.Vec2{geom.V2(0, 0), geom.V2(1, 0), geom.V2(1, 1), geom.V2(0, 1)}, Edge{1, 3}},
	} {
		var points []geom.Vec
		for i, p := range c.corners {
			points = append(points, geom.V(p.X, p.Y, float64(i%2)/10))
		}
		got := new(Triangulator).Bent(points, []int32{0, 1, 2, 3}, geom.Axis(0), geom.Axis(1), 1e-12)
		for _, triangle := range got {
			if len(got) != 2 || !slices.Contains(triangle[:], c.want.From) || !slices.Contains(triangle[:], c.want.To) {
				t.Errorf("%s: got %v, want two on %v", name, got, c.want)
			}
		}
	}
}
