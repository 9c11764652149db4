package builder

import (
	"context"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/tree/bsp"
	"csg/internal/tree/cell"
)

// A Local builds trees of the parts of surfaces that lie in single cells, one after
// another. It keeps its memory between them. The zero value is ready.
type Local struct {
	builder
	added []face
}

// AddPlane numbers an outward plane for the faces of the next tree.
func (l *Local) AddPlane(h geom.Plane) int32 {
	l.planes = append(l.planes, h)
	return int32(len(l.planes) - 1)
}

// AddFace adds a polygon that lies in the cell of the next tree.
func (l *Local) AddFace(p cell.Polygon, plane int32) { l.added = append(l.added, face{p, plane}) }

// Build returns a tree that is right within the cell, and forgets the faces. They
// must be all that a closed surface has there.
func (l *Local) Build(ctx context.Context, c cell.Cell, reference Reference, tolerance float64) *bsp.Tree {
	l.draft, l.poll = bsp.NewDraft(l.planes), parallel.Poll{Context: ctx}
	l.clipper.Tolerance, l.forkSize = tolerance, max(minForkSize, len(l.added)/forkShare)
	t := l.draft.Finish(l.build(region{l.added, c, reference}), bsp.Extent{Box: c.Bounds()})
	l.planes, l.added = l.planes[:0], l.added[:0]
	return t
}
