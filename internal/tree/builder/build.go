// Package builder makes the tree of a closed surface.
//
// Build starts with a box around the polygons. It picks a plane, cuts the cell and
// the polygons by it, and goes on in both halves until a cell holds no polygon.
// The first planes are auxiliary ones that halve the polygons, which keeps the tree
// shallow. The last ones are the polygons' own. Each cell carries a reference point
// whose winding number is known, and that number labels the leaf.
package builder

import (
	"context"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/scratch"
	"csg/internal/base/tolerance"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// Options adjust how a tree is built. Package partition documents the first four.
type Options struct {
	Convex   bool
	Fill     Fill
	Strategy Strategy
	Seed     uint64
	// Planes, if set, has one for each polygon. The corners of a thin polygon give a plane
	// that is too inaccurate to share with the rest of its face.
	Planes []geom.Plane
}

// A Fill says which points are inside, by how often a surface winds around them.
type Fill uint8

// The fills.
const (
	Positive Fill = iota
	NonZero
	EvenOdd
)

func (f Fill) holds(winding int) bool {
	switch f {
	case NonZero:
		return winding != 0
	case EvenOdd:
		return winding%2 != 0
	}
	return winding > 0
}

// Build returns the solid that the polygons enclose. Each is flat, convex and
// counterclockwise as seen from outside, and together they are closed. They may
// cross and overlap.
func Build(ctx context.Context, polygons [][]geom.Vec, options Options) (*bsp.Tree, error) {
	faces, planes, box := facesOf(polygons)
	if len(faces) == 0 {
		return bsp.Uniform(bsp.Out), nil
	}
	for i, known := range options.Planes {
		if agreement := known.Normal.Dot(planes[i].Normal); agreement > 0.5 {
			planes[i] = known
		} else if agreement < -0.5 {
			planes[i] = known.Flip()
		}
	}
	b := &builder{
		Options: options, planes: planes, draft: bsp.NewDraft(planes),
		poll: parallel.Poll{Context: ctx}, forkSize: max(minForkSize, len(faces)/forkShare),
	}
	b.clipper.Tolerance = geom.Tolerance(box)
	if b.Strategy != Halving {
		b.Convex = false
		shuffle(faces, options.Seed)
	}
	if b.Convex && len(faces) <= longestChain {
		return b.draft.Finish(b.chain(faces), bsp.Extent{Box: box}), nil
	}
	root := b.enclosed(faces, box)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return b.draft.Finish(root, bsp.Extent{Box: box}), nil
}

// A half gets its own thread if it has 1/forkShare of all faces, and at least
// minForkSize of them.
const forkShare, minForkSize = 32, 500

// A builder is one thread's share of building a tree.
type builder struct {
	Options
	planes   []geom.Plane
	forkSize int // the faces that a half must have to get its own thread

	faces   scratch.Stack[face]
	sides   []geom.Side
	clipper cell.Clipper
	poll    parallel.Poll
	draft   *bsp.Draft
}

// A region is a cell with the faces in it.
type region struct {
	faces     []face
	cell      cell.Cell
	reference Reference
}

// enclosed puts the planes of the box on top, so that a merge is soon done with
// whatever lies apart. Where faces lie on the box, their own plane serves.
func (b *builder) enclosed(faces []face, box geom.Box) bsp.Ref {
	outer := bsp.Around(box)
	outside := cell.Box(geom.Box{Min: outer.Min, Max: box.Min}, 0).Inside() // where the winding number is 0
	r := region{faces, cell.Box(outer, 0), Reference{Point: outside}}
	return b.withinSides(r, boxSides(faces, b.planes, box, outer, b.clipper.Tolerance))
}

// withinSides returns the tree that is Out in front of any of the sides, and the
// region's own tree behind them all.
func (b *builder) withinSides(r region, sides []splitter) bsp.Ref {
	if len(sides) == 0 {
		return b.build(r)
	}
	s := sides[0]
	if s.face >= 0 && b.clipper.Side(r.cell, &s.plane) == geom.Both {
		_, r, _ = b.divide(r, s)
	}
	return b.draft.Join(b.divider(s, s.face >= 0), bsp.Out, b.withinSides(r, sides[1:]))
}

// build returns the tree of a region.
func (b *builder) build(r region) bsp.Ref {
	if len(r.faces) == 0 || b.poll.Stopped() {
		return bsp.Leaf(b.Fill.holds(r.reference.Winding))
	}
	if node, ok := b.lastFace(&r); ok {
		return node
	}
	s, halves := b.halvingSplitter(r.faces)
	if !halves || b.clipper.Side(r.cell, &s.plane) != geom.Both {
		if b.Convex {
			return b.chain(r.faces)
		}
		if s = b.faceSplitter(r); b.clipper.Side(r.cell, &s.plane) != geom.Both {
			return b.build(b.without(r, s))
		}
	}
	facesMark, clipperMark := b.faces.Mark(), b.clipper.Mark()
	front, back, holdsFace := b.divide(r, s)
	inFront, behind := b.buildBoth(front, back)
	b.faces.Release(facesMark)
	b.clipper.Release(clipperMark)
	return b.draft.Join(b.divider(s, holdsFace), inFront, behind)
}

// lastFace needs no cut for a region with one face. The surface is closed, so
// that face reaches right across, and the winding number at the reference point
// labels both leaves.
func (b *builder) lastFace(r *region) (node bsp.Ref, ok bool) {
	if len(r.faces) > 1 || b.Convex {
		return 0, false
	}
	f, margin := r.faces[0], tolerance.Margin*b.clipper.Tolerance
	side := geom.SideOf(b.planes[f.plane].Distance(r.reference.Point), margin)
	if side == geom.On || f.isThinnerThan(margin) {
		return 0, false // it may be a sliver left from a face that lies on a wall
	}
	inFront := r.reference.Winding
	if side == geom.Back {
		inFront--
	}
	return b.draft.Join(bsp.FacePlane(f.plane), bsp.Leaf(b.Fill.holds(inFront)), bsp.Leaf(b.Fill.holds(inFront+1))), true
}

// without drops the faces of a splitter that lies on a wall of the region, and
// so divides nothing.
func (b *builder) without(r region, s splitter) region {
	var kept []face
	for _, f := range r.faces {
		if f.plane != s.face {
			kept = append(kept, f)
		}
	}
	return region{kept, r.cell, b.referenceFor(r.cell, len(kept), &r, false)}
}

// divide splits a region by a splitter that has just been found to cut its
// cell. It reports whether any face lies on the splitter.
func (b *builder) divide(r region, s splitter) (front, back region, holdsFace bool) {
	front.cell, back.cell, _ = b.clipper.Cut(r.cell, cutPlane)
	n := b.classify(r.faces, &s)
	side := geom.SideOf(s.plane.Distance(r.reference.Point), tolerance.Clearance*b.clipper.Tolerance)
	front.reference = b.referenceFor(front.cell, n.front, &r, side == geom.Front)
	back.reference = b.referenceFor(back.cell, n.back, &r, side == geom.Back)
	front.faces, back.faces = b.distribute(r.faces, &s, n)
	return front, back, n.on > 0
}

func (b *builder) buildBoth(front, back region) (inFront, behind bsp.Ref) {
	if min(len(front.faces), len(back.faces)) < b.forkSize {
		return b.build(front), b.build(back)
	}
	return b.buildInParallel(front, back)
}

func (b *builder) buildInParallel(front, back region) (inFront, behind bsp.Ref) {
	other := &builder{Options: b.Options, planes: b.planes, forkSize: b.forkSize, poll: b.poll, draft: b.draft.Branch()}
	other.clipper.Tolerance = b.clipper.Tolerance
	parallel.Both(func() { inFront = other.build(front) }, func() { behind = b.build(back) })
	return b.draft.Graft(other.draft, inFront), behind
}

func (b *builder) divider(s splitter, holdsFace bool) bsp.Divider {
	switch {
	case s.face >= 0:
		return bsp.FacePlane(s.face)
	case holdsFace:
		return bsp.FacePlane(b.draft.AddPlane(s.plane))
	}
	return bsp.Auxiliary(b.draft.AddPlane(s.plane))
}

// chain returns what lies behind all the faces, with the largest on top.
func (b *builder) chain(faces []face) bsp.Ref {
	root := bsp.In
	for _, f := range smallestFirst(faces) {
		root = b.draft.Join(bsp.FacePlane(f.plane), bsp.Out, root)
	}
	return root
}
