// This file plans how a solid is built. The graph of operations becomes a graph of
// steps, each of which makes one tree. Nested unions, or nested intersections, are
// flattened into one merge of many operands, and transforms are pushed down to
// those operands. A sub-model that appears more than once stays one step, and is
// built once. Each operand is planned for the region in which its parent needs it,
// so that an unbounded or very large one is merged only there.

package solid

import (
	"context"
	"sync"

	"csg/geom"
	"csg/internal/base/effort"
	"csg/internal/base/parallel"
	"csg/internal/tree/bsp"
	"csg/merge"
	"csg/partition"
)

const (
	// maxOversize is how many times larger than the needed region a combination may
	// be and still be built whole. The tolerance grows with the coordinates.
	maxOversize = 100
	// regionMarginDivisor gives the fraction of its size by which a region grows
	// for the operands, so that they are right a little beyond its sides.
	regionMarginDivisor = 50
)

// A step makes one tree, at most once. Steps with equal keys make equal trees.
type step struct {
	key  key
	tree func() (*partition.Tree, error)
}

// A planner turns the graph below one node into steps, and builds nothing.
type planner struct {
	ctx    context.Context
	cache  *Cache          // or nil
	uses   map[key]int     // how often each sub-model appears
	shared map[[2]key]step // by a node's key and that of its colours

	// These are set if the trees are to have materials. Plain plans what is all of one
	// colour, or has none.
	palette *palette
	plain   *planner
}

func newPlanner(ctx context.Context) *planner {
	return &planner{ctx: ctx, cache: cacheOf(ctx), uses: map[key]int{}, shared: map[[2]key]step{}}
}

func planFor(ctx context.Context, root *node) step {
	p := newPlanner(ctx)
	p.count(root)
	return p.plan(root, geom.InfiniteBox())
}

// recipeOf goes back to how a node was made if its colours matter, since a tree that has
// been built has none.
func (p *planner) recipeOf(n *node) *recipe {
	if p.palette != nil && n.colors.first != noColor {
		return n.original
	}
	return n.recipe.Load()
}

func (p *planner) count(n *node) {
	r := p.recipeOf(n)
	if r.placement != nil {
		p.count(r.placement.of)
		return
	}
	if p.uses[n.key]++; p.uses[n.key] == 1 && r.combination != nil {
		for _, operand := range r.combination.operands {
			p.count(operand)
		}
	}
}

// plan returns the step to a tree that is right within the region, at least.
func (p *planner) plan(n *node, region geom.Box) step {
	r := p.recipeOf(n)
	switch {
	case r.built != nil:
		return r.built.step()
	case r.placement != nil:
		return p.place(*r.placement, region)
	case r.combination != nil && n.extent.Box.Magnitude() > maxOversize*region.Magnitude():
		// Merging all of it would be impossible, or would cost precision.
		return p.combine(n, r.combination, region)
	}
	if cropped := r.croppedTo(region); cropped != nil {
		return p.plan(cropped, region)
	}
	name := [2]key{n.key}
	if p.palette != nil {
		name[1] = n.colors.key
	}
	s, planned := p.shared[name]
	if planned {
		return s
	} else if r.shape != nil {
		s = p.cachedStep(n.key, func() (*partition.Tree, error) { return r.shape.build(p.ctx) })
	} else {
		s = p.combine(n, r.combination, geom.InfiniteBox())
	}
	p.shared[name] = s
	return s
}

// cachedStep returns a step that runs once, and keeps its tree in the cache.
func (p *planner) cachedStep(k key, build func() (*partition.Tree, error)) step {
	cache := p.cache
	return step{k, sync.OnceValues(func() (*partition.Tree, error) { return cached(cache, k, treeBytes, build) })}
}

func uniform(leaf bsp.Ref) step {
	return (&built{[2]key{emptyKey, fullKey}[leaf], (*partition.Tree)(bsp.Uniform(leaf))}).step()
}

