package solid

import (
	"context"
	"math"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/mesh"
	"csg/partition"
)

// Section returns what a bounded solid holds at a height. A face that lies at
// that height is part of it.
func (s Solid) Section(z float64) Profile {
	if err := firstError(s.Err(), notNegative("z", math.Abs(z))); err != nil {
		return failedProfile(err)
	}
	draw := func(m *mesh.Mesh) [][]geom.Vec2 { return outline.Section(m, z) }
	return s.profileOfMesh(newKey("section").numbers(z), draw, geom.Plane{Normal: geom.Axis(2), Offset: z})
}

// Silhouette returns all that a bounded solid covers, seen from above.
func (s Solid) Silhouette() Profile { return s.profileOfMesh(newKey("silhouette"), outline.Shadow) }

// profileOfMesh returns the profile within the outlines that draw makes of the surface.
// Faces from files first snap to the planes.
func (s Solid) profileOfMesh(k keyText, draw func(*mesh.Mesh) [][]geom.Vec2, planes ...geom.Plane) Profile {
	box, err := s.finiteBox()
	if err != nil || box.IsEmpty() {
		return failedProfile(err)
	}
	height := heightFor(min(heightWithin(box), s.node.magnitude))
	return lazyProfile(k.key(s.node.key), box, height, s.node.uncertainty, partition.Positive, func(ctx context.Context) ([][]geom.Vec2, error) {
		flush, err := s.snappedTo(ctx, planes...)
		if err != nil {
			return nil, err
		}
		m, err := flush.Mesh(ctx)
		if err != nil {
			return nil, err
		}
		return draw(m), nil
	})
}
