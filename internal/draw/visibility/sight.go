// Package visibility finds exactly what an eye sees of a solid, or what a light reaches.
//
// It walks the solid's tree from front to back and adds each face's beam to a 2D
// BSP tree of what is covered, until all is (Gordon and Chen, 1991). A point is
// then hidden if it lies behind the face of its leaf in that tree.
package visibility

import (
	"context"

	"csg/geom"
	"csg/internal/draw/camera"
	"csg/internal/meshing/boundary"
	"csg/internal/tree/bsp"
	"csg/partition"
)

const (
	// slack is in the kernel's tolerances. It is well above the 100 by which a
	// mesh's corners may be off the tree's planes.
	slack = 1000
	// edgeOn is the sine of the angle to the eye below which a face covers nothing.
	edgeOn = 1e-9
)

// A Sight is what one eye sees of a solid. Its page is the camera's picture in
// millimetres, with the camera's target at the origin and Y running down.
// Many goroutines may use it at once.
type Sight struct {
	eye   camera.Camera
	cover cover
	faces []geom.Plane // projected, and facing the eye
}

// Trace returns what a camera that is aimed at a bounded solid sees of it.
func Trace(ctx context.Context, t *partition.Tree, eye camera.Camera) (*Sight, error) {
	surface, err := boundary.Of(ctx, (*bsp.Tree)(t), boundary.AllPlanes)
	if err != nil {
		return nil, err
	}
	eye.Scale, eye.Origin = 1, geom.Vec2{}
	s := &Sight{eye: eye, cover: cover{tolerance: slack * geom.Tolerance(geom.BoxOf(eye.Target).Grow(eye.Radius))}}
	s.trace(ctx, (*bsp.Tree)(t), surface)
	return s, ctx.Err()
}

// project returns the plane that holds the projections of a plane's points.
func (s *Sight) project(h geom.Plane) geom.Plane {
	normal, offset := s.eye.View(h.Normal), -h.Distance(s.eye.Target)
	normal.Y = -normal.Y
	if s.eye.Distance > 0 {
		normal.Z -= offset / s.eye.Distance
	}
	scale := 1 / normal.Len()
	return geom.Plane{Normal: normal.Scale(scale), Offset: offset * scale}
}

// facing returns the eye's side of a plane.
func (s *Sight) facing(h geom.Plane) geom.Side { return geom.SideOf(s.project(h).Normal.Z, edgeOn) }

// Sees reports whether nothing of the solid lies between a point and the eye.
func (s *Sight) Sees(p geom.Vec) bool {
	at, here := s.eye.Project(p), &s.cover.regions[0]
	for here.front != 0 {
		next := here.front
		if here.divider.distance(onPage(at)) < 0 {
			next++
		}
		here = &s.cover.regions[next]
	}
	return s.shows(here, at)
}

// shows reports whether a projected point in a leaf is clear of the leaf's face.
func (s *Sight) shows(leaf *region, at geom.Vec) bool {
	return leaf.face == noFace || geom.SideOf(s.faces[leaf.face].Distance(at), s.cover.tolerance) != geom.Back
}

// A segment is a projected straight piece of an edge.
type segment struct{ from, to geom.Vec }

// appendVisible appends the pieces of a segment that show in a region. The
// segment must be of the solid, so that it cannot pass through a leaf's face.
// On a divider, it shows where it does on either side, and pieces may overlap.
func (s *Sight) appendVisible(pieces []segment, r int32, e segment) []segment {
	here := &s.cover.regions[r]
	if here.front == 0 {
		if s.shows(here, e.from.Lerp(e.to, 0.5)) {
			return append(pieces, e)
		}
		return pieces
	}
	from, to := here.divider.distance(onPage(e.from)), here.divider.distance(onPage(e.to))
	inFront, behind := e, e
	switch geom.SideOf(from, s.cover.tolerance) | geom.SideOf(to, s.cover.tolerance) {
	case geom.Front:
		return s.appendVisible(pieces, here.front, e)
	case geom.Back:
		return s.appendVisible(pieces, here.front+1, e)
	case geom.Both:
		crossing := e.from.Lerp(e.to, from/(from-to))
		inFront.to, behind.from = crossing, crossing
		if from < 0 {
			inFront, behind = behind, inFront
		}
	}
	return s.appendVisible(s.appendVisible(pieces, here.front, inFront), here.front+1, behind)
}
