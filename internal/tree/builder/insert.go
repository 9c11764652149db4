package builder

import (
	"context"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/tree/bsp"
)

// Insert returns the tree with more polygons in its surface. The tolerance is at least
// the given one.
func Insert(ctx context.Context, old *bsp.Tree, polygons [][]geom.Vec, leastTolerance float64) (*bsp.Tree, error) {
	faces, planes, box := facesOf(polygons)
	for i := range faces {
		faces[i].plane += int32(old.PlaneCount())
	}
	planes = slices.Concat(old.Planes(), planes)
	b := &builder{planes: planes, draft: bsp.NewDraft(planes), poll: parallel.Poll{Context: ctx}}
	b.clipper.Tolerance = max(leastTolerance, geom.Tolerance(box))
	root := b.insert(old.Nodes(), old.Root(), faces)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return b.draft.Finish(root, bsp.Extent{Box: geom.InfiniteBox()}), nil
}

func (b *builder) insert(old bsp.Nodes, r bsp.Ref, faces []face) bsp.Ref {
	if len(faces) == 0 || b.poll.Stopped() {
		return b.draft.Copy(old, r)
	}
	divider, front, back := bsp.FacePlane(faces[0].plane), bsp.Out, bsp.In
	if !r.IsLeaf() {
		divider, front, back = old.Open(r)
	}
	defer b.faces.Release(b.faces.Mark())
	s := &splitter{b.planes[divider.Plane()], divider.Plane()}
	n := b.classify(faces, s)
	inFront, behind := b.distribute(faces, s, n)
	if n.on > 0 {
		divider = bsp.FacePlane(divider.Plane())
	}
	return b.draft.Join(divider, b.insert(old, front, inFront), b.insert(old, back, behind))
}
