// This file meshes a solid that is made with large meshes, without building their whole
// trees. The graph below it becomes an ondemand.Expression, with transforms and
// complements pushed down to the operands. In each operation, the terms without a large
// mesh are merged first, as always, and take part as one tree.

package solid

import (
	"context"
	"errors"

	"csg/geom"
	"csg/internal/base/effort"
	"csg/internal/base/parallel"
	"csg/internal/meshing/ondemand"
	"csg/internal/meshing/retry"
	"csg/internal/meshing/stitch"
	"csg/internal/tree/bsp"
	"csg/internal/tree/merger"
	"csg/mesh"
	"csg/partition"
)

const (
	// minLargeMesh is the fewest triangles for which building on demand saves time.
	minLargeMesh = 400
	// maxOnDemand is the most triangles, with all copies, that are placed at once.
	// Whole trees, which copies share, take over from there.
	maxOnDemand = 2 * MaxFaces
)

// largeTriangles counts the triangles of the large meshes that go into a recipe, with
// all their copies. It stops counting soon after maxOnDemand.
func (r *recipe) largeTriangles() (count int) {
	switch {
	case r.shape != nil && r.shape.triangles >= minLargeMesh:
		count = r.shape.triangles
	case r.placement != nil:
		count = r.placement.of.largeTriangles
	case r.combination != nil:
		for _, operand := range r.combination.operands {
			count = min(maxOnDemand+1, count+operand.largeTriangles)
		}
	}
	return count
}

// isMeshedOnDemand does not depend on what has been built, so neither does the mesh.
func (n *node) isMeshedOnDemand() bool {
	return n.largeTriangles > 0 && n.largeTriangles <= maxOnDemand && n.extent.IsBounded()
}

// meshOnDemand falls back on whole trees where building on demand does not serve.
func (s Solid) meshOnDemand(ctx context.Context) (*mesh.Mesh, error) {
	box := s.node.extent.Box
	if box.IsEmpty() {
		return &mesh.Mesh{}, nil
	}
	p := expressionPlanner{planner: newPlanner(ctx), region: neededAround(box)}
	var e ondemand.Expression
	p.express(&e, placement{of: s.node, by: geom.Identity()})
	if err := p.loadOperands(); err != nil {
		return nil, err
	}
	result, err := ondemand.Surface(ctx, e, box)
	if errors.Is(err, stitch.ErrGap) {
		retry.Record(ctx, retry.WholeTrees)
	}
	if errors.Is(err, stitch.ErrGap) || errors.Is(err, ondemand.ErrOversize) {
		return s.meshOfTree(ctx)
	}
	effort.Add(ctx, unitsPerBuild+result.Built+result.Placed/passedPerUnit)
	return &mesh.Mesh{Vertices: result.Vertices, Triangles: result.Triangles}, err
}

// An expressionPlanner lays out an expression, and builds nothing until loadOperands.
type expressionPlanner struct {
	*planner
	region geom.Box
	loads  []func() error // each fills in one operand
}

func (p *expressionPlanner) loadOperands() error {
	errs := make([]error, len(p.loads))
	parallel.For(len(p.loads), func(i int) { errs[i] = p.loads[i]() })
	p.loads, p.shared = nil, nil // which frees the trees that have been merged
	return firstError(errs...)
}

// express fills in the expression for a term that holds a large mesh.
func (p *expressionPlanner) express(e *ondemand.Expression, term placement) {
	switch r := term.of.original; {
	case r.placement != nil:
		p.express(e, r.placement.within(term))
	case r.shape != nil:
		if cropped := r.croppedTo(term.by.Inverse().Box(p.region)); cropped != nil {
			if term.of = cropped; cropped.largeTriangles == 0 {
				p.expressAsTree(e, true, []placement{term})
				return
			}
			r = cropped.original
		}
		e.By, e.Complemented = term.by, term.complemented
		p.loads = append(p.loads, func() (err error) {
			e.Mesh, err = cached(p.cache, newKey("prepared").key(term.of.key).sum(), preparedBytes, func() (*ondemand.Mesh, error) {
				return r.shape.prepared(p.ctx)
			})
			return err
		})
	default:
		p.expressCombination(e, r.combination.isUnion != term.complemented, term)
	}
}

func (p *expressionPlanner) expressCombination(e *ondemand.Expression, isUnion bool, whole placement) {
	var meshes, others []placement
	var sortTerms func(term placement)
	sortTerms = func(term placement) {
		switch r := term.of.original; {
		case term.of.largeTriangles == 0 || term.extent().Box.Intersect(p.region).IsEmpty():
			others = append(others, term)
		case r.placement != nil:
			sortTerms(r.placement.within(term))
		case r.combination != nil && (r.combination.isUnion != term.complemented) == isUnion:
			for _, term.of = range r.combination.operands {
				sortTerms(term)
			}
		default:
			meshes = append(meshes, term)
		}
	}
	sortTerms(whole)

	e.Op, e.Terms = merger.Intersection, make([]ondemand.Expression, len(meshes)+min(1, len(others)))
	if isUnion {
		e.Op = merger.Union
	}
	for i, term := range meshes {
		p.express(&e.Terms[i], term)
	}
	if len(others) > 0 {
		p.expressAsTree(&e.Terms[len(meshes)], isUnion, others)
	}
}

// expressAsTree makes one operand of some terms. It is cut off beyond the region, so
// that it or its complement is bounded.
func (p *expressionPlanner) expressAsTree(e *ondemand.Expression, isUnion bool, terms []placement) {
	for _, term := range terms {
		p.count(term.of)
	}
	s := p.mergeStep(isUnion, p.region, p.region, func(add func(placement)) {
		for _, term := range terms {
			p.gather(isUnion, term, add)
		}
	})
	p.loads = append(p.loads, func() error {
		t, err := s.tree()
		if err == nil {
			e.Tree, e.Complemented = boundedForm(t)
		}
		return err
	})
}

func boundedForm(t *partition.Tree) (_ *bsp.Tree, complemented bool) {
	if stored := (*bsp.Tree)(t); stored.Extent().Beyond == bsp.In {
		return stored.Complement(), true
	}
	return (*bsp.Tree)(t), false
}

func preparedBytes(m *ondemand.Mesh) int64 {
	return int64(25*len(m.Points) + 29*len(m.Triangles) + 32*len(m.Planes))
}
