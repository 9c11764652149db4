package stitch

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"csg/geom"
)

// The loop is a triangle of the given width in the plane z = 0. Two of its edges
// belong to a face in that plane, and the third to one that is turned about it.
func TestACrackMayBeAsWideAsItsAngleExplains(t *testing.T) {
	for _, c := range []struct {
		name         string
		width, angle float64
		want         error
	}{
		{"a T-junction", 0, math.Pi / 2, nil},
		{"a very shallow crease", 0.1, 1e-9, nil},
		{"a shallow crease", 1e-3, 1e-5, nil},
		{"a hole at a shallow crease", 0.1, 1e-5, ErrGap},
		{"a narrow hole at a right angle", 1e-4, math.Pi / 2, ErrGap},
	} {
		s := &stitcher{
			faces:      []geom.Plane{{Normal: geom.Axis(2)}, {Normal: geom.V(0, math.Sin(c.angle), math.Cos(c.angle))}},
			points:     []geom.Vec{{}, {X: 0.5, Y: c.width}, {X: 1}},
			weldRadius: 1e-10,
		}
		if err := s.zip([]edge{{0, 1, 0}, {1, 2, 0}, {2, 0, 1}}); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, err, c.want)
		}
		if unpaired := s.pair(); len(unpaired) > 0 {
			t.Errorf("%s: %v have no reverse", c.name, unpaired)
		}
	}
}

// flatStitcher has one face, z = 0, which further planes may hold too.
func flatStitcher(points []geom.Vec, planes ...geom.Plane) *stitcher {
	flat := geom.Plane{Normal: geom.Axis(2)}
	return &stitcher{
		faces: []geom.Plane{flat}, planes: append(planes, flat),
		box: geom.Box{}.Grow(1), points: points, weldRadius: 1e-10,
	}
}

func wantZip(t *testing.T, name string, s *stitcher, unpaired []edge, want error) {
	t.Helper()
	if err := s.zip(unpaired); !errors.Is(err, want) {
		t.Errorf("%s: got %v, want %v", name, err, want)
	}
	if left := s.pair(); want == nil && len(left) > 0 {
		t.Errorf("%s: %v have no reverse", name, left)
	}
}

// tiltedAboutX returns z = 0, turned by a tiny angle.
func tiltedAboutX(angle float64) geom.Plane { return geom.Plane{Normal: geom.V(0, angle, 1)} }

func TestACrackMayFollowACreaseWithinOneFace(t *testing.T) {
	for _, c := range []struct {
		name         string
		width, angle float64
		want         error
	}{
		{"on the crease", 1e-3, 5e-12, nil},
		{"wider than a cut can err", 1e-2, 5e-12, ErrGap},
		{"planes too close to cut each other's cells", 1e-3, 1e-15, ErrGap},
	} {
		s := flatStitcher([]geom.Vec{{}, {X: 0.5, Y: c.width}, {X: 1}}, tiltedAboutX(c.angle))
		wantZip(t, c.name, s, []edge{{0, 1, 0}, {1, 2, 0}, {2, 0, 0}}, c.want)
	}
}

// A face has a corner in the middle of two edges of a finished triangle.
func TestAFaceLosesItsCornersOnABorder(t *testing.T) {
	s := flatStitcher([]geom.Vec{{}, {X: 1}, {X: 1, Y: 0.01}, {X: 0.1}, {X: 0.1, Y: 0.001}})
	unpaired := []edge{{0, 1, borderFace}, {1, 3, 0}, {3, 0, 0}, {2, 0, borderFace}, {0, 4, 0}, {4, 2, 0}}
	wantZip(t, "two T-junctions", s, unpaired, nil)
	if len(s.edges) != 4 {
		t.Errorf("the edges are %v, want the border's two and their reverses", s.edges)
	}
}

// A triangle in z = 0 is shifted against the hole that three upright faces leave for it.
func TestAFaceThatSharesNoCornerIsJoinedAcrossACrack(t *testing.T) {
	for shift, want := range map[float64]error{1e-8: nil, 1e-3: ErrGap} {
		points := []geom.Vec{{}, {X: 1}, {Y: 1}}
		for i := range 3 {
			points = append(points, points[i].Add(geom.V(shift, shift, 0)))
		}
		s := flatStitcher(points)
		s.faces = append(s.faces,
			geom.Plane{Normal: geom.V(0, -1, 0)}, geom.PlaneThrough(points[1], geom.V(1, 1, 0)), geom.Plane{Normal: geom.V(-1, 0, 0)})
		wantZip(t, fmt.Sprint("shift ", shift), s, []edge{{3, 4, 0}, {4, 5, 0}, {5, 3, 0}, {1, 0, 1}, {2, 1, 2}, {0, 2, 3}}, want)
	}
}

// Three upright faces end on z = 0, around a triangle that is a millionth across.
func TestATinyHoleIsCoveredOnlyOnACrease(t *testing.T) {
	for angle, want := range map[float64]error{5e-12: nil, 0: ErrGap} {
		s := flatStitcher([]geom.Vec{{}, {X: 1e-6}, {Y: 1e-6}}, tiltedAboutX(angle))
		s.faces = append(s.faces,
			geom.Plane{Normal: geom.V(0, -1, 0)}, geom.PlaneThrough(s.points[1], geom.V(1, 1, 0)), geom.Plane{Normal: geom.V(-1, 0, 0)})
		wantZip(t, fmt.Sprint("angle ", angle), s, []edge{{1, 0, 1}, {2, 1, 2}, {0, 2, 3}}, want)
	}
}
