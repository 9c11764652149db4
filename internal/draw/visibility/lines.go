// This file makes a hidden-line drawing. It collects the creases and silhouette edges,
// groups those that fall on one line of the page, and finds the visible pieces of
// each. What a group covers beyond its visible pieces is hidden. Last, pieces that
// meet are chained into polylines.

package visibility

import (
	"context"
	"slices"

	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/base/parallel"
	"csg/internal/meshing/facet"
	"csg/mesh"
)

// lineResolution is the distance below which two lines count as one, as a fraction of
// the model's radius. It exceeds the rounding error of float32 meshes, and of matrices
// that were printed with six digits.
const lineResolution = 4e-6

// minLineGap is the least such distance, in the page's tolerances. It matters for
// a small model far from the origin.
const minLineGap = 4

// Lines returns the outlines and creases of the meshes, as polylines on the page. No
// piece of a line is in them twice. The meshes must lie within the solid.
func (s *Map) Lines(ctx context.Context, meshes []*mesh.Mesh) (visible, hidden [][]geom.Vec2, err error) {
	var edges []segment
	for _, m := range meshes {
		edges = s.appendEdges(edges, m)
	}
	gap := max(lineResolution*s.eye.Radius, minLineGap*s.coverage.tolerance)
	groups := groupCollinear(edges, s.eye.Radius, gap)
	shown, occluded := make([][]span, len(groups)), make([][]span, len(groups))
	parallel.With(len(groups), func(pieces *[]segment, i int) {
		if ctx.Err() != nil {
			return
		}
		*pieces = (*pieces)[:0]
		for _, e := range groups[i].edges {
			*pieces = s.appendVisible(*pieces, 0, e)
		}
		shown[i] = groups[i].spans(*pieces, gap)
		occluded[i] = subtract(groups[i].spans(groups[i].edges, gap), shown[i], gap)
	})
	return chain(slices.Concat(shown...), gap), chain(slices.Concat(occluded...), gap), ctx.Err()
}

// appendEdges appends a mesh's creases and silhouette edges, projected. It compares
// the normals of whole flat faces, because that of a thin triangle is inaccurate.
func (s *Map) appendEdges(edges []segment, m *mesh.Mesh) []segment {
	surface := facet.NewSurface(m.Vertices, m.Triangles)
	facets, facetOf := surface.Facets(s.coverage.tolerance)
	for i, t := range m.Triangles {
		for k, neighbour := range surface.Across[i] {
			if facetOf[i] >= facetOf[neighbour] {
				continue
			}
			a, b := facets[facetOf[i]].Plane, facets[facetOf[neighbour]].Plane
			if a.Normal.Dot(b.Normal) < appearance.CreaseCosine || s.facing(a) != s.facing(b) {
				edges = append(edges, segment{s.eye.Project(m.Vertices[t[k]]), s.eye.Project(m.Vertices[t[(k+1)%3]])})
			}
		}
	}
	return edges
}

// chain joins spans that meet into polylines, so that dashes run on along a curve.
func chain(spans []span, gap float64) (lines [][]geom.Vec2) {
	c := chainer{spans: spans, gap: gap, used: make([]bool, len(spans)), ends: make(map[[2]int64][]int32, len(spans))}
	for i, s := range spans {
		for _, p := range [...]geom.Vec2{s.from.point, s.to.point} {
			c.ends[c.key(p)] = append(c.ends[c.key(p)], int32(i))
		}
	}
	for i, s := range spans {
		if !c.used[i] {
			c.used[i] = true
			points := c.extend([]geom.Vec2{s.to.point, s.from.point})
			slices.Reverse(points)
			lines = append(lines, c.extend(points))
		}
	}
	return lines
}

type chainer struct {
	spans []span
	gap   float64
	used  []bool
	ends  map[[2]int64][]int32 // the spans that end in each square of the page
}

func (c *chainer) key(p geom.Vec2) [2]int64 { return [2]int64{round(p.X / c.gap), round(p.Y / c.gap)} }

// extend follows unused spans from a polyline's last point.
func (c *chainer) extend(points []geom.Vec2) []geom.Vec2 {
	for {
		end := c.key(points[len(points)-1])
		meeting := c.ends[end]
		i := slices.IndexFunc(meeting, func(i int32) bool { return !c.used[i] })
		if i < 0 {
			return points
		}
		next := c.spans[meeting[i]]
		if c.key(next.from.point) != end {
			next.to = next.from
		}
		c.used[meeting[i]] = true
		points = append(points, next.to.point)
	}
}
