package simplify_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"csg/geom"
	"csg/internal/shape/simplify"
	"csg/mesh"
)

// torus returns a ring of n by n quads whose tube has a radius that may vary.
func torus(n int, tube func(u, v float64) float64) *mesh.Mesh {
	m := &mesh.Mesh{}
	at := func(i, j int) int32 { return int32(i%n*n + j%n) }
	for i := range n {
		for j := range n {
			u, v := 2*math.Pi*float64(i)/float64(n), 2*math.Pi*float64(j)/float64(n)
			r := tube(u, v)
			out := 10 + r*math.Cos(v)
			m.Vertices = append(m.Vertices, geom.V(out*math.Cos(u), out*math.Sin(u), r*math.Sin(v)))
			m.Triangles = append(m.Triangles, [3]int32{at(i, j), at(i+1, j), at(i+1, j+1)}, [3]int32{at(i, j), at(i+1, j+1), at(i, j+1)})
		}
	}
	return m
}

func round(_, _ float64) float64 { return 4 }
func bumpy(u, v float64) float64 { return 4 + 0.4*math.Sin(5*u)*math.Cos(3*v) + 0.02*math.Sin(997*u*v) }
func boxy(_, v float64) float64  { return 3 / max(math.Abs(math.Cos(v)), math.Abs(math.Sin(v))) }

func simplified(t testing.TB, m *mesh.Mesh, distance float64) *mesh.Mesh {
	t.Helper()
	points, triangles, err := simplify.Within(t.Context(), m.Vertices, m.Triangles, distance)
	if err != nil {
		t.Fatal(err)
	}
	return &mesh.Mesh{Vertices: points, Triangles: triangles}
}

func distanceTo(m *mesh.Mesh, p geom.Vec) float64 {
	least := math.Inf(1)
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		if p.Sub(a).Len() > least+b.Sub(a).Len()+c.Sub(a).Len() {
			continue
		}
		n := m.Normal(i)
		inside := func(from, to geom.Vec) bool { return to.Sub(from).Cross(p.Sub(from)).Dot(n) >= 0 }
		if inside(a, b) && inside(b, c) && inside(c, a) {
			least = min(least, math.Abs(p.Sub(a).Dot(n)))
		}
		least = min(least, geom.SegmentDistance(p, a, b), geom.SegmentDistance(p, b, c), geom.SegmentDistance(p, c, a))
	}
	return least
}

// furthest returns the largest distance from random points of one mesh to another.
func furthest(from, to *mesh.Mesh) (worst float64) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		a, b, c := from.Corners(random.IntN(len(from.Triangles)))
		worst = max(worst, distanceTo(to, a.Lerp(b, random.Float64()).Lerp(c, random.Float64())))
	}
	return worst
}

func TestSurfacesStayWithinTheDistance(t *testing.T) {
	for name, tube := range map[string]func(u, v float64) float64{"round": round, "bumpy": bumpy, "square": boxy} {
		for _, distance := range []float64{0.1, 0.5, 100} {
			before := torus(80, tube)
			after := simplified(t, before, distance)
			if err := after.Validate(); err != nil {
				t.Fatalf("%s within %g: %v", name, distance, err)
			}
			if 2*len(after.Vertices) != len(after.Triangles) || after.Volume() <= 0 {
				t.Errorf("%s within %g is no torus", name, distance)
			}
			if len(after.Triangles) > len(before.Triangles)/2 {
				t.Errorf("%s within %g keeps %d triangles", name, distance, len(after.Triangles))
			}
			if d := max(furthest(before, after), furthest(after, before)); d > distance {
				t.Errorf("%s within %g has moved by %g", name, distance, d)
			}
		}
	}
}

func TestSphereUsesMostOfTheDistance(t *testing.T) {
	ball := &mesh.Mesh{
		Vertices:  []geom.Vec{{X: 1}, {Y: 1}, {Z: 1}, {X: -1}, {Y: -1}, {Z: -1}},
		Triangles: [][3]int32{{0, 1, 2}, {1, 3, 2}, {3, 4, 2}, {4, 0, 2}, {1, 0, 5}, {3, 1, 5}, {4, 3, 5}, {0, 4, 5}},
	}
	for range 5 {
		subdivideOnSphere(ball)
	}
	const distance = 0.02
	after := simplified(t, ball, distance)
	if d := max(furthest(ball, after), furthest(after, ball)); d > distance || d < 0.7*distance {
		t.Errorf("moved by %g", d)
	}
}

func subdivideOnSphere(m *mesh.Mesh) {
	middles := map[[2]int32]int32{}
	middle := func(a, b int32) int32 {
		edge := [2]int32{min(a, b), max(a, b)}
		if middles[edge] == 0 {
			middles[edge] = int32(len(m.Vertices))
			m.Vertices = append(m.Vertices, m.Vertices[a].Add(m.Vertices[b]).Unit())
		}
		return middles[edge]
	}
	for i, t := range m.Triangles {
		a, b, c := middle(t[0], t[1]), middle(t[1], t[2]), middle(t[2], t[0])
		m.Triangles[i] = [3]int32{a, b, c}
		m.Triangles = append(m.Triangles, [3]int32{t[0], a, c}, [3]int32{t[1], b, a}, [3]int32{t[2], c, b})
	}
}

func TestFlatFacesAndSharpEdgesStay(t *testing.T) {
	m := simplified(t, torus(80, boxy), 0.2)
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		box := geom.BoxOf(a, b, c)
		isFlat := box.Size().Z < 1e-9 && math.Abs(math.Abs(a.Z)-3) < 1e-9
		if isWall := math.Abs(m.Normal(i).Z) < 0.2; !isFlat && !isWall {
			t.Fatalf("triangle %v %v %v is neither on a flat face nor upright", a, b, c)
		}
	}
}

func TestSameResultOnEveryRun(t *testing.T) {
	m := torus(80, bumpy)
	if !reflect.DeepEqual(simplified(t, m, 0.1), simplified(t, m, 0.1)) {
		t.Error("two runs differ")
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := torus(8, round)
	if _, _, err := simplify.Within(ctx, m.Vertices, m.Triangles, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkWithin(b *testing.B) {
	m := torus(300, round)
	for b.Loop() {
		b.ReportMetric(float64(len(simplified(b, m, 0.05).Triangles)), "triangles")
	}
}
