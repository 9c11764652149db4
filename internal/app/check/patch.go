package check

import (
	"cmp"
	"math"
	"slices"

	"csg/geom"
)

// The angles between a wall's two faces, in degrees, at which the rules change.
const (
	parallelAngle = 5  // below it, the faces are a wall wherever they lead
	taperAngle    = 20 // below it, they are a wall unless they meet
	steepAngle    = 65 // above it, they are a corner
)

// A patch is a convex piece of a thin wall.
type patch struct {
	middle    []geom.Vec // its polygon, halfway through the wall
	mean      float64    // thickness
	thickness float64    // the least
	at        geom.Vec
}

// Faces are the two that a ray passes. Both normals point its way.
type faces struct {
	start geom.Plane
	exit  geom.Vec
}

func (f faces) opening() float64 { return angle(f.start.Normal, f.exit) }

// narrowing points to where the faces meet.
func (f faces) narrowing() geom.Vec { return f.exit.Sub(f.start.Normal).Unit() }

// between returns the point of a ray that is as far from one face as from the other.
func (f faces) between(end geom.Vec) geom.Vec {
	return end.Sub(f.start.Normal.Scale(f.start.Distance(end) / (1 + f.start.Normal.Dot(f.exit))))
}

// patchOf takes a polygon beyond which rays are outside.
func (g gauge) patchOf(far []geom.Vec, f faces) (_ patch, isWall bool) {
	center, depth := centerOf(far), f.start.Distance
	// A mere line of rays may have come by any plane that meets the surface there.
	if f.opening() > steepAngle || widthOf(far) < 10*g.skin() || !g.firstLeavesAt(center, f.start) {
		return patch{}, false
	}
	thinnest := slices.MinFunc(far, func(a, b geom.Vec) int { return cmp.Compare(depth(a), depth(b)) }).Lerp(center, 1e-3)
	if depth(thinnest) > depth(center)*(1-1e-4) {
		thinnest = center
	}
	p := patch{mean: depth(center), thickness: depth(thinnest), at: f.between(thinnest)}
	for _, corner := range far {
		p.middle = append(p.middle, f.between(corner))
	}
	if f.opening() < parallelAngle || g.isNeck(p, f) || g.isBluntTaper(p, f) {
		return p, g.isSurrounded(f.between(center), f.start.Normal, p.mean)
	}
	p.at = f.between(center)
	p.thickness = g.reach(p.at, f.narrowing()) + g.reach(p.at, f.narrowing().Neg())
	return p, p.thickness < g.limit && g.isPin(p, f.start.Normal.Cross(f.exit).Unit())
}

// firstLeavesAt is false for a ray that was outside before its end.
func (g gauge) firstLeavesAt(end geom.Vec, start geom.Plane) bool {
	length := start.Distance(end) - g.skin()
	return math.Abs(g.reach(end.Sub(start.Normal.Scale(length)), start.Normal)-length) < g.skin()
}

// isNeck reports whether the solid goes on well beyond where the faces would meet, as under a groove.
func (g gauge) isNeck(p patch, f faces) bool {
	sin, cos := geom.SinCos(f.opening() / 2)
	enough, ahead := max(p.thickness*cos/sin, g.limit/2), f.narrowing()
	alongFace := func(normal geom.Vec) geom.Vec { return ahead.Sub(normal.Scale(ahead.Dot(normal))) }
	return max(g.reach(p.at, ahead), g.reach(p.at, alongFace(f.start.Normal)), g.reach(p.at, alongFace(f.exit))) > enough
}

// isBluntTaper reports whether the faces close in gently, and end before they make an edge.
func (g gauge) isBluntTaper(p patch, f faces) bool {
	sin, cos := geom.SinCos(f.opening() / 2)
	return f.opening() < taperAngle && p.thickness-2*g.reach(p.at, f.narrowing())*sin/cos > g.limit/10
}

// isSurrounded is false in a ridge that is far lower than it is thick, which is only relief.
func (g gauge) isSurrounded(p, normal geom.Vec, thickness float64) bool {
	return !slices.ContainsFunc(compass(normal), func(way geom.Vec) bool { return !g.tree.Contains(p.Add(way.Scale(thickness / 20))) })
}

// isPin finds those with few sides. They have no parallel faces, but unlike an edge no body behind them.
func (g gauge) isPin(p patch, axis geom.Vec) bool {
	isLong := min(g.reach(p.at, axis), g.reach(p.at, axis.Neg())) > 2*p.thickness
	return isLong && !slices.ContainsFunc(compass(axis), func(way geom.Vec) bool { return g.reach(p.at, way) > 1.2*p.thickness })
}

// compass returns directions all around an axis.
func compass(axis geom.Vec) []geom.Vec {
	x := axis.Cross(geom.Axis((axis.MainAxis() + 1) % 3)).Unit()
	y := axis.Cross(x)
	a, b := x.Add(y).Unit(), x.Sub(y).Unit()
	return []geom.Vec{x, y, a, b, x.Neg(), y.Neg(), a.Neg(), b.Neg()}
}

// reach returns how far a ray stays in the solid.
func (g gauge) reach(from, along geom.Vec) float64 {
	if !g.tree.Contains(from) {
		return 0
	}
	distance, _ := g.tree.Raycast(from, along)
	return distance
}
