package mesh_test

import (
	"io"
	"testing"

	"csg/geom"
	"csg/internal/format/stlfile"
	"csg/internal/meshing/boundary"
	"csg/internal/meshing/stitch"
	"csg/internal/tree/bsp"
	"csg/merge"
	"csg/mesh"
	"csg/partition"
	"csg/solid"
)

// must returns a stage's result. The models here are all sound.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// BenchmarkStages takes 512 overlapping spheres through each stage in turn.
func BenchmarkStages(b *testing.B) {
	ctx := b.Context()
	ball := must(solid.Sphere(2, solid.Detail{Sides: 16}).Tree(ctx))
	var beads []*partition.Tree
	for i := range 512 {
		beads = append(beads, ball.Transform(geom.Translation(geom.V(float64(i%8), float64(i/8%8), float64(i/64)).Scale(3))))
	}
	tree := must(merge.Union(ctx, geom.InfiniteBox(), beads...))
	surface := must(boundary.Of(ctx, (*bsp.Tree)(tree), boundary.FacePlanes))
	m := must(mesh.FromTree(ctx, tree))
	rounded, polygons := must(m.Rounded()), make([][]geom.Vec, len(m.Triangles))
	for i := range polygons {
		p, q, r := m.Corners(i)
		polygons[i] = []geom.Vec{p, q, r}
	}
	stage := func(name string, work func()) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				work()
			}
			b.ReportMetric(float64(tree.Stats().Nodes), "nodes")
			b.ReportMetric(float64(len(surface.Pieces)), "pieces")
			b.ReportMetric(float64(len(m.Triangles)), "triangles")
		})
	}
	stage("build", func() { must(partition.Build(ctx, polygons, partition.Options{})) })
	stage("merge", func() { must(merge.Union(ctx, geom.InfiniteBox(), beads...)) })
	stage("extract", func() { must(boundary.Of(ctx, (*bsp.Tree)(tree), boundary.FacePlanes)) })
	stage("triangulate", func() {
		_, triangles, err := stitch.Triangles(ctx, surface)
		must(triangles, err)
	})
	stage("round", func() { must(m.Rounded()) })
	stage("write", func() { must(0, stlfile.WriteBinary(io.Discard, rounded)) })
}
