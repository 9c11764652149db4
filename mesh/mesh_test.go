package mesh

import (
	"math"
	"strings"
	"testing"

	"csg/geom"
)

func tetrahedron(at geom.Vec, size float64) *Mesh {
	m := &Mesh{Triangles: [][3]int32{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}}
	for _, v := range []geom.Vec{{}, geom.Axis(0), geom.Axis(1), geom.Axis(2)} {
		m.Vertices = append(m.Vertices, at.Add(v.Scale(size)))
	}
	return m
}

func beside(a, b *Mesh) *Mesh {
	n := int32(len(a.Vertices))
	for _, t := range b.Triangles {
		a.Triangles = append(a.Triangles, [3]int32{t[0] + n, t[1] + n, t[2] + n})
	}
	a.Vertices = append(a.Vertices, b.Vertices...)
	return a
}

func TestMeasures(t *testing.T) {
	m := tetrahedron(geom.V(10, 0, 0), 6)
	if m.Volume() != 36 || math.Abs(m.Area()-54-18*math.Sqrt(3)) > 1e-12 || m.Centroid().Sub(geom.V(11.5, 1.5, 1.5)).Len() > 1e-12 {
		t.Errorf("got volume %g, area %g, centroid %v", m.Volume(), m.Area(), m.Centroid())
	}
}

func TestValidateNamesTheBrokenRule(t *testing.T) {
	for want, spoil := range map[string]func(*Mesh){
		"is open":           func(m *Mesh) { m.Triangles = m.Triangles[1:] },
		"same vertex twice": func(m *Mesh) { m.Triangles[0][1] = 0 },
		"does not exist":    func(m *Mesh) { m.Triangles[0][1] = 4 },
		"not finite":        func(m *Mesh) { m.Vertices[2].Y = math.NaN() },
	} {
		m := tetrahedron(geom.Vec{}, 1)
		if err := m.Validate(); err != nil {
			t.Fatal(err)
		}
		if spoil(m); m.Validate() == nil || !strings.Contains(m.Validate().Error(), want) {
			t.Errorf("got %v, want %q", m.Validate(), want)
		}
	}
}

func TestRoundedKeepsWhatFloat32Resolves(t *testing.T) {
	for size, shells := range map[float64]int{0.01: 2, 1e-7: 1} {
		r, err := beside(tetrahedron(geom.Vec{}, 10), tetrahedron(geom.V(20, 20, 20), size)).Rounded()
		if err != nil || r.Shells() != shells || len(r.Vertices) != 4*shells {
			t.Errorf("size %g: got %v, %v; want %d shells", size, r, err, shells)
		}
	}
}

// touching returns two tetrahedra that share the edge from the origin to (0, 0, 1).
func touching() *Mesh {
	other := tetrahedron(geom.Vec{}, 1)
	other.Vertices[1], other.Vertices[2] = geom.V(-1, 0, 0), geom.V(0, -1, 0)
	return beside(tetrahedron(geom.Vec{}, 1), other)
}

func TestRoundedSeparatesANonManifoldEdge(t *testing.T) {
	m := touching()
	if err := m.collapsed(m.Bounds()).checkManifold(); err == nil || !strings.Contains(err.Error(), "has 4 triangles") {
		t.Errorf("before separating: got %v", err)
	}
	r, err := m.Rounded()
	if err != nil || len(r.Vertices) != 7 || math.Abs(r.Volume()-1.0/3) > 1e-6 {
		t.Fatalf("got %v, %v; want 7 vertices and a volume of 1/3", r, err)
	}
	r.Triangles = r.Triangles[1:]
	if err := r.checkManifold(); err == nil || !strings.Contains(err.Error(), "is open") {
		t.Errorf("without a triangle: got %v", err)
	}
}

func TestRoundedRefusesWhatAFileCannotHold(t *testing.T) {
	open := tetrahedron(geom.Vec{}, 1)
	open.Triangles = open.Triangles[1:]
	for want, m := range map[string]*Mesh{
		"too small": tetrahedron(geom.V(1e9, 1e9, 1e9), 1), "too large": tetrahedron(geom.Vec{}, 1e39), "is open": open,
	} {
		if _, err := m.Rounded(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
