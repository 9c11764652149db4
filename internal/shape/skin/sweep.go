// This file sweeps a profile along a polyline. The profile is carried from leg to
// leg by parallel transport, which is the least rotation, so it does not twist. At
// each corner the ring lies in the mitre plane, which bisects the two legs. A
// closed path may bring the profile back turned; the twist that undoes this is
// spread evenly over the path's length.

package skin

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
)

// A Path is straight legs that meet in mitres.
type Path struct {
	legs   []leg
	closed bool
	length float64
	twist  float64 // the degrees by which a profile must turn on its way, to end as it began
}

type leg struct {
	from, along   geom.Vec // along has length 1
	length        float64
	x             geom.Vec // where the profile's X points, before any twist
	before, after geom.Vec // the normals of the mitres
}

// A TurnError says where a path turns more sharply than a profile can follow.
type TurnError struct{ Near geom.Vec }

func (e *TurnError) Error() string {
	return fmt.Sprintf("turns too sharply for the profile near [%.6g, %.6g, %.6g]", e.Near.X, e.Near.Y, e.Near.Z)
}

// NewPath skips points that repeat. It fails if too few are left, or if the path
// doubles back. Its error messages are meant to follow the word "path".
func NewPath(points []geom.Vec, closed bool) (*Path, error) {
	p := &Path{legs: legsThrough(points, closed), closed: closed}
	if closed && len(p.legs) < 3 {
		return nil, errors.New("needs three different points to be closed")
	} else if len(p.legs) == 0 {
		return nil, errors.New("needs two different points")
	}
	first := &p.legs[0]
	first.x = transport(geom.Axis(0), geom.Axis(2), first.along)
	for i := range p.legs {
		p.length += p.legs[i].length
		if err := p.join(i); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func legsThrough(points []geom.Vec, closed bool) (legs []leg) {
	if len(points) == 0 {
		return nil
	} else if closed {
		points = slices.Concat(points, points[:1])
	}
	from, shortest := points[0], tolerance.Clearance*geom.Tolerance(geom.BoxOf(points...))
	for _, to := range points {
		if way := to.Sub(from); way.Len() > shortest {
			along := way.Unit()
			legs, from = append(legs, leg{from: from, along: along, length: way.Len(), before: along, after: along}), to
		}
	}
	return legs
}

// join mitres a leg to the next one, if there is one.
func (p *Path) join(i int) error {
	isLast := i == len(p.legs)-1
	if isLast && !p.closed {
		return nil
	}
	l, next := &p.legs[i], &p.legs[(i+1)%len(p.legs)]
	mitre := l.along.Add(next.along)
	if mitre.Len() < minMitreLength {
		return &TurnError{next.from}
	}
	l.after, next.before = mitre, mitre
	if x := transport(l.x, l.along, next.along); !isLast {
		next.x = x
	} else if turn := math.Atan2(x.Cross(next.x).Dot(next.along), x.Dot(next.x)); math.Abs(turn) > minTwist {
		p.twist = turn / radiansPerDegree
	}
	return nil
}

const (
	// minMitreLength is the least length of the sum of two unit directions. Below
	// it they count as opposite, and have no mitre plane.
	minMitreLength = 1e-6
	// minTwist is the angle, in radians, below which the twist of a closed path is
	// rounding error, as it is for any path in one plane.
	minTwist = 1e-12
	// mitreSlack is the fraction of a leg by which its mitres may cross within the
	// profile, so that rounding does not refuse mitres that just meet.
	mitreSlack = 1e-9
)

// transport applies to x the least rotation that takes the direction from onto the
// direction to. As x is perpendicular to from, that is a reflection in the mitre
// plane.
func transport(x, from, to geom.Vec) geom.Vec {
	if mitre := from.Add(to); mitre.Len() >= minMitreLength {
		x = x.Sub(mitre.Scale(2 * x.Dot(mitre) / mitre.Dot(mitre)))
	}
	return x.Sub(to.Scale(x.Dot(to))).Unit()
}

// Box returns a box around all that a profile of this radius sweeps.
func (p *Path) Box(radius float64) geom.Box {
	box := geom.EmptyBox()
	for _, l := range p.legs {
		stretch := 1 / min(l.before.Unit().Dot(l.along), l.after.Unit().Dot(l.along))
		box = box.Union(geom.BoxOf(l.from, l.from.Add(l.along.Scale(l.length))).Grow(radius * stretch))
	}
	return box
}

// Sweep leads outlines along the path. The error is a TurnError if two mitres
// cross within them, which would turn the surface inside out.
func (p *Path) Sweep(outlines [][]geom.Vec2, b Budget) (Stack, error) {
	radius, corners := radiusAndCorners(outlines)
	if !b.allows(corners, float64(len(p.legs))) {
		return Stack{}, ErrTooFine
	} else if err := p.checkMitres(slices.Concat(outlines...)); err != nil {
		return Stack{}, err
	}
	turn := math.Abs(p.twist) * radiansPerDegree
	return b.fit(corners, chordCount(radius*turn*turn, turn, b.Warp), func(steps int) Stack {
		rings := p.rings(steps)
		s := Along(outlines, len(rings)-1, func(ring int) geom.Affine { return rings[ring] })
		s.Closed = p.closed
		return s
	})
}

// checkMitres fails if a corner of the profile would move backward along a leg.
func (p *Path) checkMitres(corners []geom.Vec2) error {
	travelled := 0.0
	for _, l := range p.legs {
		start, end := p.ring(l, travelled, 0), p.ring(l, travelled, 1)
		for _, corner := range corners {
			c := geom.V(corner.X, corner.Y, 0)
			if way := end.Point(c).Sub(start.Point(c)); way.Dot(l.along) < -mitreSlack*l.length {
				return &TurnError{l.from}
			}
		}
		travelled += l.length
	}
	return nil
}

// rings places the rings. Each leg gets a part of the steps in proportion to its
// length, and at least one.
func (p *Path) rings(steps int) []geom.Affine {
	rings, travelled := []geom.Affine{p.ring(p.legs[0], 0, 0)}, 0.0
	for _, l := range p.legs {
		share := math.Ceil(float64(steps) * l.length / p.length)
		for i := 1.0; i <= share; i++ {
			rings = append(rings, p.ring(l, travelled, i/share))
		}
		travelled += l.length
	}
	if p.closed {
		rings[len(rings)-1] = rings[0]
	}
	return rings
}

// ring places the profile at the fraction t of a leg that starts after the distance
// travelled. Its tilt passes evenly from one mitre to the other.
func (p *Path) ring(l leg, travelled, t float64) geom.Affine {
	tilted := func(v geom.Vec) geom.Vec {
		ahead := (1-t)*v.Dot(l.before)/l.along.Dot(l.before) + t*v.Dot(l.after)/l.along.Dot(l.after)
		return v.Sub(l.along.Scale(ahead))
	}
	x := geom.Rotation(l.along, p.twist*(travelled+t*l.length)/p.length).Direction(l.x)
	return geom.Frame(tilted(x), tilted(l.along.Cross(x)), l.along, l.from.Add(l.along.Scale(t*l.length)))
}
