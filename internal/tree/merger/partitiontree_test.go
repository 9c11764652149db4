package merger

import (
	"math"
	"math/rand/v2"
	"testing"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// cube is the cell of these tests. Its tolerance is 1e-12.
var cube = geom.Box{}.Grow(1)

// gridPlane returns one of so few planes that they often coincide, or meet in one line.
func gridPlane(random *rand.Rand) geom.Plane {
	step := func() float64 { return float64(random.IntN(3) - 1) }
	for {
		if normal := geom.V(step(), step(), step()); normal != (geom.Vec{}) {
			return geom.PlaneThrough(geom.V(step(), step(), step()).Scale(0.5), normal)
		}
	}
}

func generalPlane(random *rand.Rand) geom.Plane {
	return geom.PlaneThrough(pointInCube(random), pointInCube(random))
}

func pointInCube(random *rand.Rand) geom.Vec {
	return geom.V(2*random.Float64()-1, 2*random.Float64()-1, 2*random.Float64()-1)
}

// randomTree returns a tree of up to ten levels, whose planes all cut their cells.
// It starts with the top planes, each of which is the back child of the last.
func randomTree(random *rand.Rand, nextPlane func(*rand.Rand) geom.Plane, top ...geom.Plane) *bsp.Tree {
	draft, clipper := bsp.NewDraft(nil), cell.Clipper{Tolerance: geom.Tolerance(cube)}
	var grow func(c cell.Cell, depth int, top []geom.Plane) bsp.Ref
	grow = func(c cell.Cell, depth int, top []geom.Plane) bsp.Ref {
		if depth == 10 || depth > 4 && random.IntN(4) == 0 {
			return bsp.Leaf(random.IntN(2) == 0)
		}
		for range 20 {
			h := nextPlane(random)
			if len(top) > 0 {
				h, top = top[0], top[1:]
			}
			if clipper.Side(c, &h) == geom.Both {
				front, back, _ := clipper.Cut(c, 0)
				return draft.Join(bsp.FacePlane(draft.AddPlane(h)), grow(front, depth+1, nil), grow(back, depth+1, top))
			}
		}
		return bsp.Leaf(random.IntN(2) == 0)
	}
	return draft.Finish(grow(cell.Box(cube, 0), 0, top), bsp.Extent{Box: geom.InfiniteBox()})
}

// A trial is one tree, ready to be split within the cube.
type trial struct {
	*merger
	root bsp.Ref
	by   splitPlane
}

func newTrial(t *testing.T, o Op, tree *bsp.Tree, h geom.Plane) *trial {
	t.Helper()
	m, operands, err := newMerger(t.Context(), o, cube, []*bsp.Tree{tree}, MaxNodes)
	c := cell.Box(cube, 0)
	if err != nil || m.clipper.Side(c, &h) != geom.Both {
		t.Fatalf("%v cannot split the cube (%v)", h, err)
	}
	_, _, sub := m.clipper.Cut(c, 0)
	return &trial{m, operands[0].root, splitPlane{plane: h, sub: sub}}
}

// countCases counts the cases that arise at inner nodes below the top two levels.
func (tr *trial) countCases(r bsp.Ref, sub cell.Polygon, depth int, counts map[location]int) {
	if r.IsLeaf() {
		return
	}
	divider, front, back := tr.nodes.Open(r)
	h := &tr.planes[divider.Plane()]
	at := locate(tr.clipper.PolygonSide(sub, h), &h.Normal, &tr.by.plane.Normal)
	if depth >= 2 && !front.IsLeaf() && !back.IsLeaf() {
		counts[at]++
	}
	subInFront, subInBack := sub, sub
	if at == inBoth {
		subInFront, subInBack = tr.clipper.CutPolygon(sub, divider.Plane())
	}
	if at == inFront || at == inBoth || at == sliver {
		tr.countCases(front, subInFront, depth+1, counts)
	}
	if at == inBack || at == inBoth || at == sliver {
		tr.countCases(back, subInBack, depth+1, counts)
	}
}

func (tr *trial) leafAt(r bsp.Ref, point geom.Vec) bsp.Ref {
	for !r.IsLeaf() {
		divider, front, back := tr.nodes.Open(r)
		if r = back; tr.planes[divider.Plane()].Distance(point) > 0 {
			r = front
		}
	}
	return r
}

// checkMembership splits the tree, and compares it with its parts at random points.
func (tr *trial) checkMembership(t *testing.T, random *rand.Rand) {
	t.Helper()
	result := tr.partitionTree(tr.root, tr.by.sub, &tr.by)
	for range 1000 {
		point, part := pointInCube(random), result.back
		if tr.by.plane.Distance(point) > 0 {
			part = result.front
		}
		if got, want := tr.leafAt(part, point), tr.leafAt(tr.root, point); got != want {
			t.Fatalf("split by %v: the part has leaf %d at %v, and the tree %d", tr.by.plane, got, point, want)
		}
	}
}

func TestPartsOfDeepTreesHoldTheSamePoints(t *testing.T) {
	random, counts := rand.New(rand.NewPCG(1, 1)), map[location]int{}
	for _, nextPlane := range []func(*rand.Rand) geom.Plane{gridPlane, generalPlane} {
		for i := range 200 {
			tree := randomTree(random, nextPlane)
			if i%4 < 2 {
				tree = tree.Complement()
			}
			tr := newTrial(t, []Op{Union, Intersection}[i%2], tree, nextPlane(random))
			tr.countCases(tr.root, tr.by.sub, 0, counts)
			tr.checkMembership(t, random)
		}
	}
	for at, name := range map[location]string{
		inFront: "in front", inBack: "in back", inBoth: "in both", parallelOn: "parallel on", antiParallelOn: "anti-parallel on",
	} {
		if counts[at] < 10 {
			t.Errorf("the case %q arose only %d times", name, counts[at])
		}
	}
}

// Two planes make a wedge that opens upward, and x = 0 halves it. Its tip is just
// below z = 0, where it is 1.8 tolerances wide.
func TestASliverSplitsBothChildren(t *testing.T) {
	random, tip := rand.New(rand.NewPCG(2, 2)), geom.V(0, 0, -1.6e-12)
	wedge := []geom.Plane{
		geom.PlaneThrough(tip, geom.V(1, 0, -0.56)), geom.PlaneThrough(tip, geom.V(-1, 0, -0.56)), {Normal: geom.Axis(0)},
	}
	for _, normal := range []geom.Vec{geom.Axis(2), geom.Axis(2).Neg()} {
		for range 20 {
			counts := map[location]int{}
			tr := newTrial(t, Union, randomTree(random, generalPlane, wedge...), geom.Plane{Normal: normal})
			if tr.countCases(tr.root, tr.by.sub, 0, counts); counts[sliver] == 0 {
				t.Fatalf("no sliver among the cases %v", counts)
			}
			tr.checkMembership(t, random)
		}
	}
}

// The plane x = 0.4 cuts an octagon of inradius 0.5 through the two sides next to
// the one that faces +X. In the cube it also crosses the planes of two further sides.
func TestPartsOfAConvexSolidKeepOnlyTheirOwnPlanes(t *testing.T) {
	draft, root := bsp.NewDraft(nil), bsp.In
	for _, side := range []float64{0, 1, 7, 2, 6, 3, 5, 4} {
		sin, cos := math.Sincos(side * math.Pi / 4)
		root = draft.Join(bsp.FacePlane(draft.AddPlane(geom.Plane{Normal: geom.V(cos, sin, 0), Offset: 0.5})), bsp.Out, root)
	}
	prism := draft.Finish(root, bsp.Extent{Box: geom.InfiniteBox()})
	tr := newTrial(t, Union, prism, geom.Plane{Normal: geom.Axis(0), Offset: 0.4})
	result := tr.partitionTree(tr.root, tr.by.sub, &tr.by)
	if front, back := tr.nodes.Size(result.front), tr.nodes.Size(result.back); front != 3 || back != 7 {
		t.Errorf("the parts have %d and %d planes, want 3 and 7", front, back)
	}
}

// A sub-hyperplane that has shrunk to a segment or a point has no corner where two
// walls meet in a line, so nothing tells the side.
func TestADegenerateSubHyperplaneKeepsAPlaneOnBothSides(t *testing.T) {
	tr := newTrial(t, Union, bsp.Uniform(bsp.Out), geom.Plane{Normal: geom.Axis(2)})
	for name, sub := range map[string]cell.Polygon{
		"a segment": {{Wall: cell.InFront(1)}, {Point: geom.V(0.5, 0, 0), Wall: cell.Behind(1)}},
		"a point":   {{Wall: cell.InFront(1)}},
	} {
		if side := tr.sideBeyond(cell.Behind(0), sub, &tr.by); side != geom.Both {
			t.Errorf("%s: got side %d, want Both", name, side)
		}
	}
}

// The plane z = 0 grazes a cell, in a strip so narrow that it lies on z = x/1e7 too.
// In the rest of the cell those two planes are far more than the tolerance apart.
func TestPlanesThatShareOnlyAStripStayTwo(t *testing.T) {
	floor := geom.PlaneThrough(geom.V(5e-6, 0, 0), geom.V(-5e-8, 0, 1))
	wall := geom.PlaneThrough(geom.V(-5e-6, 0, 0), geom.Axis(0))
	tilted := geom.PlaneThrough(geom.Vec{}, geom.V(-1e-7, 0, 1))
	draft := bsp.NewDraft([]geom.Plane{floor, wall, tilted})
	root := draft.Join(bsp.FacePlane(2), bsp.Out, bsp.In)
	root = draft.Join(bsp.FacePlane(1), root, bsp.Out)
	root = draft.Join(bsp.FacePlane(0), root, bsp.Out)
	tr := newTrial(t, Union, draft.Finish(root, bsp.Extent{Box: geom.InfiniteBox()}), geom.Plane{Normal: geom.Axis(2)})

	front := tr.partitionTree(tr.root, tr.by.sub, &tr.by).front
	if between := geom.V(0.5, 0, 4e-8); tr.leafAt(front, between) != bsp.In {
		t.Errorf("the wedge at %v is lost", between)
	}
}
