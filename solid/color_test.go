package solid_test

import (
	"flag"
	"fmt"
	"image/color"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"csg/geom"
	"csg/mesh"
	"csg/solid"
)

var (
	paintedModels = flag.Int("painted-models", 200, "how many random models with colours to try")

	red, white, navy = color.NRGBA{255, 0, 0, 255}, color.NRGBA{255, 255, 255, 255}, color.NRGBA{0, 0, 128, 255}
)

func bodiesOf(t *testing.T, s solid.Solid) []solid.ColorBody {
	t.Helper()
	bodies, err := s.ColorBodies(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return bodies
}

func TestTheVolumeOfEachColour(t *testing.T) {
	a, b := cubeAt(0, 0, 0, 2), cubeAt(1, 0, 0, 2) // they share half of their 8
	both := a.Paint(red).Union(b.Paint(white))
	measure(t, both) // so that it has been built without colours
	type volumes = map[color.NRGBA]float64
	for name, c := range map[string]struct {
		s    solid.Solid
		want volumes
	}{
		"none":                            {a, volumes{{}: 8}},
		"the later wins":                  {both, volumes{red: 4, white: 8}},
		"the other way round":             {b.Paint(white).Union(a.Paint(red)), volumes{red: 8, white: 4}},
		"no colour paints nothing":        {a.Paint(red).Union(b.Paint(white), cubeAt(2, 0, 0, 2)), volumes{red: 8, white: 8}},
		"painting covers all":             {both.Paint(navy), volumes{navy: 12}},
		"a cutter's colour is not taken":  {both.Subtract(cubeAt(0.5, 0, 0, 1).Paint(navy)), volumes{red: 3.5, white: 7.5}},
		"an intersection takes the first": {both.Intersect(a.Paint(navy)), volumes{red: 4, white: 4}},
		"or the first that has any":       {solid.HalfSpace(geom.Axis(2), geom.V(0, 0, 1)).Intersect(both), volumes{red: 2, white: 4}},
		"moved and mirrored":              {both.Mirror(geom.V(1, 1, 0)).Scale(geom.V(1, 1, 2)), volumes{red: 8, white: 16}},
		"a colour that is covered":        {a.Paint(red).Union(a.Paint(white)), volumes{white: 8}},
		"copies in other colours":         {both.Union(a.Paint(navy).Union(b.Paint(red)).Move(geom.V(0, 5, 0))), volumes{red: 12, white: 8, navy: 4}},
	} {
		bodies := bodiesOf(t, c.s)
		if len(bodies) != len(c.want) {
			t.Errorf("%s: got %d bodies, want %d", name, len(bodies), len(c.want))
		}
		for _, body := range bodies {
			wantNear(t, fmt.Sprint(name, body.Color), body.Mesh.Volume(), c.want[body.Color], 1e-12)
		}
	}
}

func TestColoursLeaveTheMeshAsItIs(t *testing.T) {
	sign := func(paint func(solid.Solid, color.NRGBA) solid.Solid) solid.Solid {
		return paint(solid.Box(30, 30, 3), navy).Union(paint(solid.Cylinder(5, 0.6, solid.Detail{}).Move(geom.V(0, 0, 2.4)), white))
	}
	plain, painted := written(t, sign(func(s solid.Solid, _ color.NRGBA) solid.Solid { return s })), written(t, sign(solid.Solid.Paint))
	if !reflect.DeepEqual(plain, painted) || len(painted.Triangles) != 12 {
		t.Errorf("the painted plate has %d triangles, and the plain one %d", len(painted.Triangles), len(plain.Triangles))
	}
}

// A paintedModel tells the colour at a point that is well inside it.
type paintedModel struct {
	model
	first   color.NRGBA
	colorAt func(geom.Vec) (_ color.NRGBA, clearance float64)
}

func (g generator) paintedModel(depth int, world geom.Affine) paintedModel {
	if depth == 0 {
		m, c := g.model(g.IntN(2)).mapped(world), pick(g, red, white, navy, color.NRGBA{})
		m.solid = m.solid.Paint(c)
		return paintedModel{m, c, func(p geom.Vec) (color.NRGBA, float64) {
			if m.depth(p) > 0 {
				return color.NRGBA{}, m.depth(p)
			}
			return c, -m.depth(p)
		}}
	}
	a, b, op := g.paintedModel(depth-1, world), g.paintedModel(g.IntN(depth), world), pick(g, 0, 0, 0, 1, 2)
	m := paintedModel{model: combined(op, a.model, b.model), first: a.first}
	const union, intersection = 0, 1
	if m.first == (color.NRGBA{}) && (op == union || op == intersection) {
		m.first = b.first
	}
	m.colorAt = func(p geom.Vec) (color.NRGBA, float64) {
		c, clearA := a.colorAt(p)
		later, clearB := b.colorAt(p)
		if op == union && later != (color.NRGBA{}) || op == intersection && a.first == (color.NRGBA{}) {
			c = later
		}
		if m.depth(p) > 0 {
			c = color.NRGBA{}
		}
		return c, min(clearA, clearB)
	}
	return m
}

func TestRandomPaintedModels(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*paintedModels; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := newGenerator(rand.New(rand.NewPCG(uint64(seed), 2)))
			world := g.world()
			m := g.paintedModel(1+g.IntN(3), world)
			bodies, whole := bodiesOf(t, m.solid), measure(t, m.solid)
			checkBodiesFit(t, bodies, whole, world.Det())
			for range 40 {
				p := world.Point(g.direction().Scale(4 * g.Float64()))
				want, clearance := m.colorAt(p)
				if want == (color.NRGBA{}) {
					want = m.first
				}
				for _, body := range bodies {
					if in := winding(body.Mesh, p) > 0.5; clearance > 1e-3 && in != (m.depth(p) < 0 && body.Color == want) {
						t.Fatalf("at %v the depth is %g and the colour %v, but in the body of %v: %v", p, m.depth(p), want, body.Color, in)
					}
				}
			}
		})
	}
}

