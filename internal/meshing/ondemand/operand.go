package ondemand

import (
	"context"
	"sync/atomic"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/meshing/boundary"
	"csg/internal/meshing/overlap"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// An operand is a closed surface in its place. Its faces are a mesh's triangles or a
// tree's pieces, and are counterclockwise about their planes' normals.
type operand struct {
	number       int
	planes       []geom.Plane
	box          geom.Box
	complemented bool

	mesh     *Mesh
	points   []geom.Vec // the mesh's, placed
	mirrored bool       // so that its triangles' normals point inward

	pieces []boundary.Piece

	// isChanged marks the faces of which some part is not simply kept.
	isChanged []atomic.Bool
}

// load places the operands of an expression, and returns it as a term in the root region.
func load(ctx context.Context, e Expression, root *region, operands *[]*operand) (term, error) {
	if len(e.Terms) > 0 {
		t := term{op: e.Op}
		for _, inner := range e.Terms {
			loaded, err := load(ctx, inner, root, operands)
			if err != nil {
				return term{}, err
			}
			t.add(loaded)
		}
		return t.simplified(), nil
	}
	o := &operand{number: len(*operands), complemented: e.Complemented}
	*operands = append(*operands, o)
	p := &part{operand: o, region: root}
	if e.Mesh != nil {
		o.placeMesh(e.Mesh, e.By)
		p.triangles = make([]int32, len(e.Mesh.Triangles))
		for i := range p.triangles {
			p.triangles[i] = int32(i)
		}
	} else if err := o.extract(ctx, e.Tree); err != nil {
		return term{}, err
	}
	for i, piece := range o.pieces {
		p.fragments = append(p.fragments, fragment{piece.Polygon, int32(i)})
	}
	o.isChanged = make([]atomic.Bool, p.size())
	if p.size() == 0 {
		return leafTerm(bsp.Leaf(o.complemented)), nil
	}
	p.countCrossing()
	return term{part: p}, nil
}

func (o *operand) placeMesh(m *Mesh, by geom.Affine) {
	o.mesh, o.points, o.planes, o.mirrored = m, m.Points, m.Planes, by.Det() < 0
	if by != geom.Identity() {
		parallel.Both(func() {
			o.points = make([]geom.Vec, len(m.Points))
			for i, p := range m.Points {
				o.points[i] = by.Point(p)
			}
		}, func() { o.planes = placedPlanes(m.Planes, by) })
	}
	o.box = geom.BoxOf(o.points...)
}

// placedPlanes flips the planes under a mirror, which reverses the triangles.
func placedPlanes(planes []geom.Plane, by geom.Affine) []geom.Plane {
	placed, mirrors := by.Planes(make([]geom.Plane, 0, len(planes)), planes), by.Det() < 0
	for i := range placed {
		if planes[i].Normal == (geom.Vec{}) {
			placed[i] = geom.Plane{}
		} else if mirrors {
			placed[i] = placed[i].Flip()
		}
	}
	return placed
}

func (o *operand) extract(ctx context.Context, t *bsp.Tree) error {
	surface, err := boundary.Of(ctx, t, boundary.FacePlanes)
	if err != nil {
		return err
	}
	o.pieces, o.planes, o.box = surface.Pieces, surface.Planes, geom.EmptyBox()
	for _, piece := range o.pieces {
		o.box = o.box.Union(piece.Polygon.Bounds())
	}
	return nil
}

// wallOf returns a face's plane, and the side of it that the surface encloses.
func (o *operand) wallOf(face int32) cell.Wall {
	switch {
	case o.mesh == nil:
		return o.pieces[face].Wall
	case o.mirrored:
		return cell.InFront(o.mesh.FacetOf[face])
	}
	return cell.Behind(o.mesh.FacetOf[face])
}

// hasArea is false for a triangle that has no plane.
func (o *operand) hasArea(face int32) bool {
	return o.planes[o.wallOf(face).Plane()].Normal != geom.Vec{}
}

// triangle returns a triangle as a polygon on the clipper's stack. The walls of its
// edges are their numbers, 0 to 2.
func (o *operand) triangle(clipper *cell.Clipper, face int32) cell.Polygon {
	t := &o.mesh.Triangles[face]
	return clipper.Triangle(o.points[t[0]], o.points[t[1]], o.points[t[2]])
}

// states returns nil if all faces are exposed.
func (o *operand) states() []overlap.State {
	if o.mesh == nil {
		return nil
	}
	return o.mesh.states
}
