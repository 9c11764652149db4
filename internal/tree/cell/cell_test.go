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

// The top of the cube is a saddle: two opposite corners are raised, and the others
// lowered. The plane z = 1 cuts off each raised corner by a ring of its own.
func TestACutWithTwoRings(t *testing.T) {
	for _, c := range []struct {
		highest, high int
		from, to      float64 // the section's range in X
	}{{7, 4, -0.5, 1}, {4, 7, -1, 0.5}} {
		s, dented := Clipper{Tolerance: 1e-12}, Box(geom.Box{}.Grow(1), 0)
		for corner, dent := range map[int]float64{c.highest: 3e-11, c.high: 1e-11, 5: -1e-11, 6: -1e-11} {
			dented[corner].point.Z += dent
		}
		if side := s.Side(dented, &geom.Plane{Normal: geom.Axis(2), Offset: 1}); side != geom.Both {
			t.Fatalf("got side %d, want Both", side)
		}
		front, back, section := s.Cut(dented, 3)
		if len(front) != 2+6 || len(back) != 6+6 || math.Abs(back.Volume()-8) > 1e-9 {
			t.Errorf("the parts have %d and %d vertices, and the lower the volume %g", len(front), len(back), back.Volume())
		}
		checkLinks(t, front)
		checkLinks(t, back)
		if box := section.Bounds(); len(section) != 3 || math.Abs(box.Min.X-c.from) > 1e-3 || math.Abs(box.Max.X-c.to) > 1e-3 {
			t.Errorf("the section %v is not the ring around corner %d", section, c.highest)
		}
	}
}

// checkLinks requires every edge to lead back to where it started.
func checkLinks(t *testing.T, c Cell) {
	t.Helper()
	for i := range c {
		for slot, far := range c[i].back {
			if far == unlinked || c[far.vertex()].back[far.slot()] != edgeAt(int32(i), int32(slot)) {
				t.Errorf("edge %d of vertex %d does not lead back", slot, i)
			}
		}
	}
}

func TestCutPolygonThroughACornerAndAnEdge(t *testing.T) {
	s, h := Clipper{Tolerance: 1e-12}, geom.PlaneThrough(geom.Vec{}, geom.V(1, -2, 0))
	square := Polygon{{}, {Point: geom.V(2, 0, 0)}, {Point: geom.V(2, 2, 0)}, {Point: geom.V(0, 2, 0)}}
	if side := s.PolygonSide(square, &h); side != geom.Both {
		t.Fatalf("got side %d, want Both", side)
	}
	front, back := s.CutPolygon(square, 5)
	if f, b := front.AreaVector().Z/2, back.AreaVector().Z/2; len(front) != 3 || len(back) != 4 || math.Abs(f-1)+math.Abs(b-3) > 1e-12 {
		t.Errorf("got %v and %v, want a triangle of area 1 and a quadrilateral of area 3", front, back)
	}
	if !front.HasEdgeOn(InFront(5)) || !back.HasEdgeOn(Behind(5)) || front.HasEdgeOn(Behind(5)) {
		t.Errorf("the new edges of %v and %v do not name the plane", front, back)
	}
}
