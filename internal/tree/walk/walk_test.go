package walk

import (
	"slices"
	"testing"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// slab returns the tree of 0 < x < 1.
func slab() *bsp.Tree {
	d := bsp.NewDraft([]geom.Plane{{Normal: geom.Axis(0)}, {Normal: geom.Axis(0), Offset: 1}})
	root := d.Join(bsp.FacePlane(0), d.Join(bsp.FacePlane(1), bsp.Out, bsp.In), bsp.Out)
	return d.Finish(root, bsp.Extent{Box: geom.InfiniteBox()})
}

func TestFoldGivesEachLeafItsPartOfTheCell(t *testing.T) {
	for _, c := range []struct {
		name              string
		from, to          float64
		skipFlat, stopped bool
		widths            []float64 // of the leaves' cells, front first
	}{
		{name: "both planes cut", from: -3, to: 5, widths: []float64{4, 1, 3}},
		{name: "the root misses", from: 0.5, to: 5, widths: []float64{4, 0.5}},
		{name: "all is behind the root", from: -3, to: -1, widths: []float64{2}},
		{name: "a flat cell", widths: []float64{0}},
		{name: "a flat cell, skipped", skipFlat: true},
		{name: "stopped", from: -3, to: 5, stopped: true},
	} {
		widths := Fold[[]float64]{
			Tree: slab(), Clipper: &cell.Clipper{Tolerance: 1e-12}, SkipFlat: c.skipFlat,
			Leaf:    func(_ bsp.Ref, c cell.Cell) []float64 { return []float64{c.Bounds().Size().X} },
			Node:    func(_ int32, _ cell.Cell, front, back []float64) []float64 { return append(front, back...) },
			Stopped: func() bool { return c.stopped },
		}
		got := widths.Over(cell.Box(geom.Box{Min: geom.V(c.from, 0, 0), Max: geom.V(c.to, 1, 1)}, 0))
		if !slices.EqualFunc(got, c.widths, func(a, b float64) bool { return geom.SideOf(a-b, 1e-12) == geom.On }) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.widths)
		}
		if widths.Clipper.Mark() != (cell.Mark{}) {
			t.Errorf("%s: cells are left on the stack", c.name)
		}
	}
}
