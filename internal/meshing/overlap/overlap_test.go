package overlap

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// A model collects triangles, and welds equal points.
type model struct {
	points    []geom.Vec
	triangles [][3]int32
	numbers   map[geom.Vec]int32
}

func (m *model) add(place geom.Affine, corners ...geom.Vec) {
	if m.numbers == nil {
		m.numbers = map[geom.Vec]int32{}
	}
	var t [3]int32
	for i, p := range corners {
		p = place.Point(p)
		if _, ok := m.numbers[p]; !ok {
			m.numbers[p], m.points = int32(len(m.points)), append(m.points, p)
		}
		t[i] = m.numbers[p]
	}
	if t[0] != t[1] && t[1] != t[2] && t[2] != t[0] {
		m.triangles = append(m.triangles, t)
	}
}

// revolve adds the surface of a profile that runs upwards, from the axis to the axis.
func (m *model) revolve(place geom.Affine, sides int, profile ...geom.Vec2) *model {
	at := func(i, j int) geom.Vec {
		sin, cos := geom.SinCos(360 * float64(i%sides) / float64(sides))
		return geom.V(profile[j].X*cos, profile[j].X*sin, profile[j].Y)
	}
	for i := range sides {
		for j := range len(profile) - 1 {
			m.add(place, at(i, j), at(i+1, j), at(i+1, j+1))
			m.add(place, at(i, j), at(i+1, j+1), at(i, j+1))
		}
	}
	return m
}

func (m *model) cylinder(place geom.Affine, sides int, radius, height float64) *model {
	return m.revolve(place, sides, geom.V2(0, 0), geom.V2(radius, 0), geom.V2(radius, height), geom.V2(0, height))
}

func (m *model) sphere(place geom.Affine, sides int, radius float64) *model {
	var profile []geom.Vec2
	for j := range sides/2 + 1 {
		sin, cos := geom.SinCos(180 * float64(j) / float64(sides/2))
		profile = append(profile, geom.V2(radius*sin, -radius*cos))
	}
	return m.revolve(place, sides, profile...)
}

func (m *model) mesh() *facet.Mesh {
	s := facet.NewSurface(m.points, m.triangles)
	facets, facetOf := s.Facets(geom.Tolerance(geom.BoxOf(m.points...)))
	planes := make([]geom.Plane, len(facets))
	for i, f := range facets {
		planes[i] = f.Plane
	}
	return &facet.Mesh{Surface: s, Planes: planes, FacetOf: facetOf}
}

func move(x, y, z float64) geom.Affine { return geom.Translation(geom.V(x, y, z)) }

var (
	still = geom.Identity()
	tilt  = geom.Rotation(geom.V(1, 2, 3), 50)
)

// hourglass returns two cones that share their tip.
func hourglass(sides int) *model {
	return new(model).revolve(tilt, sides, geom.V2(0, -1), geom.V2(1, -1), geom.V2(0, 0), geom.V2(1, 1), geom.V2(0, 1))
}

func tally(states []State) (counts [3]int) {
	for _, s := range states {
		counts[s]++
	}
	return counts
}

