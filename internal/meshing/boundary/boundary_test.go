package boundary

import (
	"context"
	"errors"
	"math"
	"testing"

	"csg/geom"
	"csg/internal/tree/bsp"
	"csg/merge"
	"csg/partition"
)

func box(low, high geom.Vec, kind func(int32) bsp.Divider) *partition.Tree {
	d, e := bsp.NewDraft(nil), bsp.Extent{Box: geom.Box{Min: low, Max: high}}
	return (*partition.Tree)(d.Finish(d.Enclose(bsp.In, e, kind), e))
}

func cube(x, y, z, size float64) *partition.Tree {
	return box(geom.V(x, y, z), geom.V(x+size, y+size, z+size), bsp.FacePlane)
}

func must(tree *partition.Tree, err error) *partition.Tree {
	if err != nil {
		panic(err)
	}
	return tree
}

// checkSurface compares the pieces' area and the volume that they enclose, and
// requires each piece to have the solid on the side that its wall names.
func checkSurface(t *testing.T, tree *partition.Tree, search Search, wantArea, wantVolume float64) {
	t.Helper()
	surface, err := Of(t.Context(), (*bsp.Tree)(tree), search)
	if err != nil {
		t.Fatal(err)
	}
	area, volume := 0.0, 0.0
	for _, piece := range surface.Pieces {
		pieceArea := piece.Polygon.AreaVector().Dot(surface.Planes[piece.Wall.Plane()].Normal) / 2
		outward := piece.Wall.Outward(surface.Planes)
		area, volume = area+pieceArea, volume+pieceArea*outward.Offset/3
		var center geom.Vec
		for _, corner := range piece.Polygon {
			center = center.Add(corner.Point.Scale(1 / float64(len(piece.Polygon))))
		}
		if step := outward.Normal.Scale(1e-6); tree.Contains(center.Add(step)) || !tree.Contains(center.Sub(step)) {
			t.Fatalf("the piece at %v does not have the solid on just its inner side", center)
		}
	}
	if math.Abs(area-wantArea) > 1e-10*wantArea || math.Abs(volume-wantVolume) > 1e-10*wantVolume {
		t.Errorf("area %g and volume %g, want %g and %g", area, volume, wantArea, wantVolume)
	}
}

func TestSurfaces(t *testing.T) {
	ctx, everywhere, block := t.Context(), geom.InfiniteBox(), cube(0, 0, 0, 4)
	for name, c := range map[string]struct {
		tree         *partition.Tree
		area, volume float64
	}{
		"nothing":      {partition.Empty(), 0, 0},
		"a cube":       {block, 96, 64},
		"a cavity":     {must(merge.Difference(ctx, everywhere, block, cube(1, 1, 1, 2))), 96 + 24, 56},
		"flush pocket": {must(merge.Difference(ctx, everywhere, block, cube(1, 1, 2, 2))), 96 + 16, 56},
		"face contact": {must(merge.Union(ctx, everywhere, block, cube(1, 1, 4, 2))), 96 + 16, 72},
		"edge contact": {must(merge.Union(ctx, everywhere, block, cube(4, 4, 0, 4))), 192, 128},
	} {
		t.Run(name, func(t *testing.T) {
			for _, search := range []Search{FacePlanes, AllPlanes} {
				checkSurface(t, c.tree, search, c.area, c.volume)
				checkSurface(t, c.tree.Transform(geom.Rotation(geom.V(1, 2, 3), 40)), search, c.area, c.volume)
			}
		})
	}
}

// The tree is large enough to be walked on several threads, and for its top
// sections to be classified after the walk.
func TestALargeTree(t *testing.T) {
	const n = 16
	var cavities []*partition.Tree
	for i := range n * n * n {
		cavities = append(cavities, cube(float64(i%n*2+1), float64(i/n%n*2+1), float64(i/n/n*2+1), 1))
	}
	const size = 2*n + 1
	tree := must(merge.Difference(t.Context(), geom.InfiniteBox(), cube(0, 0, 0, size), cavities...))
	if nodes := len((*bsp.Tree)(tree).Nodes()); nodes <= deferFactor*minForkSize {
		t.Fatalf("the tree has only %d nodes", nodes)
	}
	checkSurface(t, tree, FacePlanes, 6*size*size+6*n*n*n, size*size*size-n*n*n)
}

// The repeated plane misses its cell, so it must add no second face.
func TestAPlaneThatMissesItsCell(t *testing.T) {
	top := geom.Plane{Normal: geom.Axis(2), Offset: 1}
	d, e := bsp.NewDraft([]geom.Plane{top, top.Flip()}), bsp.Extent{Box: geom.Box{Max: geom.V(1, 1, 1)}}
	for _, root := range []bsp.Ref{d.Join(bsp.FacePlane(0), bsp.Out, bsp.In), d.Join(bsp.FacePlane(1), bsp.In, bsp.Out)} {
		checkSurface(t, (*partition.Tree)(d.Finish(d.Enclose(root, e, bsp.FacePlane), e)), FacePlanes, 6, 1)
	}
}

func TestOnlyAllPlanesFindsSurfaceOnAuxiliaryPlanes(t *testing.T) {
	tree := box(geom.Vec{}, geom.V(1, 2, 3), bsp.Auxiliary)
	checkSurface(t, tree, FacePlanes, 0, 0)
	checkSurface(t, tree, AllPlanes, 22, 6)
}

func TestErrors(t *testing.T) {
	for _, tree := range []*partition.Tree{cube(0, 0, 0, 1).Complement(), partition.HalfSpace(geom.Plane{Normal: geom.Axis(0)})} {
		if _, err := Of(t.Context(), (*bsp.Tree)(tree), FacePlanes); !errors.Is(err, ErrUnbounded) {
			t.Errorf("got %v, want ErrUnbounded", err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Of(ctx, (*bsp.Tree)(cube(0, 0, 0, 1)), FacePlanes); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want Canceled", err)
	}
}
