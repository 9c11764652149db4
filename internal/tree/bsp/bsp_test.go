package bsp

import (
	"fmt"
	"testing"

	"csg/geom"
)

func atX(x float64) geom.Plane { return geom.Plane{Normal: geom.Axis(0), Offset: x} }

// describe writes a node as its plane's offset, with a ~ if it is auxiliary, and its children.
func describe(t *Tree, r Ref) string {
	if r.IsLeaf() {
		return map[Ref]string{In: "in", Out: "out"}[r]
	}
	divider, front, back := t.Nodes().Open(r)
	kind := map[bool]string{false: "~"}[divider.IsFacePlane()]
	return fmt.Sprintf("%s%g(%s %s)", kind, t.Planes()[divider.Plane()].Offset, describe(t, front), describe(t, back))
}

func expect(t *testing.T, tree *Tree, want string) {
	t.Helper()
	if got := describe(tree, tree.Root()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func slab() *Tree {
	d := NewDraft([]geom.Plane{atX(1), atX(2)})
	return d.Finish(d.Join(FacePlane(0), d.Join(FacePlane(1), Out, In), Out), Extent{Box: geom.InfiniteBox()})
}

func TestComplementAndTransformLeaveTheOriginal(t *testing.T) {
	tree := slab()
	expect(t, tree.Complement(), "1(2(in out) in)")
	expect(t, tree.Transform(geom.Translation(geom.V(3, 0, 0))).Transform(geom.Scaling(geom.V(2, 1, 1))), "8(10(out in) out)")
	expect(t, tree, "1(2(out in) out)")
}

func TestJoinDropsAPlaneBetweenEqualSubtrees(t *testing.T) {
	d := NewDraft([]geom.Plane{atX(1), atX(2)})
	half := func() Ref { return d.Join(FacePlane(1), Out, In) }
	expect(t, d.Finish(d.Join(Auxiliary(0), In, In), Extent{}), "in")
	expect(t, d.Finish(d.Join(Auxiliary(0), half(), half()), Extent{}), "2(out in)")
	expect(t, d.Finish(d.Join(Auxiliary(0), half(), d.Join(FacePlane(1), In, Out)), Extent{}), "~1(2(out in) 2(in out))")
}

func TestCopyKeepsAComplement(t *testing.T) {
	tree := slab()
	d := NewDraft(tree.Planes())
	expect(t, d.Finish(d.Copy(tree.Nodes(), tree.Root().Complement()), Extent{}), "1(2(in out) in)")
}

// The draft and its branch each add a plane, and give it the same number.
func TestFinishJoinsBranchesAndDropsWhatIsUnused(t *testing.T) {
	d := NewDraft([]geom.Plane{atX(9), atX(1)})
	d.Join(FacePlane(0), Out, In)
	branch := d.Branch()
	inFront := d.Graft(branch, branch.Join(FacePlane(branch.AddPlane(atX(2))), Out, In))
	behind := d.Join(FacePlane(d.AddPlane(atX(-2))), In, Out)
	tree := d.Finish(d.Join(Auxiliary(1), inFront, behind), Extent{})
	expect(t, tree, "~1(2(out in) -2(in out))")
	if size, stored := tree.Nodes().Size(tree.Root()), len(tree.Nodes())-1; size != 3 || stored != 3 || tree.PlaneCount() != 3 {
		t.Errorf("size %d, %d nodes and %d planes, want 3 of each", size, stored, tree.PlaneCount())
	}
}

func TestEnclose(t *testing.T) {
	d, e := NewDraft(nil), Extent{Box: geom.Box{Min: geom.V(1, 2, 3), Max: geom.V(4, 5, 6)}}
	expect(t, d.Finish(d.Enclose(In, e, FacePlane), e), "6(out 3(5(out 2(4(out 1(in out)) out)) out))")
}

func TestExtentsCombine(t *testing.T) {
	span := func(from, to float64) geom.Box { return geom.Box{Min: geom.V(from, 0, 0), Max: geom.V(to, 1, 1)} }
	a, b := Extent{span(0, 2), Out}, Extent{span(1, 3), Out}
	for name, c := range map[string][2]Extent{
		"a ∩ b":   {a.Intersect(b), {span(1, 2), Out}},
		"a ∪ b":   {a.Union(b), {span(0, 3), Out}},
		"a ∩ ¬b":  {a.Intersect(b.Complement()), a},
		"¬a ∩ b":  {a.Complement().Intersect(b), b},
		"¬a ∩ ¬b": {a.Complement().Intersect(b.Complement()), {span(0, 3), In}},
		"a ∪ ¬b":  {a.Union(b.Complement()), b.Complement()},
	} {
		if c[0] != c[1] {
			t.Errorf("%s: got %v, want %v", name, c[0], c[1])
		}
	}
}

func TestAroundClearsATinyBoxFarAway(t *testing.T) {
	box := geom.BoxOf(geom.V(1e6, 1e6, 1e6)).Grow(1e-6)
	if room := Around(box).Max.X - box.Max.X; room < 1000*geom.Tolerance(box) {
		t.Errorf("the room is %g, and the tolerance %g", room, geom.Tolerance(box))
	}
}
