// Package tolerance holds the thresholds by which the kernel and meshing tell
// rounding error from shape, each with its reason.
//
// The kernel's lengths derive from one base tolerance, geom.Tolerance, which is
// Relative times the largest coordinate at hand. A model therefore behaves alike
// at any scale. The base tolerance decides whether a plane cuts a cell. The
// multiples below it keep constructions well inside that decision. Those above
// it cover the error of corners, which are less accurate than the planes they
// come from, or make a shortcut safe. The limits for files follow from the
// precision of float32 instead.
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

	// InnerCrease is how far apart two nearly equal planes may be where a cut has put
	// their crease. That is OnCut, and as much again for the error of the vertex.
	InnerCrease = 2 * OnCut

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

	// FaintCrease is how far a face must leave its neighbour's plane for a tree to keep both
	// planes. Up to ClearCrease, their line of crossing is too uncertain to be welded.
	FaintCrease = 1.0 / 8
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

	// ClearCrease is how far a face must leave its neighbour's plane for their corners to
	// come out within the weld radius. The factor is empirical.
	ClearCrease = 1e4
	// Hole is the least width of a hole in a polyhedron. At 1e-6 of the
	// coordinates, it lets a corner that was printed with seven digits lie on
	// another face's edge.
	Hole = 1e6

	// DividerGap is the least distance between a face and a plane that is put beside it
	// to set other faces aside. What it cuts off is thus wider than Margin, and than a
	// float32 step. The digits are odd, so that no other face lies on that plane.
	DividerGap = 1.41421356e6
)

// Multiples of the weld radius, for stitching a surface. They shrink with it when
// Weld gives way to WeldRetry.
const (
	// ZeroCoordinate is the size below which a coordinate is written as zero.
	// Float32 rounds away the error of any other coordinate, but would keep 1e-17.
	ZeroCoordinate = 0.01

	// SamePlane is how far apart two planes may be, within the model's box, and
	// hold one face. It is well below 1, so that their corners are still welded.
	SamePlane = 0.25

	// FreeBend is how far from a face's plane a corner may be at no cost to the
	// zipper. Welding moves a corner by up to one radius on each axis, or √3 in all.
	FreeBend = 2

	// Straight is how far from the line through its neighbours a corner between
	// just two faces may be and still be dropped. Two planes meet in a straight
	// line, so this is rounding error, magnified if the crease is shallow. At 1e-8
	// of the coordinates it is finer than float32.
	Straight = 100

	// CrackDepth is how far off a face's plane the zipper may take its outline to
	// close a crack. At 1e-7 of the coordinates it is about one float32 step.
	CrackDepth = 1000

	// CrackWidth is the widest crack within a face's plane that the zipper closes,
	// unless a shallow crease explains more. Two planes at ParallelAngle are within
	// the base tolerance of each other over 1e4 weld radii, and a sliver that wide
	// can be lost between them. The further factor of ten is empirical. At 1e-5 of
	// the coordinates, this is a micrometre on a part of 100 mm.
	CrackWidth = 1e5
)

// BendWeight is how much more the zipper charges for moving a face's outline off
// its plane than within it. Only a bend changes the volume, so one weld radius of it
// costs as much as a shift across the whole model.
const BendWeight = 1 / (Weld * Relative)

// Limits for rounding a mesh to float32.
const (
	// SliverThickness is the mean thickness, as a fraction of the model's diagonal,
	// up to which a shell is left out of a file. At about ten float32 steps, the
	// last digits of its corners may decide which side is its inside.
	SliverThickness = 1.1e-6

	// SliverLocalThickness caps that thickness, as a fraction of the shell's own
	// coordinates. Float32 is finer near the origin, so a small part there is kept
	// even in a very large model.
	SliverLocalThickness = 1e-4

	// SliverVolume is the largest fraction of the volume that such a shell may
	// have, so that a model that is itself a thin sheet is kept.
	SliverVolume = 1e-4

	// NudgeRange bounds how far a vertex moves to separate a non-manifold edge, as
	// a fraction of the coordinates. It allows some 800 float32 steps, where one or
	// two are usual.
	NudgeRange = 1e-4

	// NudgeFloor is the least coordinate, as a fraction of a typical one, whose
	// float32 step sets the size of that move. Steps at the origin are so fine that
	// a reader that shifts the model would lose them.
	NudgeFloor = 1e-3

	// LeastCoordinate takes its place if the typical coordinate is zero too. One
	// step of it is still a normal float32 number.
	LeastCoordinate = 1e-30

	// CancelledNormals is the size below which a sum of unit normals is taken to
	// have no direction. Float32 corners give normals no better than about this.
	CancelledNormals = 1e-6
)

// Angles, in radians, that break ties between equally valid meshes.
const (
	// ZeroWedge is the angle below which two triangles on one edge coincide. They
	// then count as a full turn apart, so that no wedge of solid has no thickness.
	// It is far above the error of an arc tangent, and below what float32 resolves.
	ZeroWedge = 1e-9

	// SweepTilt turns the sweep line over a non-planar face, so that of two corners
	// that are equally far right the upper comes first. It outweighs rounding, and
	// reorders no corners that visibly differ.
	SweepTilt = 1e-9

	// DelaunaySlack is how far a diagonal of such a face may miss the Delaunay
	// condition. A quadrilateral that is nearly a rectangle thus keeps the sweep's
	// diagonal, as it does in OpenSCAD.
	DelaunaySlack = 0.01
)

// Angles, in radians. They decide no point's side, only which shortcuts are safe.
const (
	// ZeroAngle is the rounding error of a unit vector after a few transforms.
	// Planes this close to parallel meet in no line that has a direction.
	ZeroAngle = 1e-14

	// SameAngle is how far two planes that share a polygon may differ and count as
	// one. Across the whole model they then part by less than the weld radius.
	SameAngle = 10 * Relative

	// AngleEpsilon bounds the error of a triple product of such vectors, with a
	// wide margin. Within it, the merge keeps a plane on both sides of a split,
	// which costs a node and is always right.
	AngleEpsilon = 1e-10

	// ParallelAngle is how far a plane may differ from a face's and still take its
	// place in a small cell. At a larger angle they agree only on a sliver along the
	// line where they cross, no wider than a millionth of the coordinates.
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
