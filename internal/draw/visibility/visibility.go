// Package visibility finds exactly what an eye sees of a solid, or what a light
// reaches.
//
// The method is that of Gordon and Chen (1991). The solid's BSP tree gives its faces
// in order from front to back (walk.go). Each face is projected onto the page, the
// image plane, and inserted into a 2D BSP tree that records which regions are covered
// and by which face (coverage.go). A face takes only the regions that no nearer face
// has taken, and the walk ends when the whole page is covered.
//
// A point is then hidden if it lies behind the face of its leaf in the 2D tree. An
// edge is split along the tree's lines, and each piece is tested in the same way
// (lines.go).
package visibility

import (
	"context"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/draw/camera"
	"csg/internal/meshing/boundary"
	"csg/internal/tree/bsp"
	"csg/partition"
)

// edgeOnSine is the sine of the angle between a face and the line of sight below
// which the face is seen edge on, and covers nothing.
const edgeOnSine = 1e-9

// A Map is a visibility map: it tells which face of a solid the eye sees at each point
// of the page. The page is the camera's picture in millimetres, with the camera's
// target at the origin and Y running down. Many goroutines may use a Map at once.
type Map struct {
	eye      camera.Camera
	coverage coverage
	faces    []geom.Plane // projected, and facing the eye
}

// Trace returns the visibility map of a bounded solid, for a camera that is aimed at
// it.
func Trace(ctx context.Context, t *partition.Tree, eye camera.Camera) (*Map, error) {
	surface, err := boundary.Of(ctx, (*bsp.Tree)(t), boundary.AllPlanes)
	if err != nil {
		return nil, err
	}
	eye.Scale, eye.Origin = 1, geom.Vec2{}
	// Welding moves a mesh's corners off the tree's planes, but by less than this.
	clearance := tolerance.Clearance * geom.Tolerance(geom.BoxOf(eye.Target).Grow(eye.Radius))
	s := &Map{eye: eye, coverage: coverage{tolerance: clearance}}
	s.trace(ctx, (*bsp.Tree)(t), surface)
	return s, ctx.Err()
}

// project returns the plane that holds the projections of a plane's points.
func (s *Map) project(h geom.Plane) geom.Plane {
	normal, offset := s.eye.View(h.Normal), -h.Distance(s.eye.Target)
	normal.Y = -normal.Y
	if s.eye.Distance > 0 {
		normal.Z -= offset / s.eye.Distance
	}
	scale := 1 / normal.Len()
	return geom.Plane{Normal: normal.Scale(scale), Offset: offset * scale}
}

// facing returns the eye's side of a plane.
func (s *Map) facing(h geom.Plane) geom.Side { return geom.SideOf(s.project(h).Normal.Z, edgeOnSine) }

// Sees reports whether nothing of the solid lies between a point and the eye.
func (s *Map) Sees(p geom.Vec) bool {
	at, here := s.eye.Project(p), &s.coverage.regions[0]
	for here.front != 0 {
		next := here.front
		if here.divider.distance(xy(at)) < 0 {
			next++
		}
		here = &s.coverage.regions[next]
	}
	return s.shows(here, at)
}

// shows reports whether a projected point in a leaf is not behind the leaf's face.
func (s *Map) shows(leaf *region, at geom.Vec) bool {
	return leaf.face == noFace || geom.SideOf(s.faces[leaf.face].Distance(at), s.coverage.tolerance) != geom.Back
}

// A segment is a projected straight piece of an edge.
type segment struct{ from, to geom.Vec }

// appendVisible appends the pieces of a segment that show in a region. The
// segment must be of the solid, so that it cannot pass through a leaf's face.
// On a divider, it shows where it does on either side, and pieces may overlap.
func (s *Map) appendVisible(pieces []segment, r int32, e segment) []segment {
	here := &s.coverage.regions[r]
	if here.front == 0 {
		if s.shows(here, e.from.Lerp(e.to, 0.5)) {
			return append(pieces, e)
		}
		return pieces
	}
	from, to := here.divider.distance(xy(e.from)), here.divider.distance(xy(e.to))
	inFront, behind := e, e
	switch geom.SideOf(from, s.coverage.tolerance) | geom.SideOf(to, s.coverage.tolerance) {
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
