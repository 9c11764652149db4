// This file makes faces from files flush with the faces that they were meant to meet.
// It rewrites the graph of operations before it is planned, so it decides the input of
// the merge and repairs no output.
//
// The graph is walked down to its placed shapes. Each rounded one, which is a mesh
// from a file or is made from one, snaps to the planes of the exact shapes that it
// touches and to those of larger rounded ones. A small face's plane is too inaccurate
// for a large face to take, so in a second round the larger meshes snap to the smaller.
// An edited copy of another mesh always follows that original, whatever their sizes.
// The graph is then made again above the meshes that have moved.

package solid

import (
	"cmp"
	"context"
	"slices"

	"csg/geom"
	"csg/internal/meshing/facet"
	"csg/internal/shape/snap"
)

// maxSnapVisits bounds the walk, since copies of copies grow exponentially.
const maxSnapVisits = 100_000

// An instance is one appearance of a node in the graph, with the instances that it is made of.
type instance struct {
	node   *node
	recipe *recipe
	by     geom.Affine // to the coordinates of the whole
	box    geom.Box    // in those coordinates
	inner  []*instance

	// The rest is for rounded shapes.
	surface   snap.Rounded // once it is needed, and as far as it has snapped
	originals []*instance  // those that it is an edited copy of
	moved     bool
}

// A snapper holds the placed shapes of one graph.
type snapper struct {
	ctx            context.Context
	exact, rounded []*instance
	planes         []geom.Plane // further targets
	visits         int
}