func (p *planner) place(at placement, region geom.Box) step {
	if p.palette != nil {
		if s, ok := p.placePainted(at, region); ok {
			return s
		}
	}
	if extent := at.extent(); extent.Box.Intersect(region).IsEmpty() {
		return uniform(extent.Beyond)
	}
	inner, by, complemented := p.plan(at.of, at.by.Inverse().Box(region)), at.by, at.complemented
	ctx := p.ctx
	return step{at.keyOver(inner.key), func() (*partition.Tree, error) {
		t, err := inner.tree()
		if err == nil && by != geom.Identity() {
			t = t.Transform(by)
			effort.Add(ctx, nodesIn(t)/copiedPerUnit)
		}
		if err == nil && complemented {
			t = t.Complement()
		}
		return t, err
	}}
}

func (p *planner) combine(n *node, c *combination, region geom.Box) step {
	box := n.extent.Box.Intersect(region)
	if box.IsEmpty() {
		return uniform(n.extent.Beyond)
	}
	return p.mergeStep(c.isUnion, region, box, func(add func(placement)) {
		p.gatherAll(c.isUnion, c.operands, placement{by: geom.Identity()}, add)
	})
}

// neededAround returns the region in which the operands of a result must be right.
func neededAround(box geom.Box) geom.Box {
	return box.Grow(bsp.Around(box).Size().MaxAbs() / regionMarginDivisor)
}

// mergeStep returns the step that merges terms within a region. The result's surface
// lies in the box.
func (p *planner) mergeStep(isUnion bool, region, box geom.Box, terms func(add func(placement))) step {
	k, operation := newKey("intersection"), merge.Intersection
	if isUnion {
		k, operation = newKey("union"), merge.Union
	}
	var steps []step
	planes := 0
	needed := neededAround(box)
	terms(func(term placement) {
		steps = append(steps, p.place(term, needed))
		k = k.key(steps[len(steps)-1].key)
		if known := term.of.knownPlanes(); known > 0 && !term.extent().Box.Intersect(box).IsEmpty() {
			planes += known
		}
	})
	if planes > merge.MaxNodes {
		return step{k.sum(), func() (*partition.Tree, error) { return nil, merge.ErrTooComplex }}
	}
	ctx := p.ctx
	return p.cachedStep(k.vec(region.Min).vec(region.Max).sum(), func() (*partition.Tree, error) {
		trees, err := runAll(ctx, steps)
		if err != nil {
			return nil, err
		}
		result, err := operation(ctx, region, trees...)
		if err == nil {
			countMerge(ctx, result, trees)
		}
		return result, err
	})
}

// runAll runs the steps in parallel. It then clears them, so that their trees can
// be freed after use.
func runAll(ctx context.Context, steps []step) ([]*partition.Tree, error) {
	trees, errs := make([]*partition.Tree, len(steps)), make([]error, len(steps))
	parallel.For(len(steps), func(i int) {
		if errs[i] = ctx.Err(); errs[i] == nil {
			trees[i], errs[i] = steps[i].tree()
		}
	})
	clear(steps)
	return trees, firstError(errs...)
}

func (p *planner) gatherAll(isUnion bool, operands []*node, outer placement, add func(placement)) {
	for _, outer.of = range operands {
		p.gather(isUnion, outer, add)
		if !isUnion && outer.colors().first != noColor {
			outer.isUnpainted = true // an intersection takes the colours of one operand
		}
	}
}

// gather finds the terms of one merge. It looks through placements, and into
// combinations of the same kind, which by De Morgan's laws include complements
// of the other kind. A sub-model that appears again stays whole.
func (p *planner) gather(isUnion bool, term placement, add func(placement)) {
	switch r := p.recipeOf(term.of); {
	case p.palette != nil && term.color != noColor:
		add(term)
	case r.placement != nil:
		p.gather(isUnion, r.placement.within(term), add)
	case r.combination != nil && (r.combination.isUnion != term.complemented) == isUnion && p.uses[term.of.key] < 2:
		p.gatherAll(isUnion, r.combination.operands, term, add)
	default:
		add(term)
	}
}
