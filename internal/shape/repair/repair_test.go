package repair

import (
	"errors"
	"math"
	"slices"
	"testing"

	"csg/geom"
	"csg/internal/meshing/facet"
)

// A soup is triangles that share no points, as an STL file holds them.
type soup [][3]geom.Vec

func cube(low, size float64) (s soup) {
	box := geom.Box{Min: geom.V(low, low, low), Max: geom.V(low+size, low+size, low+size)}
	for _, q := range [][4]int{{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}} {
		a, b, c, d := box.Corner(q[0]), box.Corner(q[1]), box.Corner(q[2]), box.Corner(q[3])
		s = append(s, [3]geom.Vec{a, b, c}, [3]geom.Vec{a, c, d})
	}
	return s
}

func (s soup) flipped() (flipped soup) {
	for _, t := range s {
		flipped = append(flipped, [3]geom.Vec{t[0], t[2], t[1]})
	}
	return flipped
}

// rounded returns the triangles under a map, with float32 coordinates.
func (s soup) rounded(m geom.Affine) soup {
	s = slices.Clone(s)
	for i := range s {
		for j, p := range s[i] {
			p = m.Point(p)
			s[i][j] = geom.V(float64(float32(p.X)), float64(float32(p.Y)), float64(float32(p.Z)))
		}
	}
	return s
}

func (s soup) close() (*facet.Surface, Repairs, error) {
	var points []geom.Vec
	var triangles [][3]int32
	for i, t := range s {
		first := int32(3 * i)
		points, triangles = append(points, t[:]...), append(triangles, [3]int32{first, first + 1, first + 2})
	}
	return Close(points, triangles)
}

func volumeOf(s *facet.Surface) (volume float64) {
	for i := range s.Triangles {
		a, b, c := s.Corners(int32(i))
		volume += a.Dot(b.Cross(c)) / 6
	}
	return volume
}

func TestClose(t *testing.T) {
	whole, cracked := cube(0, 10), cube(0, 10)
	cracked[11][2].X += 1e-6
	for _, c := range []struct {
		name    string
		soup    soup
		repairs Repairs
		volume  float64
	}{
		{"sound", whole, Repairs{}, 1000},
		{"crack", cracked, Repairs{Cracks: 1}, 1000},
		{"repeated triangle", slices.Concat(whole, whole[:1]), Repairs{Repeats: 1}, 1000},
		{"flipped face", slices.Concat(whole[:2].flipped(), whole[2:]), Repairs{Flipped: 2}, 1000},
		{"missing face", whole[2:], Repairs{Holes: 1}, 1000},
		{"two opposite faces missing", whole[4:], Repairs{Holes: 2}, 1000},
		{"inside out", whole.flipped(), Repairs{InsideOut: 1}, 1000},
		{"cavity", slices.Concat(whole, cube(4, 2).flipped()), Repairs{}, 992},
		{"inside out with a cavity", slices.Concat(whole.flipped(), cube(4, 2)), Repairs{InsideOut: 2}, 992},
		{"inside out beside another", slices.Concat(whole, cube(20, 2).flipped()), Repairs{InsideOut: 1}, 1008},
	} {
		s, repairs, err := c.soup.close()
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if s.Open || repairs != c.repairs || math.Abs(volumeOf(s)-c.volume) > 1e-4 {
			t.Errorf("%s: open %v, %+v, volume %v; want %+v and %v", c.name, s.Open, repairs, volumeOf(s), c.repairs, c.volume)
		}
	}
}

func TestSheetsEncloseNothing(t *testing.T) {
	face := cube(0, 10)[:2]
	for name, s := range map[string]soup{"one-sided": face, "two-sided": slices.Concat(face, face.flipped())} {
		if _, _, err := s.close(); !errors.Is(err, ErrEnclosesNothing) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func flatFaces(t *testing.T, s soup) [][]geom.Vec {
	t.Helper()
	closed, _, err := s.close()
	if err != nil {
		t.Fatal(err)
	}
	polygons, _ := Flatten(closed, 0).ConvexPolygons()
	if len(polygons) != 6 {
		t.Fatalf("a cube has %d faces", len(polygons))
	}
	return polygons
}

func TestPolygonsRestoreRoundCoordinates(t *testing.T) {
	box := geom.BoxOf(slices.Concat(flatFaces(t, cube(0, 3.3).rounded(geom.Identity()))...)...)
	if box.Min != (geom.Vec{}) || box.Max != geom.V(3.3, 3.3, 3.3) {
		t.Errorf("the cube of size 3.3 has the box %v", box)
	}
}

func TestPolygonsOfATurnedCubeAreFlat(t *testing.T) {
	for _, face := range flatFaces(t, cube(0, 10).rounded(geom.Rotation(geom.V(1, 2, 3), 37))) {
		normal := geom.AreaVector(face)
		if area := normal.Len() / 2; math.Abs(area-100) > 1e-4 {
			t.Errorf("a face has the area %v, want 100", area)
		}
		for _, p := range face {
			if d := p.Sub(face[0]).Dot(normal.Unit()); math.Abs(d) > 1e-13 {
				t.Errorf("a corner is %g off its face", d)
			}
		}
	}
}
