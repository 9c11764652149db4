package solid

import (
	"context"
	"sync"

	"csg/geom"
	"csg/internal/bsp"
	"csg/internal/parallel"
	"csg/merge"
	"csg/partition"
)

// A build turns the graph below one node into a tree.
type build struct {
	ctx   context.Context
	uses  map[key]int // how often each sub-model appears
	mutex sync.Mutex
	trees map[key]func() (*partition.Tree, error) // of those that appear again
}

func newBuild(ctx context.Context, root *node) *build {
	b := &build{ctx: ctx, uses: map[key]int{}, trees: map[key]func() (*partition.Tree, error){}}
	b.count(root)
	return b
}

func (b *build) count(n *node) {
	r := n.recipe.Load()
	if r.placement != nil {
		b.count(r.placement.of)
		return
	}
	if b.uses[n.key]++; b.uses[n.key] == 1 && r.combination != nil {
		for _, operand := range r.combination.operands {
			b.count(operand)
		}
	}
}

// tree returns a tree that is right within the region, at least.
func (b *build) tree(n *node, region geom.Box) (*partition.Tree, error) {
	switch r := n.recipe.Load(); {
	case r.tree != nil:
		return r.tree, nil
	case r.placement != nil:
		return b.placed(*r.placement, region)
	case r.shape != nil:
		return b.once(n, func() (*partition.Tree, error) { return r.shape.tree(b.ctx) })
	case n.extent.Box.Magnitude() > 100*region.Magnitude():
		// Merging all of it would be impossible, or would cost precision.
		return b.combine(n, r.combination, region)
	default:
		return b.once(n, func() (*partition.Tree, error) { return b.combine(n, r.combination, geom.InfiniteBox()) })
	}
}

func (b *build) once(n *node, compute func() (*partition.Tree, error)) (*partition.Tree, error) {
	if b.uses[n.key] < 2 {
		return compute()
	}
	b.mutex.Lock()
	if b.trees[n.key] == nil {
		b.trees[n.key] = sync.OnceValues(compute)
	}
	shared := b.trees[n.key]
	b.mutex.Unlock()
	return shared()
}

func (b *build) placed(p placement, region geom.Box) (*partition.Tree, error) {
	if extent := p.extent(); extent.Box.Intersect(region).IsEmpty() {
		return (*partition.Tree)(bsp.Uniform(extent.Beyond)), nil
	}
	t, err := b.tree(p.of, p.by.Inverse().Box(region))
	if err != nil {
		return nil, err
	}
	if p.by != geom.Identity() {
		t = t.Transform(p.by)
	}
	if p.complemented {
		t = t.Complement()
	}
	return t, b.ctx.Err()
}

func (b *build) combine(n *node, c *combination, region geom.Box) (*partition.Tree, error) {
	box := n.extent.Box.Intersect(region)
	if box.IsEmpty() {
		return (*partition.Tree)(bsp.Uniform(n.extent.Beyond)), nil
	}
	terms := b.gatherAll(nil, c.isUnion, c.operands, placement{by: geom.Identity()})
	trees, errs := make([]*partition.Tree, len(terms)), make([]error, len(terms))
	needed := box.Grow(bsp.Around(box).Size().MaxAbs() / 50)
	parallel.For(len(terms), func(i int) { trees[i], errs[i] = b.placed(terms[i], needed) })
	if err := firstError(errs...); err != nil {
		return nil, err
	}
	if c.isUnion {
		return merge.Union(b.ctx, region, trees...)
	}
	return merge.Intersection(b.ctx, region, trees...)
}

func (b *build) gatherAll(terms []placement, isUnion bool, operands []*node, outer placement) []placement {
	for _, outer.of = range operands {
		terms = b.gather(terms, isUnion, outer)
	}
	return terms
}

// gather lists the terms of one merge. It looks through placements, and into
// combinations of the same kind, which by De Morgan's laws include complements
// of the other kind. A sub-model that appears again stays whole.
func (b *build) gather(terms []placement, isUnion bool, p placement) []placement {
	switch r := p.of.recipe.Load(); {
	case r.placement != nil:
		return b.gather(terms, isUnion, r.placement.within(p))
	case r.combination != nil && (r.combination.isUnion != p.complemented) == isUnion && b.uses[p.of.key] < 2:
		return b.gatherAll(terms, isUnion, r.combination.operands, p)
	}
	return append(terms, p)
}
