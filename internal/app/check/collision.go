package check

import (
	"context"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/solid"
)

type part struct {
	name  string
	solid solid.Solid
	box   geom.Box
}

func (r *Report) addCollisions(ctx context.Context, parts []part, value *float64) error {
	for i, a := range parts {
		for _, b := range parts[i+1:] {
			volume, err := sharedVolume(ctx, a, b)
			if err != nil {
				return err
			}
			if volume > 0 {
				r.Collisions = append(r.Collisions, Collision{[2]string{a.name, b.name}, volume, value})
			}
		}
	}
	return nil
}

// sharedVolume returns the volume of two parts' intersection. If that is on average no
// thicker than the float32 rounding of a mesh file, the parts only touch, and it
// returns 0.
func sharedVolume(ctx context.Context, a, b part) (float64, error) {
	if a.box.Intersect(b.box).IsEmpty() {
		return 0, nil
	}
	shared, err := a.solid.Intersect(b.solid).Measure(ctx)
	if err != nil || shared.Volume <= 0 || shared.Volume <= shared.Area/2*tolerance.Float32Step*shared.Bounds.Magnitude() {
		return 0, err
	}
	return shared.Volume, nil
}
