package solid

import (
	"context"
	"math"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/partition"
)

// Corners says what fills the corners that an offset opens up.
type Corners uint8

const (
	// RoundCorners are arcs about the old corner.
	RoundCorners Corners = iota
	// SharpCorners extend the edges until they meet. The tip of a needle is cut
	// off at a thousand times the distance.
	SharpCorners
	// ChamferCorners are cut straight across, at the distance from the old corner.
	ChamferCorners
)

const sharpMiterLimit = 1000

// Offset returns p grown by a distance, or shrunk if that is negative. Edges
// move by exactly that much. The detail is that of round corners.
func (p Profile) Offset(distance float64, corners Corners, d Detail) Profile {
	box, err := p.finiteBox()
	if err = firstError(err, notNegative("d", math.Abs(distance))); err != nil || box.IsEmpty() {
		return failedProfile(err)
	} else if distance == 0 {
		return p
	}
	o, err := corners.offset(distance, d)
	if err != nil {
		return failedProfile(err)
	}
	k := newKey("profile offset").key(p.key()).numbers(distance, o.MiterLimit).count(o.Sides)
	box = box.Grow(max(0, distance) * math.Hypot(o.MiterLimit, 1))
	return lazyProfile(k, box, heightFor(max(p.height, distance)), p.prism.node.uncertainty, partition.Positive, func(ctx context.Context) ([][]geom.Vec2, error) {
		outlines, err := p.Outlines(ctx)
		return o.Curves(outlines), err
	})
}

func (c Corners) offset(distance float64, d Detail) (o outline.Offset, err error) {
	switch o.Distance = distance; c {
	case RoundCorners:
		o.Sides, err = d.sides(math.Abs(distance), 1)
	case SharpCorners:
		o.MiterLimit = sharpMiterLimit
	case ChamferCorners:
		o.MiterLimit = 1
	default:
		err = badArgument("corners", "must be round, sharp or chamfer")
	}
	return o, err
}

// Shell returns what lies within a thickness of the border of p, inside it.
func (p Profile) Shell(thickness float64, corners Corners, d Detail) Profile {
	if err := firstError(p.Err(), positive("thickness", thickness)); err != nil {
		return failedProfile(err)
	}
	return p.Subtract(p.Offset(-thickness, corners, d))
}

// Minkowski returns all sums of a point of p and a point of q. If either is
// empty, so is the sum.
func (p Profile) Minkowski(q Profile) Profile {
	height := max(p.height, q.height)
	ofPrisms := newProfile(Minkowski(p.prismOf(height), q.prismOf(height)), 2*height)
	box, err := ofPrisms.finiteBox()
	if err != nil || box.IsEmpty() {
		return failedProfile(err)
	}
	return lazyProfile(newKey("profile sum").key(ofPrisms.key()), box, height, ofPrisms.prism.node.uncertainty, partition.Positive, func(ctx context.Context) ([][]geom.Vec2, error) {
		a, errA := p.Outlines(ctx)
		b, errB := q.Outlines(ctx)
		if err := firstError(errA, errB); err != nil {
			return nil, err
		}
		// With a convex operand, the other need not be taken apart.
		if pen := outline.NewPen(b); pen != nil {
			return pen.Curves(a), nil
		} else if pen := outline.NewPen(a); pen != nil {
			return pen.Curves(b), nil
		}
		return ofPrisms.Outlines(ctx)
	})
}
