package solid

import (
	"cmp"
	"fmt"
	"math"

	"csg/geom"
	"csg/internal/meshing/boundary"
)

// ErrUnbounded is the error for measuring or meshing a solid that has no end.
var ErrUnbounded = boundary.ErrUnbounded

// An ArgumentError says why a shape cannot be made.
type ArgumentError struct {
	Argument string // as scripts name it, such as "r" or "faces"
	Problem  string // reads on from the name: "must be greater than zero, not -1"
}

func (e *ArgumentError) Error() string { return e.Argument + " " + e.Problem }

func badArgument(argument, format string, values ...any) error {
	return &ArgumentError{argument, fmt.Sprintf(format, values...)}
}

func failed(err error) Solid { return Solid{&node{err: err}} }

func failedOrEmpty(err error) Solid {
	if err == nil {
		return Solid{}
	}
	return failed(err)
}

func refuse(argument, format string, values ...any) Solid {
	return failed(badArgument(argument, format, values...))
}

func firstError(errs ...error) error { return cmp.Or(errs...) }

func positive(argument string, x float64) error {
	if !(x > 0) {
		return badArgument(argument, "must be greater than zero, not %g", x)
	}
	return notNegative(argument, x)
}

func notNegative(argument string, x float64) error {
	switch {
	case !(x >= 0):
		return badArgument(argument, "must be zero or more, not %g", x)
	case math.IsInf(x, 0):
		return badArgument(argument, "must be finite")
	}
	return nil
}

func finite(argument string, points ...geom.Vec) error {
	for _, p := range points {
		if !p.IsFinite() {
			return badArgument(argument, "must be finite, not [%g, %g, %g]", p.X, p.Y, p.Z)
		}
	}
	return nil
}

func direction(argument string, v geom.Vec) error {
	if v == (geom.Vec{}) {
		return badArgument(argument, "must have a direction, and [0, 0, 0] has none")
	}
	return finite(argument, v)
}