// checkBodiesFit checks that the bodies are closed, add up to the whole, and share their
// inner triangles.
func checkBodiesFit(t *testing.T, bodies []solid.ColorBody, whole solid.Measures, unitVolume float64) {
	volume, inner := 0.0, map[[3]geom.Vec]int{}
	for _, body := range bodies {
		if err := body.Mesh.Validate(); err != nil {
			t.Fatal(err)
		}
		volume += body.Mesh.Volume()
		for i := body.Outer; i < len(body.Mesh.Triangles); i++ {
			a, b, c := body.Mesh.Corners(i)
			inner[[3]geom.Vec{a, b, c}]++
			inner[[3]geom.Vec{a, c, b}]--
		}
	}
	wantNear(t, "the bodies' volume", volume, whole.Volume, 1e-6*math.Abs(unitVolume))
	for corners, balance := range inner {
		if balance != 0 {
			t.Fatalf("only one body has the inner triangle %v", corners)
		}
	}
}

func TestBodiesThatHaveBeenThroughAFileStillFit(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*paintedModels/4; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := newGenerator(rand.New(rand.NewPCG(uint64(seed), 3)))
			ball := func(c color.NRGBA) solid.Solid {
				return solid.Sphere(2+g.Float64(), solid.Detail{Sides: 8 + g.IntN(40)}).Rotate(g.direction(), 360*g.Float64()).Move(g.direction()).Paint(c)
			}
			part := solid.Union(ball(red), ball(white), solid.Box(7, 1, 1).Rotate(g.direction(), 360*g.Float64()).Paint(navy))
			var meshes []*mesh.Mesh
			for _, body := range bodiesOf(t, part) {
				rounded, err := body.Mesh.Rounded()
				if err != nil {
					t.Fatal(err)
				}
				meshes = append(meshes, rounded)
			}
			solids, _ := solid.FromMeshes(meshes...)
			for i, body := range bodiesOf(t, part) {
				solids[i] = solids[i].Paint(body.Color)
			}
			again := solid.Union(solids...)
			checkBodiesFit(t, bodiesOf(t, again), measure(t, again), 1)
			wantNear(t, "the area", measure(t, again).Area, measure(t, part).Area, 1e-3)
		})
	}
}
