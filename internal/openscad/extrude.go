package openscad

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/shape/outline"
	"csg/internal/shape/skin"
	"csg/solid"
)

// An extrusion says how a profile changes on its way up.
type extrusion struct {
	resolution
	height float64
	twist  float64 // clockwise, in degrees
	scale  geom.Vec2
	slices float64
}

var unscaled = geom.V2(1, 1)

func linearExtrude(c *call) solid.Solid {
	c.useFileAsChildren()
	path, scale := extrusionPath(c), c.pair("scale")
	e := extrusion{resolutionOf(c), path.Z, c.finite("twist", 0), geom.V2(max(scale.X, 0), max(scale.Y, 0)), 1}
	if !isSize(e.height) {
		return solid.Solid{}
	}
	var origin geom.Vec
	if c.flag("center") {
		origin = path.Scale(-0.5)
	}
	shear := geom.V(path.X/path.Z, path.Y/path.Z, 1)
	return e.vertical(c).Transform(geom.Frame(geom.Axis(0), geom.Axis(1), shear, origin))
}

// extrusionPath returns the vector v, with the length height if that is given.
func extrusionPath(c *call) geom.Vec {
	var v [3]float64
	if c.value("v").kind() == undefined {
		return geom.V(0, 0, c.finite("height", c.finite("h", 100)))
	} else if !c.value("v").numbers(v[:], 3) {
		c.refuse("v", "a list of three numbers")
		v = [3]float64{2: 1}
	}
	path := geom.V(v[0], v[1], v[2])
	return path.Scale(c.finite("height", c.finite("h", path.Len())) / path.Len())
}

func (e extrusion) vertical(c *call) solid.Solid {
	if e.twist == 0 && e.scale == unscaled {
		return c.children.profile().Extrude(e.height)
	}
	outlines := c.outlines()
	if len(outlines) == 0 {
		return solid.Solid{}
	}
	if e.bends() {
		if e.slices = math.Floor(c.finite("slices", 0)); e.slices < 1 {
			e.slices = e.defaultSlices(outlines)
		}
		outlines = e.segmented(c, outlines)
	}
	if c.failed() {
		return solid.Solid{}
	}
	return skinned(c, e.stack(outlines))
}

// bends is false if the walls are flat, so that slices and segments change nothing.
func (e extrusion) bends() bool { return e.twist != 0 || e.scale.X != e.scale.Y }

// place returns the map of the profile to one ring: it turns, and then scales.
func (e extrusion) place(ring int) geom.Affine {
	t := float64(ring) / e.slices
	sin, cos := geom.SinCos(e.twist * t)
	x, y := 1-t+e.scale.X*t, 1-t+e.scale.Y*t
	return geom.Affine{{x * cos, x * sin}, {-y * sin, y * cos}, {3: e.height * t}}
}

// defaultSlices returns the number of slices where none is given. It follows from
// the length of the path of the corner that travels farthest.
func (e extrusion) defaultSlices(outlines [][]geom.Vec2) float64 {
	degrees, radius := math.Abs(e.twist), maxRadius(outlines, unscaled)
	if e.scale.X == e.scale.Y {
		return e.spiralSteps(degrees, math.Hypot(spiralLength(radius, e.scale.X, degrees), e.height))
	}
	steps := e.spiralSteps(degrees, math.Hypot(spiralLength(radius, 1, degrees), e.height))
	if shift := maxRadius(outlines, e.scale.Sub(unscaled)); shift > 0 {
		return max(steps, e.lineSteps(math.Hypot(shift, e.height)))
	}
	return steps
}

// spiralLength measures a flat spiral whose radius grows evenly by a factor.
func spiralLength(radius, factor, degrees float64) float64 {
	angle := degrees * math.Pi / 180
	if factor == 1 {
		return radius * angle
	}
	pitch := radius * math.Abs(factor-1) / angle
	fromCentre := func(r float64) float64 { return (r*math.Hypot(1, r/pitch) + pitch*math.Asinh(r/pitch)) / 2 }
	return math.Abs(fromCentre(radius*factor) - fromCentre(radius))
}

func (e extrusion) stack(outlines [][]geom.Vec2) skin.Stack {
	s, inHole := skin.Along(outlines, int(e.slices), e.place), map[geom.Vec]bool{}
	for i, rails := range s.Loops {
		if outline.IsHole(outlines[i]) {
			for _, p := range slices.Concat(rails...) {
				inHole[p] = true
			}
		}
	}
	pointed := e.scale.X == 0 || e.scale.Y == 0
	s.Cut = func(q skin.Quad) bool {
		// At a top without area, the shorter diagonal would leave fins.
		return e.cutsAlongRising(q.C.Sub(q.A), q.D.Sub(q.B), inHole[q.A]) != (pointed && q.C.Z == e.height)
	}
	return s
}

// diagonalTie is the difference of two diagonals, as a fraction of their sum,
// within which they count as equally long, as they do in OpenSCAD.
const diagonalTie = 5e-6

// cutsAlongRising reports whether a quad is cut along the diagonal that rises with its
// edge. The shorter one wins, and the sense of the twist settles a tie.
func (e extrusion) cutsAlongRising(rising, falling geom.Vec, inHole bool) bool {
	a, b := math.Hypot(rising.X, rising.Y), math.Hypot(falling.X, falling.Y)
	if math.Abs(a-b) > diagonalTie*(a+b) {
		return a < b
	}
	return inHole == (e.twist <= 0)
}
