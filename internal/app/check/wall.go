package check

import (
	"context"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/meshing/facet"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
	"csg/partition"
	"csg/solid"
)

// Faces that bend by less than this many degrees are taken for a curve.
const curveAngle = 30

// A gauge measures the walls of one solid.
type gauge struct {
	tree      *partition.Tree
	limit     float64
	tolerance float64
}

// thinWalls returns the thinnest patch of each wall that is thinner than the limit, the thinnest first.
func thinWalls(ctx context.Context, s solid.Solid, limit, precision float64) ([]patch, error) {
	tree, err := s.Tree(ctx)
	if err != nil {
		return nil, err
	}
	m, err := s.Mesh(ctx)
	if err != nil {
		return nil, err
	}
	g := gauge{tree, min(limit, 2*m.Bounds().Size().Len()), 1000 * geom.Tolerance(m.Bounds())}
	surface := facet.NewSurface(m.Vertices, m.Triangles)
	facets, facetOf := surface.Facets(g.tolerance)
	polygons, sources := surface.Polygons(facets, facetOf, g.tolerance)
	curved := curvedFacets(surface, facets, facetOf)
	noise := 2 * float32Step * m.Bounds().Magnitude()
	found := make([][]patch, len(polygons))
	parallel.With(len(polygons), func(clipper *cell.Clipper, i int) {
		depth := g.limit - noise
		if curved[sources[i]] { // flat faces take up to the precision off each side
			depth -= min(2*precision, g.limit/20)
		}
		if ctx.Err() == nil {
			found[i] = g.patchesUnder(clipper, polygons[i], facets[sources[i]].Plane.Flip(), depth)
		}
	})
	return g.thinnestOfEachWall(ctx, slices.Concat(found...))
}

func curvedFacets(surface *facet.Surface, facets []facet.Facet, facetOf []int32) []bool {
	curved := make([]bool, len(facets))
	for triangle, own := range facetOf {
		for _, neighbour := range surface.Across[triangle] {
			other := facetOf[neighbour]
			curved[own] = curved[own] || other != own && angle(facets[own].Plane.Normal, facets[other].Plane.Normal) < curveAngle
		}
	}
	return curved
}

func angle(a, b geom.Vec) float64 { return math.Atan2(a.Cross(b).Len(), a.Dot(b)) * 180 / math.Pi }

// patchesUnder finds where the rays from a polygon leave the solid within a depth.
func (g gauge) patchesUnder(clipper *cell.Clipper, polygon []geom.Vec, start geom.Plane, depth float64) (patches []patch) {
	clipper.Tolerance = g.tolerance
	s := sheaf{(*bsp.Tree)(g.tree), clipper, start, func(far []geom.Vec, exit geom.Vec) {
		if found, ok := g.patchOf(far, faces{start, exit}); ok {
			patches = append(patches, found)
		}
	}}
	s.cast(polygon, g.skin(), depth)
	return patches
}

// skin is how far under the surface a ray starts.
func (g gauge) skin() float64 { return 10 * g.tolerance }
