package stitch

import (
	"errors"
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
