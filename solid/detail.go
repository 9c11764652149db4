package solid

import (
	"cmp"
	"math"
)

// DefaultPrecision is how far a curve may stray from the true one, unless a
// Detail says otherwise.
const DefaultPrecision = 0.01

// A Detail says how finely a round shape is made of flat faces.
type Detail struct {
	// Sides is the number of corners on a full circle, the first on +X. If it
	// is zero, it is the least multiple of four that meets the precision.
	Sides int
	// Precision is how far a surface may stray from the true one. Zero means
	// DefaultPrecision.
	Precision float64
}

// sides returns the number of sides for a circle of radius r, on a surface that
// is curved in one direction or in two.
func (d Detail) sides(r float64, curvatures int) (int, error) {
	if d.Sides != 0 && d.Sides < 3 {
		return 0, badArgument("sides", "must be at least 3, not %d", d.Sides)
	} else if d.Sides != 0 {
		return d.Sides, fewEnoughFaces("sides", float64(d.Sides))
	}
	precision := cmp.Or(d.Precision, DefaultPrecision)
	// The middle of a face lies within by this much for each direction.
	sag := min(1, precision/r/float64(curvatures))
	sides := max(minSides, 4*math.Ceil(math.Pi/(8*math.Asin(math.Sqrt(sag/2)))))
	if err := firstError(positive("precision", precision), fewEnoughFaces(d.argument("r"), sides)); err != nil {
		return 0, err
	}
	return int(sides), nil
}

// minSides keeps a circle round that is hardly larger than the precision.
const minSides = 8

// argument names what is to blame for too many faces: the sides, or else the size.
func (d Detail) argument(size string) string {
	if d.Sides != 0 {
		return "sides"
	}
	return size
}
