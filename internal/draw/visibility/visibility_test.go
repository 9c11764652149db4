package visibility

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"csg/geom"
	"csg/internal/draw/camera"
	"csg/mesh"
	"csg/partition"
	"csg/solid"
)

var (
	front = camera.Looking(0, 0)
	top   = camera.Looking(0, 90)
	right = camera.Looking(90, 0)
	iso   = camera.Looking(45, math.Atan(math.Sqrt(0.5))*180/math.Pi)
)

// A scene is a solid and all that is traced of it.
type scene struct {
	*Map
	tree            *partition.Tree
	mesh            *mesh.Mesh
	visible, hidden [][]geom.Vec2
}

func sceneOf(t *testing.T, shape solid.Solid, eye camera.Camera, perspective bool) (s scene) {
	t.Helper()
	var err error
	if s.tree, err = shape.Tree(t.Context()); err != nil {
		t.Fatal(err)
	}
	if s.mesh, err = shape.Mesh(t.Context()); err != nil {
		t.Fatal(err)
	}
	if s.Map, err = Trace(t.Context(), s.tree, eye.Aimed(s.mesh.Vertices, perspective)); err != nil {
		t.Fatal(err)
	}
	if s.visible, s.hidden, err = s.Lines(t.Context(), []*mesh.Mesh{s.mesh}); err != nil {
		t.Fatal(err)
	}
	return s
}

// raySees casts a ray from just off a point to the eye.
func (s scene) raySees(p geom.Vec) bool {
	toEye := s.eye.ToEye(p).Unit()
	_, hit := s.tree.Raycast(p.Add(toEye.Scale(1e-7)), toEye)
	return !hit
}

func measure(lines [][]geom.Vec2) (length float64, segments int) {
	for _, points := range lines {
		for i := range points[1:] {
			length, segments = length+points[i+1].Sub(points[i]).Len(), segments+1
		}
	}
	return length, segments
}

// passes counts the segments that come within a radius of a point.
func passes(lines [][]geom.Vec2, p geom.Vec, radius float64) (n int) {
	for _, points := range lines {
		for i, b := range points[1:] {
			if geom.SegmentDistance(p.With(2, 0), geom.V(points[i].X, points[i].Y, 0), geom.V(b.X, b.Y, 0)) < radius {
				n++
			}
		}
	}
	return n
}

// block returns the box between two corners.
func block(x0, y0, z0, x1, y1, z1 float64) solid.Solid {
	return solid.Box(x1-x0, y1-y0, z1-z0).Move(geom.V((x0+x1)/2, (y0+y1)/2, z0))
}

func TestWorkedOutDrawings(t *testing.T) {
	cube, edge := block(0, 0, 0, 10, 10, 10), 10*math.Sqrt(2.0/3)
	rod := solid.Cylinder(2, 30, solid.Detail{Sides: 32}).Move(geom.V(5, 5, -10))
	rim := 32 * 4 * math.Sin(math.Pi/32)
	pocket := cube.Subtract(block(3, 3, 6, 7, 7, 10))
	for name, test := range map[string]struct {
		shape           solid.Solid
		eye             camera.Camera
		visible, hidden float64
		segments        int
	}{
		"a cube's back lies under its front": {cube, front, 40, 0, 4},
		"a cube, isometric":                  {cube, iso, 9 * edge, 3 * edge, 12},
		"a turned cube":                      {cube.Rotate(geom.V(0, 0, 1), 17), camera.Looking(17, 0), 40, 0, 4},
		"a cube far away":                    {cube.Move(geom.V(1e4, 0, 1e4)), iso, 9 * edge, 3 * edge, 12},
		"a rod from the side":                {rod, right, 68, 0, 4},
		"a bore from the side":               {cube.Subtract(rod), front, 40, 20, 6},
		"a bore from its end":                {cube.Subtract(rod), top, 40 + rim, 0, 36},
		"a pocket from the side":             {pocket, right, 40, 12, 7},
		"a pocket from above":                {pocket, top, 56, 0, 8},
		"a pocket from below":                {pocket, camera.Looking(0, -90), 40, 16, 8},
		"a step in front":                    {cube.Subtract(block(0, 0, 5, 10, 5, 10)), front, 50, 0, 5},
		"a step behind":                      {cube.Subtract(block(0, 5, 5, 10, 10, 10)), front, 40, 10, 5},
		"a block half behind another":        {cube.Union(block(5, 20, 5, 15, 30, 15)), front, 70, 10, 10},
		"blocks that meet only on the page":  {cube.Union(block(10, 20, 0, 20, 30, 10)), front, 70, 0, 5},
	} {
		s := sceneOf(t, test.shape, test.eye, false)
		visible, n := measure(s.visible)
		hidden, m := measure(s.hidden)
		if math.Abs(visible-test.visible) > 1e-6 || math.Abs(hidden-test.hidden) > 1e-6 || n+m != test.segments {
			t.Errorf("%s: got %v visible and %v hidden in %d segments, want %v and %v in %d",
				name, visible, hidden, n+m, test.visible, test.hidden, test.segments)
		}
	}
}

func TestACircleIsOnePolyline(t *testing.T) {
	s := sceneOf(t, solid.Cylinder(5, 1, solid.Detail{Sides: 48}), top, false)
	if len(s.visible) != 1 || len(s.visible[0]) != 49 {
		t.Errorf("got %v", s.visible)
	}
}

