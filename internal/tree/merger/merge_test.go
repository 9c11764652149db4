package merger

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/partition"
)

func TestTreeOpCell(t *testing.T) {
	tree := bsp.RefTo(7)
	for _, c := range []struct {
		name      string
		got, want bsp.Ref
	}{
		{"In ∪ t", treeOpCell(Union, bsp.In, tree), bsp.In},
		{"Out ∪ t", treeOpCell(Union, bsp.Out, tree), tree},
		{"In ∩ t", treeOpCell(Intersection, bsp.In, tree), tree},
		{"Out ∩ t", treeOpCell(Intersection, bsp.Out, tree), bsp.Out},
		{"In − t", treeOpCell(Intersection, bsp.In, tree.Complement()), tree.Complement()},
		{"Out − t", treeOpCell(Intersection, bsp.Out, tree.Complement()), bsp.Out},
		{"t − In", treeOpCell(Intersection, bsp.In.Complement(), tree), bsp.Out},
		{"t − Out", treeOpCell(Intersection, bsp.Out.Complement(), tree), tree},
	} {
		if c.got != c.want {
			t.Errorf("%s = %d, want %d", c.name, c.got, c.want)
		}
	}
}

// Each case splits a half-space, T(Out, In), by z = 0 within the cube ±1.
func TestPartitionTree(t *testing.T) {
	const whole = "T(out, in)"
	for _, c := range []struct {
		name            string
		normal, through geom.Vec
		front, back     string
	}{
		{"same plane", geom.V(0, 0, 1), geom.V(0, 0, 0), "out", "in"},
		{"same plane but for its last bits", geom.V(1e-15, 0, 1), geom.V(0, 0, 1e-15), "out", "in"},
		{"opposite plane", geom.V(0, 0, -1), geom.V(0, 0, 0), "in", "out"},
		{"in front, facing away", geom.V(0.1, 0.2, 1), geom.V(0, 0, 0.5), whole, "in"},
		{"in front, facing the split plane", geom.V(0.1, 0.2, -1), geom.V(0, 0, 0.5), whole, "out"},
		{"behind, facing the split plane", geom.V(0.1, 0.2, 1), geom.V(0, 0, -0.5), "out", whole},
		{"behind, facing away", geom.V(0.1, 0.2, -1), geom.V(0, 0, -0.5), "in", whole},
		{"parallel in front", geom.V(0, 0, 1), geom.V(0, 0, 0.5), whole, "in"},
		{"touching at the cell's wall", geom.V(1, 0, 1), geom.V(1, 0, 0), whole, "in"},
		{"crossing", geom.V(1, 0, 1), geom.V(0, 0, 0), whole, whole},
	} {
		box := geom.Box{}.Grow(1)
		m, operands, _ := newMerger(t.Context(), Union, box, []*bsp.Tree{halfSpace(geom.PlaneThrough(c.through, c.normal))}, MaxNodes)
		k, cube := splitPlane{plane: geom.Plane{Normal: geom.Axis(2)}, normal: 2}, cell.Box(box, 0)
		m.clipper.Side(cube, &k.plane)
		_, _, section := m.clipper.Cut(cube, k.normal)
		p := m.partitionTree(operands[0].root, section, &k)
		if f, b := describe(m.nodes, p.front), describe(m.nodes, p.back); f != c.front || b != c.back {
			t.Errorf("%s: got %s and %s, want %s and %s", c.name, f, b, c.front, c.back)
		}
		if want := c.front != whole && c.back != whole; k.divider.IsFacePlane() != want {
			t.Errorf("%s: the split plane is a face plane: %v, want %v", c.name, !want, want)
		}
	}
}

func describe(nodes bsp.Nodes, r bsp.Ref) string {
	if r.IsLeaf() {
		return map[bsp.Ref]string{bsp.In: "in", bsp.Out: "out"}[r]
	}
	_, front, back := nodes.Open(r)
	return fmt.Sprintf("T(%s, %s)", describe(nodes, front), describe(nodes, back))
}

func TestMergesOfDeepTreesHoldTheRightPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for i := range 20 {
		nextPlane := []func(*rand.Rand) geom.Plane{gridPlane, generalPlane}[i%2]
		a, b, c := randomTree(random, nextPlane), randomTree(random, nextPlane), randomTree(random, nextPlane)
		either, err1 := Combine(t.Context(), Union, cube, a, b, c)
		all, err2 := Combine(t.Context(), Intersection, cube, a, b, c)
		onlyA, err3 := Combine(t.Context(), Intersection, cube, a, b.Complement(), c.Complement())
		if err := errors.Join(err1, err2, err3); err != nil {
			t.Fatal(err)
		}
		for range 1000 {
			p := pointInCube(random)
			inA, inB, inC := (*partition.Tree)(a).Contains(p), (*partition.Tree)(b).Contains(p), (*partition.Tree)(c).Contains(p)
			got := [3]bool{(*partition.Tree)(either).Contains(p), (*partition.Tree)(all).Contains(p), (*partition.Tree)(onlyA).Contains(p)}
			if want := [3]bool{inA || inB || inC, inA && inB && inC, inA && !inB && !inC}; got != want {
				t.Fatalf("trial %d at %v: union, intersection and difference give %v, want %v", i, p, got, want)
			}
		}
	}
}

// Operands with bounds are first separated by their boxes.
func TestAUnionOfManySmallOperands(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	var operands []*bsp.Tree
	for range 2 * sampleSize {
		around := geom.BoxOf(pointInCube(random)).Grow(0.3)
		operand, err := Combine(t.Context(), Union, around, randomTree(random, generalPlane))
		if err != nil {
			t.Fatal(err)
		}
		operands = append(operands, operand)
	}
	result, err := Combine(t.Context(), Union, geom.InfiniteBox(), operands...)
	if err != nil {
		t.Fatal(err)
	}
	for range 5000 {
		p := pointInCube(random)
		if want := slices.ContainsFunc(operands, func(o *bsp.Tree) bool { return (*partition.Tree)(o).Contains(p) }); (*partition.Tree)(result).Contains(p) != want {
			t.Fatalf("at %v: got %v, want %v", p, !want, want)
		}
	}
}

func halfSpace(h geom.Plane) *bsp.Tree { return (*bsp.Tree)(partition.HalfSpace(h)) }
