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

// grain is the share of a model's radius below which lines are not told apart.
// It takes in the noise of float32 meshes, and of matrices with six digits.
const grain = 4e-6

// Lines returns the outlines and creases of the meshes, as polylines on the page. No
// stretch of the page is in them twice. The meshes must lie within the solid.
func (s *Sight) Lines(ctx context.Context, meshes []*mesh.Mesh) (visible, hidden [][]geom.Vec2, err error) {
	var edges []segment
	for _, m := range meshes {
		edges = s.appendEdges(edges, m)
	}
	gap := max(grain*s.eye.Radius, 4*s.cover.tolerance)
	rails := railsOf(edges, s.eye.Radius, gap)
	shown, unseen := make([][]span, len(rails)), make([][]span, len(rails))
	parallel.With(len(rails), func(room *[]segment, i int) {
		if ctx.Err() != nil {
			return
		}
		*room = (*room)[:0]
		for _, e := range rails[i].edges {
			*room = s.appendVisible(*room, 0, e)
		}
		shown[i] = rails[i].spans(*room, gap)
		unseen[i] = subtract(rails[i].spans(rails[i].edges, gap), shown[i], gap)
	})
	return chain(slices.Concat(shown...), gap), chain(slices.Concat(unseen...), gap), ctx.Err()
}

// appendEdges goes by whole flat faces, since a thin triangle's normal is unsure.
func (s *Sight) appendEdges(edges []segment, m *mesh.Mesh) []segment {
	surface := facet.NewSurface(m.Vertices, m.Triangles)
	facets, facetOf := surface.Facets(s.cover.tolerance)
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
		c.used[meeting[i]], points = true, append(points, next.to.point)
	}
}
