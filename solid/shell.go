package solid

import (
	"context"

	"csg/geom"
)

// Shell returns what lies within a thickness of the surface of s, inside it.
func (s Solid) Shell(thickness float64, d Detail) Solid {
	if err := firstError(s.Err(), positive("thickness", thickness)); err != nil {
		return failed(err)
	}
	return s.Subtract(s.Offset(-thickness, d))
}

// OpenShell is Shell with no wall on some sides of the solid's box, each given as a
// direction along an axis. It builds the solid.
//
// The flat faces that lie on such a side get no wall. If there is none that is wide
// enough for an opening, the end of the cavity is carried straight out to that side.
func (s Solid) OpenShell(ctx context.Context, thickness float64, d Detail, open ...geom.Vec) (Solid, error) {
	box, err := s.Bounds(ctx)
	if err = firstError(err, positive("thickness", thickness), alongAxes("open", open)); err != nil || box.IsEmpty() {
		return Solid{}, err
	}
	extended := s
	var curved []side
	for _, normal := range open {
		side := sideToward(normal)
		level := side.levelOf(box)
		face := side.section(extended, level)
		if closed, err := face.Offset(-thickness, SharpCorners, d).IsEmpty(ctx); err != nil {
			return Solid{}, err
		} else if closed {
			curved = append(curved, side)
		} else {
			// The wall that the face would get now lies beyond the solid.
			extended = extended.Union(side.prism(face, level, level+2*thickness))
		}
	}
	cavity := extended.Offset(-thickness, d)
	shell := s.Subtract(cavity)
	for _, side := range curved {
		opening, err := side.opening(ctx, cavity, thickness, side.levelOf(box)+thickness)
		if err != nil {
			return Solid{}, err
		}
		shell = shell.Subtract(opening)
	}
	return shell, shell.Err()
}

// opening returns prisms from the last thickness of a cavity out to a level. One
// starts deep, for a cavity that narrows toward its end. The other starts just inside
// the end, for one that widens.
func (v side) opening(ctx context.Context, cavity Solid, thickness, to float64) (Solid, error) {
	box, err := cavity.Bounds(ctx)
	if err != nil || box.IsEmpty() {
		return Solid{}, err
	}
	depth := min(thickness, v.turn.Box(box).Size().Z/2)
	deep, shallow := v.levelOf(box)-depth, v.levelOf(box)-depth/8
	return Union(v.prism(v.section(cavity, deep), deep, to), v.prism(v.section(cavity, shallow), shallow, to)), nil
}

func alongAxes(argument string, directions []geom.Vec) error {
	for _, v := range directions {
		if err := direction(argument, v); err != nil {
			return err
		} else if v.With(v.MainAxis(), 0) != (geom.Vec{}) {
			return badArgument(argument, "must be along an axis, such as Z or -X, not [%g, %g, %g]", v.X, v.Y, v.Z)
		}
	}
	return nil
}
