// Package tolerance holds every threshold by which the geometry code tells
// rounding error from shape, each with its reason.
//
// All lengths derive from one base tolerance, geom.Tolerance, which is Relative
// times the largest coordinate at hand. A model therefore behaves alike at any
// scale. Only the base tolerance decides whether a plane cuts a cell, and so
// what a Boolean gives. The multiples below it keep constructions well inside
// that decision. Those above it cover the error of corners, which are less
// accurate than the planes they come from, or make a shortcut safe.
package tolerance

// Relative is the base tolerance, as a fraction of the largest coordinate.
//
// One rounding errs by 1e-16 of that coordinate. A few transforms and some
// dozens of nested cuts stay well below 1e-12, so planes that were meant to be
// equal are. Float32 files resolve 1e-7, so nothing visible is lost.
const Relative = 1e-12

// Multiples of the base tolerance, in rising order.
const (
	// OnCut is how near a cutting plane a vertex must be for the cut to pass
	// through it. To move a cut by a whole tolerance would shift its crease with
	// a nearly parallel wall right across the cell.
	OnCut = 1.0 / 128

	// Flat is how far a corner may be from its polygon's plane. A polygon that is
	// bent by more is cut into triangles, so that its pieces still lie on its
	// plane after they have been moved and clipped.
	Flat = 1.0 / 64

	// SamePoint is how far apart two computed points may be and count as one
	// before a tree is built from them, so that no plane that matters moves.
	SamePoint = 1.0 / 16

	// FlatQuad is how far a quad on the side of a swept profile may be warped and
	// stay one face. It leaves most of the base tolerance for later rounding.
	FlatQuad = 1.0 / 16

	// Hull is how far outside a hull a point may be left. It is less than the
	// base tolerance, so the hull still contains the point.
	Hull = 1.0 / 8

	// Thickness is how far points must spread in every direction for their hull to
	// have a volume. A thinner one lies on the plane through its middle.
	Thickness = 2

	// WeldRetry replaces Weld where a surface does not close. Corners about one
	// weld radius apart can become one in a face and stay two in its neighbour;
	// a smaller radius keeps them apart in both.
	WeldRetry = 10

	// Weld is the radius within which corners of the surface become one. Where
	// planes meet at an angle a, their corner errs by their error divided by a.
	Weld = 100

	// Clearance is a distance that neither rounding nor welding can close. Things
	// this far apart are apart, which lets box tests skip the exact ones.
	Clearance = 1000

	// Margin is the least room between a solid and the box that a walk starts
	// from, and the least width of a face that alone may label its two leaves.
	// It exceeds Clearance, so that box tests work within it.
	Margin = 1e4

	// Hole is the least width of a hole in a polyhedron. At 1e-6 of the
	// coordinates, it lets a corner that was printed with seven digits lie on
	// another face's edge.
	Hole = 1e6
)

// Angles, in radians. They decide no point's side, only which shortcuts are safe.
const (
	// ZeroAngle is the rounding error of a unit vector after a few transforms.
	// Planes this close to parallel meet in no line that has a direction.
	ZeroAngle = 1e-14

	// AngleEpsilon bounds the error of a triple product of such vectors, with a
	// wide margin. Within it, the merge keeps a plane on both sides of a split,
	// which costs a node and is always right.
	AngleEpsilon = 1e-10

	// ParallelAngle is how far two planes that share a polygon may differ and
	// count as one. At a larger angle the polygon is a sliver along the line where
	// they cross, no wider than a millionth of the coordinates.
	ParallelAngle = 1e-6
)

// MinWeldRadius keeps a weld radius positive where all points are at the origin,
// and the base tolerance is zero.
const MinWeldRadius = 1e-300

// StepSlack is taken from a count of steps before it is rounded up, so that
// rounding adds no step where a length or an angle divides evenly.
const StepSlack = 1e-9

// SameArea is the fraction by which two areas may differ and count as equal. It
// only steers the choice of a tree's planes, so it cannot change a solid.
const SameArea = 1e-9

// Float32Step is the largest spacing of float32 numbers, as a fraction of their size.
const Float32Step = 0x1p-23