func TestStatesOfSimpleModels(t *testing.T) {
	stacked := func(gap float64) *model {
		return new(model).cylinder(tilt, 20, 1, 1).cylinder(move(0, 0, 1+gap).Then(tilt), 20, 1, 1)
	}
	insideOut := geom.Scaling(geom.V(-1, 1, 1))
	for name, c := range map[string]struct {
		model *model
		want  [3]int // exposed, buried, crossing
	}{
		"empty":                {new(model), [3]int{}},
		"sphere":               {new(model).sphere(tilt, 100, 1), [3]int{9800, 0, 0}},
		"long cylinder":        {new(model).cylinder(tilt, 3000, 1, 50), [3]int{12000, 0, 0}},
		"nested":               {new(model).cylinder(still, 20, 3, 3).cylinder(move(0, 0, 1), 5, 1, 1), [3]int{80, 20, 0}},
		"cavity":               {new(model).cylinder(still, 20, 3, 3).cylinder(move(0, 0, 1).Then(insideOut), 5, 1, 1), [3]int{100, 0, 0}},
		"inside out":           {new(model).cylinder(insideOut, 5, 1, 1), [3]int{0, 20, 0}},
		"repeated":             {new(model).cylinder(still, 20, 1, 1).cylinder(still, 20, 1, 1), [3]int{0, 0, 160}},
		"back to back":         {new(model).cylinder(still, 20, 1, 0), [3]int{0, 0, 40}},
		"flush and welded":     {stacked(0), [3]int{80, 0, 80}},
		"nearly flush":         {stacked(1e-10), [3]int{40, 0, 120}},
		"tip to tip":           {hourglass(50), [3]int{200, 0, 0}},
		"huge fans tip to tip": {hourglass(hugeFan), [3]int{2 * hugeFan, 0, 2 * hugeFan}},
		"narrow gap":           {stacked(1e-7), [3]int{160, 0, 0}},
	} {
		if got := tally(Classify(c.model.mesh())); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestAFacetThatWindsTwiceIsCrossing(t *testing.T) {
	const sides = 41
	at := func(i int, z float64) geom.Vec {
		sin, cos := geom.SinCos(720 * float64(i%sides) / sides)
		return geom.V(cos, sin, z)
	}
	var m model
	for i := range sides {
		m.add(tilt, geom.Vec{}, at(i+1, 0), at(i, 0))
		m.add(tilt, geom.V(0, 0, 1), at(i, 0), at(i+1, 0))
	}
	if got := tally(Classify(m.mesh())); got[Crossing] != 2*sides {
		t.Errorf("got %v, want all crossing", got)
	}
}

// edgePierces reports whether an edge of s passes through t, away from shared corners.
func edgePierces(m *facet.Mesh, s, t int32) bool {
	a, b, c := m.Corners(t)
	volume := func(p, q, r, s geom.Vec) float64 { return q.Sub(p).Cross(r.Sub(p)).Dot(s.Sub(p)) }
	for i, from := range m.Triangles[s] {
		to := m.Triangles[s][(i+1)%3]
		if slices.Contains(m.Triangles[t][:], from) || slices.Contains(m.Triangles[t][:], to) {
			continue
		}
		p, q := m.Points[from], m.Points[to]
		if volume(a, b, c, p)*volume(a, b, c, q) < -1e-20 {
			if u := volume(p, q, a, b); u*volume(p, q, b, c) > 0 && u*volume(p, q, c, a) > 0 {
				return true
			}
		}
	}
	return false
}

// bruteForce tests all pairs, and sums solid angles for the winding number.
func bruteForce(m *facet.Mesh, s int32) State {
	a, b, c := m.Corners(s)
	p := a.Add(b).Add(c).Scale(1.0 / 3)
	angle := 0.0
	for t := range int32(len(m.Triangles)) {
		if t == s {
			continue
		}
		if edgePierces(m, s, t) || edgePierces(m, t, s) {
			return Crossing
		}
		u, v, w := m.Corners(t)
		u, v, w = u.Sub(p).Unit(), v.Sub(p).Unit(), w.Sub(p).Unit()
		angle += 2 * math.Atan2(u.Dot(v.Cross(w)), 1+u.Dot(v)+v.Dot(w)+w.Dot(u))
	}
	if math.Round(angle/(4*math.Pi)-0.5) == 0 {
		return Exposed
	}
	return Buried
}

func TestRandomShellsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 1))
		vec := func() geom.Vec { return geom.V(r.NormFloat64(), r.NormFloat64(), r.NormFloat64()) }
		place := func() geom.Affine {
			return geom.Rotation(vec(), 360*r.Float64()).Then(geom.Translation(vec().Scale(0.5)))
		}
		m := new(model).sphere(place(), 14, 1.5)
		for i := range m.points { // crumple it, so that it crosses itself
			m.points[i] = m.points[i].Add(vec().Scale(0.1 * float64(seed%4)))
		}
		for range 2 {
			m.cylinder(place(), 3+r.IntN(60), 0.1+r.Float64(), 0.1+3*r.Float64())
		}
		mesh := m.mesh()
		for i, got := range Classify(mesh) {
			if want := bruteForce(mesh, int32(i)); got != want {
				t.Fatalf("seed %d: triangle %d has state %d, want %d", seed, i, got, want)
			}
		}
	}
}

// Prisms on a lattice share faces, edges and corners, where no edge pierces a triangle.
func TestPruningLosesNoTouchingPair(t *testing.T) {
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 2))
		step := func() float64 { return float64(r.IntN(4)) }
		m := new(model)
		for range 6 {
			m.cylinder(move(step(), step(), step()).Then(tilt), 4<<r.IntN(4), 1, 1+step())
		}
		mesh := m.mesh()
		c, states := newClassifier(mesh), Classify(mesh)
		for a := range int32(len(states)) {
			for b := range a {
				if (states[a] != Crossing || states[b] != Crossing) && c.mayMeet(a, b) {
					t.Fatalf("seed %d: triangles %d and %d meet, but have states %d and %d", seed, a, b, states[a], states[b])
				}
			}
		}
	}
}

func BenchmarkClassify(b *testing.B) {
	shells := new(model)
	for i := range 4096 {
		shells.cylinder(move(float64(i%16), float64(i/16%16), float64(i/256)), 4, 0.4, 0.8)
	}
	for name, m := range map[string]*model{
		"small":     new(model).sphere(tilt, 32, 1),
		"sphere":    new(model).sphere(tilt, 300, 1),
		"cylinder":  new(model).cylinder(tilt, 10000, 1, 10),
		"cone":      new(model).revolve(tilt, 10000, geom.V2(0, 0), geom.V2(1, 0), geom.V2(0, 2)),
		"hourglass": hourglass(10000),
		"flush":     new(model).cylinder(tilt, 10000, 1, 1).cylinder(move(0.1, 0, 1).Then(tilt), 10000, 0.5, 1),
		"shells":    shells,
	} {
		mesh := m.mesh()
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Classify(mesh)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(mesh.Triangles)), "ns/triangle")
		})
	}
}
