// Package outline works on closed loops of points in the plane.
//
// It measures loops, reads them off meshes, offsets them and turns them into
// prisms. It does no Booleans: its loops may cross, and stand for a region through
// their winding numbers. A tree that is built from their Prism with a fill rule
// resolves the crossings.
package outline

import (
	"math"
	"slices"

	"csg/geom"
)

// Box returns the smallest box around the outlines, which lies in z = 0.
func Box(outlines ...[]geom.Vec2) geom.Box {
	box := geom.EmptyBox()
	for _, points := range outlines {
		for _, p := range points {
			box.Include(Lift(p, 0))
		}
	}
	return box
}

// Lift returns the point of space at a height above p.
func Lift(p geom.Vec2, z float64) geom.Vec { return geom.V(p.X, p.Y, z) }

// Drop returns the point of the plane below p.
func Drop(p geom.Vec) geom.Vec2 { return geom.V2(p.X, p.Y) }

// Area is positive if the outline runs counterclockwise.
func Area(points []geom.Vec2) (area float64) {
	for i := 2; i < len(points); i++ {
		area += points[i-1].Sub(points[0]).Cross(points[i].Sub(points[0]))
	}
	return area / 2
}

// IsHole reports whether the outline runs clockwise.
func IsHole(points []geom.Vec2) bool { return Area(points) < 0 }

// TurnCounterclockwise reverses all the outlines if most of their area is clockwise.
func TurnCounterclockwise(outlines [][]geom.Vec2) {
	area := 0.0
	for _, points := range outlines {
		area += Area(points)
	}
	for i := 0; area < 0 && i < len(outlines); i++ {
		slices.Reverse(outlines[i])
	}
}

// Length returns how far it is around the outline.
func Length(points []geom.Vec2) (length float64) {
	for i, p := range points {
		length += points[(i+1)%len(points)].Sub(p).Len()
	}
	return length
}

// Prism returns a closed surface that winds around each point between z = 0 and
// the height as often as the outlines do. Each cap is a fan of triangles, which
// face either way and cancel where they reach beyond the outline.
func Prism(outlines [][]geom.Vec2, height float64) (polygons [][]geom.Vec) {
	for _, points := range outlines {
		center, buffer := fanCenter(points), make([]geom.Vec, 0, 10*len(points))
		add := func(corners ...geom.Vec) {
			buffer = append(buffer, corners...)
			polygons = append(polygons, buffer[len(buffer)-len(corners):])
		}
		for i, a := range points {
			b := points[(i+1)%len(points)]
			add(Lift(a, 0), Lift(b, 0), Lift(b, height), Lift(a, height))
			add(Lift(center, 0), Lift(b, 0), Lift(a, 0))
			add(Lift(center, height), Lift(a, height), Lift(b, height))
		}
	}
	return polygons
}

// fanCenter returns a point of the outline's box in general position. Its fractions
// are arbitrary, so that the edges of a fan are unlikely to lie on a line of the
// model.
func fanCenter(points []geom.Vec2) geom.Vec2 {
	box := Box(points)
	return Drop(box.Min).Add(geom.V2(float64(0.4342944819*box.Size().X), float64(0.5772156649*box.Size().Y)))
}

// Straightened returns the outlines without repeated points and straight
// corners, and leaves out those of which less than a triangle remains.
func Straightened(outlines [][]geom.Vec2) (kept [][]geom.Vec2) {
	tolerance := geom.Tolerance(Box(outlines...))
	for _, points := range outlines {
		if corners := cornersOf(points, tolerance); len(corners) >= 3 {
			kept = append(kept, slices.Clip(corners))
		}
	}
	return kept
}

func cornersOf(points []geom.Vec2, tolerance float64) []geom.Vec2 {
	straight := func(a, b, c geom.Vec2) bool {
		return a != c && geom.SegmentDistance(Lift(b, 0), Lift(a, 0), Lift(c, 0)) <= tolerance || a == b
	}
	kept := make([]geom.Vec2, 0, len(points))
	for _, p := range points {
		for n := len(kept); n >= 2 && straight(kept[n-2], kept[n-1], p); n-- {
			kept = kept[:n-1]
		}
		kept = append(kept, p)
	}
	for n := len(kept); n >= 3; n-- {
		switch {
		case straight(kept[n-2], kept[n-1], kept[0]):
			kept = kept[:n-1]
		case straight(kept[n-1], kept[0], kept[1]):
			kept = kept[1:]
		default:
			return kept
		}
	}
	return nil
}

// IsStraight reports whether the points lie on one line.
func IsStraight(points []geom.Vec2) bool {
	var along geom.Vec2
	for _, p := range points {
		if v := p.Sub(points[0]); v.Len() > along.Len() {
			along = v
		}
	}
	margin := geom.Tolerance(Box(points)) * along.Len()
	return !slices.ContainsFunc(points, func(p geom.Vec2) bool { return math.Abs(along.Cross(p.Sub(points[0]))) > margin })
}