// jumble returns blocks on a grid, whose edges fall together in the named views.
func jumble(random *rand.Rand, turn float64) (shape solid.Solid) {
	step := func(n int) float64 { return float64(random.IntN(n)) }
	for i := range 30 {
		b := solid.Box(2+2*step(2), 2+2*step(2), 1+step(4)).Rotate(geom.V(1, step(3), step(3)), turn*random.Float64())
		if b = b.Move(geom.V(step(8), step(8), step(8))); i%3 == 2 {
			shape = shape.Subtract(b)
		} else {
			shape = shape.Union(b)
		}
	}
	return shape
}

func TestSeesAgreesWithRays(t *testing.T) {
	random, seen, all := rand.New(rand.NewPCG(1, 2)), 0, 0
	for round := range 12 {
		shape := jumble(random, float64(round%2)*90).Union(solid.Sphere(4, solid.Detail{Sides: 24}))
		s := sceneOf(t, shape, []camera.Camera{front, iso, camera.Looking(-20, 50)}[round%3], round >= 6)
		for i := range s.mesh.Triangles {
			a, b, c := s.mesh.Corners(i)
			p := a.Lerp(b, random.Float64()).Lerp(c, random.Float64())
			if math.Abs(s.mesh.Normal(i).Dot(s.eye.ToEye(p).Unit())) < 1e-3 {
				p = p.Add(s.mesh.Normal(i).Scale(0.01)) // a ray along a face could go either way
			}
			if all++; s.Sees(p) != s.raySees(p) {
				t.Fatalf("round %d: Sees(%v) is %v", round, p, s.Sees(p))
			} else if s.Sees(p) {
				seen++
			}
		}
	}
	if seen < all/10 || seen > all*9/10 {
		t.Errorf("%d of %d points are seen", seen, all)
	}
}

// raysSee reports whether a point of an edge shows, by rays from all around it.
func (s scene) raysSee(p geom.Vec) bool {
	for degrees := 7.0; degrees < 360; degrees += 45 {
		sin, cos := geom.SinCos(degrees)
		if s.raySees(p.Add(s.eye.World(geom.V(cos, sin, 0)).Scale(1e-8)).Add(s.eye.ToEye(p).Unit().Scale(1e-4))) {
			return true
		}
	}
	return false
}

func TestLinesAgreeWithRays(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 20 {
		eye := []camera.Camera{front, top, right, iso, camera.Looking(33, 21)}[round%5]
		s := sceneOf(t, jumble(random, float64(round%2)*90), eye, round >= 14)
		for _, e := range s.appendEdges(nil, s.mesh) {
			if e.squaredLength() < 1e-4 {
				continue
			}
			at := e.from.Lerp(e.to, 0.01+0.98*random.Float64())
			if fault := s.faultAt(at); fault != "" {
				t.Fatalf("round %d: %v is %s", round, at, fault)
			}
		}
	}
}

// faultAt judges the drawing at a projected point of an edge, which may have
// been joined to another within the line resolution.
func (s scene) faultAt(at geom.Vec) string {
	const exactly = 1e-7
	nearly := 2 * lineResolution * s.eye.Radius
	switch {
	case passes(s.visible, at, exactly)+passes(s.hidden, at, exactly) > 1:
		return "drawn twice"
	case passes(s.visible, at, nearly)+passes(s.hidden, at, nearly) == 0:
		return "not drawn"
	case passes(s.visible, at, nearly) == 0 && s.raysSee(s.eye.Unproject(at)):
		return "hidden, but rays see it"
	case passes(s.visible, at, exactly) == 1 && !s.showsAnEdgeAt(at):
		return "visible, but not to rays"
	}
	return ""
}

// showsAnEdgeAt reports whether rays see any edge that runs through a point of the page.
func (s scene) showsAnEdgeAt(at geom.Vec) bool {
	for _, t := range s.mesh.Triangles {
		for k := range t {
			a, b := s.eye.Project(s.mesh.Vertices[t[k]]), s.eye.Project(s.mesh.Vertices[t[(k+1)%3]])
			along := xy(b.Sub(a))
			fraction := xy(at.Sub(a)).Dot(along) / along.Dot(along)
			if p := a.Lerp(b, fraction); fraction >= 0 && fraction <= 1 && xy(p.Sub(at)).Len() < 1e-9 && s.raysSee(s.eye.Unproject(p)) {
				return true
			}
		}
	}
	return false
}

func TestTheWalkStopsWhenAllIsCovered(t *testing.T) {
	wall := block(-20, -20, -20, 20, -19, 20)
	s := sceneOf(t, wall.Union(solid.Sphere(8, solid.Detail{Sides: 32})), front, false)
	if !s.coverage.regions[0].covered || len(s.faces) > 20 {
		t.Errorf("%d faces were added", len(s.faces))
	}
}

func (c *coverage) depth(r int32) int {
	if front := c.regions[r].front; front != 0 {
		return 1 + max(c.depth(front), c.depth(front+1))
	}
	return 0
}

func TestARowOfFacesMakesNoList(t *testing.T) {
	var posts []solid.Solid
	for i := range 1000 {
		posts = append(posts, solid.Box(1, 1, 1).Move(geom.V(2*float64(i), 0, 0)))
	}
	if depth := sceneOf(t, solid.Union(posts...), iso, false).coverage.depth(0); depth > 40 {
		t.Errorf("the depth is %d", depth)
	}
}

func TestTraceEndsWithItsContext(t *testing.T) {
	s := sceneOf(t, solid.Box(1, 1, 1), iso, false)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Trace(ctx, s.tree, s.eye); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
