// This file makes faces from files flush with the faces that they were meant to meet.
// It rewrites the graph of operations before it is planned, so it decides the input of
// the merge and repairs no output.
//
// The graph is walked down to its placed shapes. Each rounded one, which is a mesh
// from a file or is made from one, snaps to the planes of the exact shapes that it
// touches and to those of larger rounded ones. A small face's plane is too inaccurate
// for a large face to take, so in a second round the larger meshes snap to the smaller.
// The graph is then made again above the meshes that have moved.

package solid

import (
	"cmp"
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

const (
	// maxSnapVisits bounds the walk, since copies of copies grow exponentially.
	maxSnapVisits = 100_000
	// maxTargetPlanes is the most planes of a round shape that is built to be snapped to.
	maxTargetPlanes = 5000
)

// A part is one appearance of a node in the graph, with the parts that it is made of.
type part struct {
	node   *node
	recipe *recipe
	by     geom.Affine // to the coordinates of the whole
	box    geom.Box    // in those coordinates
	inner  []*part
	mesh   *facet.Mesh // of a rounded shape, once it is needed
	moved  bool
}

// A snapper holds the placed shapes of one graph.
type snapper struct {
	ctx            context.Context
	exact, rounded []*part
	planes         []geom.Plane // further targets
	visits         int
}

// snapped returns s with its faces from files moved onto the faces that they are flush
// with, to within the files' precision. It returns s itself if none has to move.
func (s Solid) snapped(ctx context.Context) (Solid, error) {
	if s.node == nil || s.node.reach == 0 {
		return s, nil
	} else if known := s.node.snapped.Load(); known != nil {
		return *known, nil
	}
	result, err := s.snappedTo(ctx)
	if err == nil && result.node != nil {
		result.node.snapped.Store(&result)
		s.node.snapped.Store(&result)
	}
	return result, err
}

// snappedTo is snapped with further planes for faces to take.
func (s Solid) snappedTo(ctx context.Context, planes ...geom.Plane) (Solid, error) {
	if s.node == nil || s.node.reach == 0 {
		return s, nil
	}
	w := snapper{ctx: ctx, planes: planes}
	whole := w.walk(s.node, geom.Identity())
	slices.SortStableFunc(w.rounded, func(a, b *part) int { return cmp.Compare(b.box.Size().Len(), a.box.Size().Len()) })
	for i, p := range w.rounded {
		if err := w.snap(p, w.rounded[:i]); err != nil {
			return s, err
		}
	}
	for i, p := range w.rounded {
		if slices.ContainsFunc(w.rounded[i+1:], p.touches) {
			if err := w.snap(p, w.rounded); err != nil {
				return s, err
			}
		}
	}
	result := whole.remade()
	return result, result.Err()
}

func (w *snapper) walk(n *node, by geom.Affine) *part {
	p := &part{node: n, recipe: n.origin, by: by}
	if p.recipe == nil {
		p.recipe = n.recipe.Load()
	}
	switch w.visits++; {
	case w.visits > maxSnapVisits:
	case p.recipe.placement != nil:
		p.inner = []*part{w.walk(p.recipe.placement.of, p.recipe.placement.by.Then(by))}
	case p.recipe.combination != nil:
		for _, operand := range p.recipe.combination.operands {
			p.inner = append(p.inner, w.walk(operand, by))
		}
	case n.reach > 0:
		p.box = n.extent.Transform(by).Box.Grow(n.reach * stretch(by))
		w.rounded = append(w.rounded, p)
	default:
		p.box = n.extent.Transform(by).Box
		w.exact = append(w.exact, p)
	}
	return p
}

func (p *part) touches(other *part) bool {
	return p != other && !p.box.Intersect(other.box).IsEmpty()
}

// snap moves a rounded part's faces onto those of the exact parts and of the leaders.
func (w *snapper) snap(p *part, leaders []*part) error {
	inverse, reach := p.by.Inverse(), p.node.reach
	targets := snap.Targets{Exact: inverse.Planes(nil, w.planes)}
	for _, other := range w.exact {
		if p.touches(other) {
			planes, err := other.facePlanes(w.ctx)
			if err != nil {
				return err
			}
			targets.Exact = append(targets.Exact, other.by.Then(inverse).Planes(nil, planes)...)
		}
	}
	for _, other := range leaders {
		if p.touches(other) {
			m, err := other.surface(w.ctx)
			if err != nil {
				return err
			}
			by := other.by.Then(inverse)
			reach = max(reach, other.node.reach*stretch(by))
			targets.AddMesh(m, by, p.node.extent.Box.Grow(reach))
		}
	}
	if len(targets.Exact)+len(targets.Rounded) == 0 {
		return nil
	}
	before, err := p.surface(w.ctx)
	if err != nil {
		return err
	}
	p.mesh = snap.Mesh(before, targets, reach)
	p.moved = p.moved || p.mesh != before
	return w.ctx.Err()
}

// surface returns a rounded part's mesh, as far as it has been snapped.
func (p *part) surface(ctx context.Context) (*facet.Mesh, error) {
	if p.mesh != nil {
		return p.mesh, nil
	} else if p.recipe.shape.mesh != nil {
		var err error
		p.mesh, err = p.recipe.shape.mesh(ctx)
		return p.mesh, err
	}
	t, err := p.recipe.shape.buildEarly(ctx)
	if err != nil {
		return nil, err
	}
	m, err := surfaceOf(ctx, t)
	if err != nil {
		return nil, err
	}
	s := facet.NewSurface(m.Vertices, m.Triangles)
	welding := tolerance.Weld * geom.Tolerance(m.Bounds())
	mover := snap.NewMover(s, p.node.reach)
	facets, _ := s.Facets(welding)
	for _, f := range facets {
		if len(f.Triangles) > 1 && f.Plane.Normal != (geom.Vec{}) {
			mover.Place(f.Triangles, f.Plane)
		}
	}
	p.mesh = mover.Mesh()
	return p.mesh, nil
}

// facePlanes returns the planes of an exact part's faces, in its own coordinates.
func (p *part) facePlanes(ctx context.Context) ([]geom.Plane, error) {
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

// remade returns the part's solid, made of the meshes that have moved.
func (p *part) remade() Solid {
	if p.moved {
		m := p.mesh
		k := newKey("snapped mesh").mesh(m.Points, m.Triangles)
		return newShape(k, geom.BoxOf(m.Points...), meshShape(len(m.Triangles), func() *facet.Mesh { return m }))
	}
	inner, changed := make([]Solid, len(p.inner)), false
	for i, q := range p.inner {
		inner[i] = q.remade()
		changed = changed || inner[i].node != q.node
	}
	switch r := p.recipe; {
	case !changed:
		return Solid{p.node}
	case r.placement != nil:
		return inner[0].place(r.placement.by, r.placement.complemented)
	default:
		return combine(r.combination.isUnion, inner)
	}
}

// reach returns how far the faces that a recipe makes may be from those that they are
// flush with. It is zero unless some come from a file.
func (r *recipe) reach() (reach float64) {
	switch {
	case r.shape != nil:
		return r.shape.reach
	case r.placement != nil && r.placement.of.reach > 0:
		return r.placement.of.reach * stretch(r.placement.by)
	case r.combination != nil:
		for _, operand := range r.combination.operands {
			reach = max(reach, operand.reach)
		}
	}
	return reach
}

// stretch returns the length of the longest image of an axis.
func stretch(m geom.Affine) float64 {
	return max(m.Direction(geom.Axis(0)).Len(), m.Direction(geom.Axis(1)).Len(), m.Direction(geom.Axis(2)).Len())
}
