package solid

import (
	"cmp"
	"context"
	"sync"

	"csg/internal/base/effort"
	"csg/mesh"
	"csg/partition"
)

// A built tree comes with the key of the step that made it.
type built struct {
	key  key
	tree *partition.Tree
}

func (b *built) step() step {
	return step{b.key, func() (*partition.Tree, error) { return b.tree, nil }}
}

// Tree builds the solid, and keeps the result for further use. Of unbounded
// solids, only half-spaces and the complements of bounded ones have a tree that
// is right everywhere; the others give ErrUnbounded.
func (s Solid) Tree(ctx context.Context) (*partition.Tree, error) {
	b, err := s.build(ctx)
	if err != nil {
		return nil, err
	}
	return b.tree, nil
}

// Mesh returns the solid's closed surface, which the caller must not change.
func (s Solid) Mesh(ctx context.Context) (*mesh.Mesh, error) {
	if s = s.shapeOnly(); s.node == nil {
		return &mesh.Mesh{}, nil
	}
	if m := s.node.mesh.Load(); m != nil {
		return m, nil
	}
	m, err := s.buildMesh(ctx)
	if err == nil && !isNested(ctx) {
		s.node.mesh.Store(m)
	}
	return m, err
}

// Prepare does the building that later uses of the solid can share, and keeps the
// result. Solids that are made from s then start from that, and not from its operands.
// It builds less than Tree if s is made with large meshes.
func (s Solid) Prepare(ctx context.Context) error {
	if s.node != nil && s.node.isMeshedOnDemand() {
		return nil
	}
	_, err := s.build(ctx)
	return err
}

func (s Solid) buildMesh(ctx context.Context) (*mesh.Mesh, error) {
	if !s.node.isMeshedOnDemand() {
		return s.meshOfTree(ctx)
	}
	return sharedMesh(ctx, newKey("on demand").key(s.node.key).sum(), func() (*mesh.Mesh, error) {
		ctx := nested(ctx)
		flush, err := s.snapped(ctx)
		if err != nil {
			return nil, err
		} else if !flush.node.isMeshedOnDemand() {
			return flush.meshOfTree(ctx)
		}
		return flush.meshOnDemand(ctx)
	})
}

func (s Solid) meshOfTree(ctx context.Context) (*mesh.Mesh, error) {
	b, err := s.build(ctx)
	if err != nil {
		return nil, err
	}
	return sharedMesh(ctx, newKey("surface").key(b.key).sum(), func() (*mesh.Mesh, error) { return surfaceOf(ctx, b.tree) })
}

// sharedMesh makes a mesh once in a build, and keeps it in the cache.
func sharedMesh(ctx context.Context, k key, makeMesh func() (*mesh.Mesh, error)) (*mesh.Mesh, error) {
	return oncePerBuild(ctx, k, func() (*mesh.Mesh, error) { return cached(cacheOf(ctx), k, meshBytes, makeMesh) })
}

func surfaceOf(ctx context.Context, t *partition.Tree) (*mesh.Mesh, error) {
	m, err := mesh.FromTree(ctx, t)
	if err == nil {
		effort.Add(ctx, unitsPerBuild+len(m.Triangles))
	}
	return m, err
}

func (s Solid) build(ctx context.Context) (*built, error) {
	if s = s.shapeOnly(); s.node == nil || s.node.err != nil {
		return &built{emptyKey, partition.Empty()}, s.Err()
	}
	r := s.node.recipe.Load()
	if r.built != nil {
		return r.built, nil
	} else if isNested(ctx) {
		return oncePerBuild(ctx, s.node, func() (*built, error) { return s.planAndBuild(ctx) })
	}
	b, err := s.planAndBuild(nested(ctx))
	if err == nil {
		// Replacing the recipe also frees the operands and their trees.
		s.node.recipe.Store(&recipe{built: b, shape: r.shape})
	}
	return b, err
}

func (s Solid) planAndBuild(ctx context.Context) (*built, error) {
	s, err := s.readyToPlan(ctx)
	if err != nil || s.node == nil {
		return &built{emptyKey, partition.Empty()}, err
	}
	plan := planFor(ctx, s.node)
	t, err := plan.tree()
	return &built{plan.key, t}, firstError(err, ctx.Err())
}

// readyToPlan returns s with its faces from files snapped, and within a finite box if it is
// made of half-spaces.
func (s Solid) readyToPlan(ctx context.Context) (Solid, error) {
	s, err := s.snapped(ctx)
	if err != nil {
		return s, err
	}
	r := cmp.Or(s.node.original, s.node.recipe.Load())
	for r.placement != nil {
		r = cmp.Or(r.placement.of.original, r.placement.of.recipe.Load())
	}
	if r.combination == nil || !s.node.extent.Box.IsInfinite() {
		return s, nil
	}
	box, err := s.findBounds(ctx)
	if err != nil || box.IsEmpty() {
		return Solid{}, err
	}
	const marginDivisor = 7 // the box grows by an odd fraction, so that its sides meet no face
	return s.within(box.Grow(box.Size().MaxAbs() / marginDivisor)), nil
}

type buildResultsKey struct{}

// nested returns the context of a build: this one if it is one, else a new one.
func nested(ctx context.Context) context.Context {
	if isNested(ctx) {
		return ctx
	}
	return context.WithValue(ctx, buildResultsKey{}, new(sync.Map))
}

// isNested reports whether the context is that of a build, in which a shape such
// as a hull asks for its operands. Those must not keep their results, which
// would change how others are planned depending on which thread came first.
func isNested(ctx context.Context) bool { return ctx.Value(buildResultsKey{}) != nil }

// oncePerBuild shares a result among the shapes of one build.
func oncePerBuild[T any](ctx context.Context, name any, compute func() (T, error)) (T, error) {
	if results, nested := ctx.Value(buildResultsKey{}).(*sync.Map); nested {
		first, _ := results.LoadOrStore(name, sync.OnceValues(compute))
		compute, _ = first.(func() (T, error))
	}
	return compute()
}
