// This file gets the surfaces and planes that snapping needs, before anything else is built.

package solid

import (
	"context"
	"slices"
	"sync"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
	"csg/internal/shape/snap"
	"csg/internal/tree/bsp"
	"csg/partition"
)

// maxTargetPlanes is the most planes of a round shape that is built to be snapped to.
const maxTargetPlanes = 5000

// load fills in a rounded instance's surface.
func (p *instance) load(ctx context.Context) (err error) {
	if p.surface.Mesh != nil {
		return nil
	}
	s, k := p.recipe.shape, newKey("facets").key(p.node.key).sum()
	p.surface.Mesh, err = oncePerBuild(ctx, k, func() (*facet.Mesh, error) {
		return cached(cacheOf(ctx), k, facetBytes, func() (*facet.Mesh, error) { return s.facets(ctx) })
	})
	if err != nil {
		return err
	}
	if p.surface.Written = s.written; s.written == nil {
		p.surface.Written = p.surface.Points
	}
	return nil
}

func facetBytes(m *facet.Mesh) int64 {
	return int64(24*len(m.Points) + 28*len(m.Triangles) + 32*len(m.Planes))
}

// facets returns a shape's mesh. If it has none, that is made from its tree.
func (s *shape) facets(ctx context.Context) (*facet.Mesh, error) {
	if s.mesh != nil {
		return s.mesh(ctx)
	}
	t, err := s.buildEarly(ctx)
	if err != nil {
		return nil, err
	}
	m, err := surfaceOf(ctx, t)
	if err != nil {
		return nil, err
	}
	surface := facet.NewSurface(m.Vertices, m.Triangles)
	mover := snap.NewMover(surface, s.uncertainty)
	facets, _ := surface.Facets(tolerance.Weld * geom.Tolerance(m.Bounds()))
	for _, f := range facets {
		if len(f.Triangles) > 1 && f.Plane.Normal != (geom.Vec{}) {
			mover.Place(f.Triangles, f.Plane)
		}
	}
	return mover.Mesh(), nil
}

// facePlanes returns the planes of an exact instance's faces, in its own coordinates.
func (p *instance) facePlanes(ctx context.Context) ([]geom.Plane, error) {
	switch r := p.recipe; {
	case r.shape != nil && r.shape.planes > maxTargetPlanes:
		return nil, nil
	case r.built != nil:
		return facePlanesOf(r.built.tree), nil
	case r.shape.mesh != nil:
		m, err := r.shape.mesh(ctx)
		if err != nil {
			return nil, err
		}
		return slices.DeleteFunc(slices.Clone(m.Planes), func(h geom.Plane) bool { return h.Normal == geom.Vec{} }), nil
	}
	t, err := p.recipe.shape.buildEarly(ctx)
	if err != nil {
		return nil, err
	}
	return facePlanesOf(t), nil
}

func facePlanesOf(t *partition.Tree) (planes []geom.Plane) {
	tree := (*bsp.Tree)(t)
	all := tree.AppendPlanes(nil)
	taken := make([]bool, len(all))
	for _, n := range tree.Nodes() {
		if i := n.Divider.Plane(); n.Size > 0 && n.Divider.IsFacePlane() && !taken[i] {
			planes, taken[i] = append(planes, all[i]), true
		}
	}
	return planes
}

// buildEarly builds a shape before the plan does, and leaves the tree for the plan.
func (s *shape) buildEarly(ctx context.Context) (*partition.Tree, error) {
	return oncePerBuild(ctx, s, func() (*partition.Tree, error) { return s.tree(ctx) })
}

// treeOnce returns the tree that buildEarly has left, or else builds it.
func (s *shape) treeOnce(ctx context.Context) (*partition.Tree, error) {
	if results, nested := ctx.Value(buildResultsKey{}).(*sync.Map); nested {
		if _, early := results.Load(s); early {
			return s.buildEarly(ctx)
		}
	}
	return s.tree(ctx)
}
