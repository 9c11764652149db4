package cell

import (
	"math"
	"math/rand/v2"
	"testing"

	"csg/geom"
)

// Whole-number planes pass through many corners and edges of earlier cuts.
func TestCutsKeepTheVolumeAndNameTheirWalls(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	whole := func() geom.Vec {
		return geom.V(float64(random.IntN(3)-1), float64(random.IntN(3)-1), float64(random.IntN(3)-1))
	}
	for range 200 {
		s, c := Clipper{Tolerance: 1e-12}, Box(geom.Box{}.Grow(1), 0)
		planes := []geom.Plane{{Normal: geom.Axis(0)}, {Normal: geom.Axis(1)}, {Normal: geom.Axis(2)}}
		for range 20 {
			h := geom.PlaneThrough(whole().Scale(0.5), whole())
			if s.Side(c, &h) != geom.Both {
				continue
			}
			planes = append(planes, h)
			front, back, section := s.Cut(c, int32(len(planes)-1))
			if f, b := front.Volume(), back.Volume(); f <= 0 || b <= 0 || math.Abs(f+b-c.Volume()) > 1e-12 {
				t.Fatalf("%g is cut into %g and %g", c.Volume(), f, b)
			}
			for i, corner := range section {
				edge, out := section[(i+1)%len(section)].Point.Sub(corner.Point), corner.Wall.Outward(planes).Normal
				if math.Abs(edge.Dot(out)) > 1e-12 || edge.Cross(h.Normal).Dot(out) < -1e-12 {
					t.Fatalf("the edge %v does not run counterclockwise along the wall facing %v", edge, out)
				}
			}
			c = []Cell{front, back}[random.IntN(2)]
		}
	}
}

func TestAPlaneWithinTheToleranceOfAWallCutsNothing(t *testing.T) {
	s, h := Clipper{Tolerance: 1e-12}, geom.PlaneThrough(geom.V(0, 0, 1-1e-13), geom.V(1e-14, 0, 1))
	if side := s.Side(Box(geom.Box{}.Grow(1), 0), &h); side != geom.Back {
		t.Errorf("got side %d, want Back", side)
	}
}

// The plane leaves the top 1e-12 above it on the right and 3e-12 below on the left.
func TestAShallowCutKeepsItsCrease(t *testing.T) {
	s, c := Clipper{Tolerance: 2e-12}, Box(geom.Box{}.Grow(1), 0)
	h := geom.PlaneThrough(geom.V(0.5, 0, 1), geom.V(-2e-12, 0, 1))
	if side := s.Side(c, &h); side != geom.Both {
		t.Fatalf("got side %d, want Both", side)
	}
	if _, _, section := s.Cut(c, 3); math.Abs(section.Bounds().Max.X-0.5) > 1e-3 {
		t.Errorf("the crease is at x = %g, want 0.5", section.Bounds().Max.X)
	}
}