// snapped returns s with its faces from files moved onto the faces that they are flush
// with, to within the files' precision. It returns s itself if none has to move.
func (s Solid) snapped(ctx context.Context) (Solid, error) {
	if s.node == nil || s.node.uncertainty == 0 {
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
	if s.node == nil || s.node.uncertainty == 0 {
		return s, nil
	}
	w := snapper{ctx: ctx, planes: planes}
	whole := w.walk(s.node, geom.Identity())
	if err := w.snapAll(); err != nil {
		return s, err
	}
	result := whole.remade()
	return result, result.Err()
}

func (w *snapper) snapAll() error {
	slices.SortStableFunc(w.rounded, func(a, b *instance) int { return cmp.Compare(b.box.Size().Len(), a.box.Size().Len()) })
	if err := w.findCopies(); err != nil {
		return err
	}
	for i, p := range w.rounded {
		if err := w.snap(p, w.rounded[:i]); err != nil {
			return err
		}
	}
	for i, p := range w.rounded {
		isUnrelated := func(q *instance) bool { return p.touches(q) && !slices.Contains(q.originals, p) }
		if slices.ContainsFunc(w.rounded[i+1:], isUnrelated) || slices.ContainsFunc(p.originals, (*instance).hasMoved) {
			if err := w.snap(p, w.rounded); err != nil {
				return err
			}
		}
	}
	return nil
}

// findCopies tells each rounded instance which others it is an edited copy of, and
// puts the copies last.
func (w *snapper) findCopies() error {
	for i, p := range w.rounded {
		for _, q := range w.rounded[:i] {
			if !p.touches(q) {
				continue
			} else if err := firstError(p.load(w.ctx), q.load(w.ctx), w.ctx.Err()); err != nil {
				return err
			}
			relate(p, q)
		}
	}
	slices.SortStableFunc(w.rounded, func(a, b *instance) int { return len(a.originals) - len(b.originals) })
	return nil
}

// relate makes one instance a copy of the other, if they share corners.
func relate(p, q *instance) {
	if !q.seenFrom(p).SharesCorners(p.surface, p.uncertaintyWith(q)) {
		return
	}
	ofP := q.seenFrom(p).Overhangs(p.surface, p.uncertaintyWith(q))
	ofQ := p.seenFrom(q).Overhangs(q.surface, q.uncertaintyWith(p))
	if ofP > ofQ || ofP == ofQ && len(p.surface.Triangles) < len(q.surface.Triangles) {
		p, q = q, p
	}
	p.originals = append(p.originals, q)
}

func (w *snapper) walk(n *node, by geom.Affine) *instance {
	p := &instance{node: n, recipe: n.original, by: by}
	if p.recipe == nil {
		p.recipe = n.recipe.Load()
	}
	switch w.visits++; {
	case w.visits > maxSnapVisits:
	case p.recipe.placement != nil:
		p.inner = []*instance{w.walk(p.recipe.placement.of, p.recipe.placement.by.Then(by))}
	case p.recipe.combination != nil:
		for _, operand := range p.recipe.combination.operands {
			p.inner = append(p.inner, w.walk(operand, by))
		}
	case n.uncertainty > 0:
		p.box = n.extent.Transform(by).Box.Grow(n.uncertainty * stretch(by))
		w.rounded = append(w.rounded, p)
	default:
		p.box = n.extent.Transform(by).Box
		w.exact = append(w.exact, p)
	}
	return p
}

func (p *instance) touches(other *instance) bool {
	return p != other && !p.box.Intersect(other.box).IsEmpty() && !p.fitsAlready(other)
}

// fitsAlready reports whether two different bodies were flattened together and still lie as they did.
func (p *instance) fitsAlready(other *instance) bool {
	a, b := p.recipe.shape, other.recipe.shape
	return a != nil && b != nil && a != b && a.group != nil && a.group == b.group && p.by == other.by
}

func (p *instance) hasMoved() bool { return p.moved }

func (p *instance) seenFrom(other *instance) snap.Original {
	return snap.Original{Rounded: p.surface, By: p.by.Then(other.by.Inverse())}
}

// uncertaintyWith returns the greater uncertainty of the two, in p's coordinates.
func (p *instance) uncertaintyWith(other *instance) float64 {
	return max(p.node.uncertainty, other.node.uncertainty*scaleOf(other.by)/scaleOf(p.by))
}

// snap moves a rounded instance's faces onto those of the exact instances, of its
// originals and of the other rounded ones that are given.
func (w *snapper) snap(p *instance, rounded []*instance) error {
	exact, err := w.exactPlanes(p)
	if err != nil {
		return err
	}
	targets, uncertainty := snap.Targets{Exact: exact}, p.node.uncertainty
	for _, other := range rounded {
		if !p.touches(other) || slices.Contains(other.originals, p) {
			continue
		}
		uncertainty = max(uncertainty, p.uncertaintyWith(other))
		seen := other.seenFrom(p)
		targets.AddMesh(seen.Mesh, seen.By, p.node.extent.Box.Grow(uncertainty))
		if slices.Contains(p.originals, other) {
			targets.Originals = append(targets.Originals, seen)
		}
	}
	if targets.IsEmpty() {
		return nil
	} else if err := p.load(w.ctx); err != nil {
		return err
	}
	if m := snap.Mesh(p.surface, targets, uncertainty); m.Mesh != p.surface.Mesh {
		p.surface, p.moved = m, true
	}
	return w.ctx.Err()
}

// exactPlanes returns the exact planes that p may snap to, in its coordinates.
func (w *snapper) exactPlanes(p *instance) ([]geom.Plane, error) {
	inverse := p.by.Inverse()
	all := inverse.Planes(nil, w.planes)
	for _, other := range w.exact {
		if p.touches(other) {
			planes, err := other.facePlanes(w.ctx)
			if err != nil {
				return nil, err
			}
			all = append(all, other.by.Then(inverse).Planes(nil, planes)...)
		}
	}
	return all, nil
}

// remade returns the instance's solid, made of the meshes that have moved.
func (p *instance) remade() Solid {
	if p.moved {
		m := p.surface.Mesh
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
		return inner[0].placed(*r.placement)
	default:
		return combine(r.combination.isUnion, inner)
	}
}

// uncertainty returns how far the faces that a recipe makes may be from those that they are
// flush with. It is zero unless some come from a file.
func (r *recipe) uncertainty() (uncertainty float64) {
	switch {
	case r.shape != nil:
		return r.shape.uncertainty
	case r.placement != nil && r.placement.of.uncertainty > 0:
		return r.placement.of.uncertainty * stretch(r.placement.by)
	case r.combination != nil:
		for _, operand := range r.combination.operands {
			uncertainty = max(uncertainty, operand.uncertainty)
		}
	}
	return uncertainty
}

// scaleOf returns the middle length of the images of the axes. So a prism's height,
// which is set by scaling, does not count.
func scaleOf(m geom.Affine) float64 {
	lengths := []float64{m.Direction(geom.Axis(0)).Len(), m.Direction(geom.Axis(1)).Len(), m.Direction(geom.Axis(2)).Len()}
	slices.Sort(lengths)
	return lengths[1]
}

// stretch returns the length of the longest image of an axis.
func stretch(m geom.Affine) float64 {
	return max(m.Direction(geom.Axis(0)).Len(), m.Direction(geom.Axis(1)).Len(), m.Direction(geom.Axis(2)).Len())
}
