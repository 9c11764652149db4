// This file shades surfaces. A point gets ambient light, diffuse light from a key and
// a fill light, and a Blinn-Phong highlight, all from a normal that is interpolated
// between its triangle's corners. The cap of a section is hatched and not lit.

package render

import (
	"image/color"
	"math"

	"csg/geom"
	"csg/internal/draw/raster"
)

// The lights move with the camera: X is right, Y up and Z toward the eye.
var (
	keyLight   = geom.V(-0.48, 0.64, 0.6)
	fillLight  = geom.V(0.6, -0.1, 0.794)
	halfVector = keyLight.Add(geom.V(0, 0, 1)).Unit() // the normal that mirrors the key light into the eye
)

const (
	ambient        = 0.46
	keyPower       = 0.56
	fillPower      = 0.25
	depthFade      = 0.2  // far points are this much darker than near ones, which tells parallel faces apart
	sheen          = 0.13 // the white that a face toward the key light gets, so that black parts show their form
	gloss          = 0.2  // the white in a highlight
	lineBrightness = 0.28 // the brightness of lines
	darkThreshold  = 70   // on a colour below this, dark lines would not show
	lightLineWhite = 0.45 // the white in the light lines that such a colour gets instead
	rimOpacity     = 0.9  // a transparent face seen edge on is this much more opaque, which shows its form

	hatchPitch    = 8    // in line widths
	hatchDarkness = 0.22 // how much darker the hatching is than the cap
)

// A painter colours the triangles of one body.
type painter struct {
	stage
	*body
	projected []geom.Vec // the body's vertices, in the picture
	smooth    []geom.Vec // the normals at its corners
	capColor  color.NRGBA
}

func (s stage) surfaceShader(b *body, shown []bool) raster.Shader {
	p := &painter{s, b, make([]geom.Vec, len(b.mesh.Vertices)), b.smoothNormals(shown), contrasting(b.color)}
	for i, v := range b.mesh.Vertices {
		p.projected[i] = s.eye.Project(v)
	}
	return p.shade
}

func (p *painter) shade(triangle int, at geom.Vec) color.RGBA {
	if p.isCap[triangle] { // unlit, so that it stands out from any side
		paint := p.capColor
		if p.paints != nil { // a cut is there to show where the colours lie
			paint = p.paints[triangle]
		}
		return lit(paint, 1-hatchDarkness*p.hatching(at), 0)
	}
	normal, paint, light := p.normalAt(triangle, at), p.colorOf(triangle), 1+depthFade*at.Z/(2*p.eye.Radius*p.eye.Scale)
	if paint.A < math.MaxUint8 {
		normal, paint = transparentLook(normal, paint)
	}
	shadow := p.shadows.shadowFraction(at, p.normals[triangle])
	key := (1 - shadow) * p.shadows.keyIntensity(normal)
	light *= ambient + keyPower*key + fillPower*max(0, normal.Dot(fillLight))
	return lit(paint, light, sheen*key*key+(1-shadow)*gloss*highlight(normal))
}

// normalAt interpolates the normals of a triangle's corners, in camera coordinates.
func (p *painter) normalAt(triangle int, at geom.Vec) geom.Vec {
	t, normals := &p.mesh.Triangles[triangle], p.smooth[3*triangle:][:3]
	from := func(corner geom.Vec) geom.Vec2 { return geom.V2(corner.X-at.X, corner.Y-at.Y) }
	a, b, c := from(p.projected[t[0]]), from(p.projected[t[1]]), from(p.projected[t[2]])
	sum := normals[0].Scale(math.Abs(b.Cross(c))).Add(normals[1].Scale(math.Abs(c.Cross(a)))).Add(normals[2].Scale(math.Abs(a.Cross(b))))
	return p.eye.View(sum.Unit())
}

// highlight returns the specular term, whose exponent is 32.
func highlight(normal geom.Vec) float64 {
	h := max(0, normal.Dot(halfVector))
	for range 5 {
		h *= h
	}
	return h
}

// transparentLook turns a back face's normal toward the eye, and makes a face more
// opaque the more obliquely it is seen.
func transparentLook(normal geom.Vec, c color.NRGBA) (geom.Vec, color.NRGBA) {
	if normal.Z < 0 {
		normal = normal.Neg()
	}
	alpha, slant := float64(c.A), 1-normal.Z
	c.A = uint8(alpha * (1 + rimOpacity*slant*slant*(1-alpha/math.MaxUint8)))
	return normal, c
}

// hatching is 1 on the slanted lines that mark a cut, and 0 between them.
func (p *painter) hatching(at geom.Vec) float64 {
	width := math.Sqrt2 * lineWidthFor(p.eye)
	off := math.Abs(math.Remainder(math.Floor(at.X)+math.Floor(at.Y), math.Round(hatchPitch*width)))
	return min(1, max(0, (width+1)/2-off))
}

// contrasting returns the colour of a cut through a part: red, or blue for a
// part of a warm colour. Each keeps a trace of its part, to tell neighbours apart.
func contrasting(c color.NRGBA) color.NRGBA {
	cut := color.NRGBA{R: 255, G: 76, B: 52}
	if isWarm := c.R >= c.G && int(c.R) > int(c.B)+40; isWarm {
		cut = color.NRGBA{R: 20, G: 140, B: 245}
	}
	mix := func(cut, part uint8) uint8 { return cut - cut/6 + part/6 }
	return color.NRGBA{mix(cut.R, c.R), mix(cut.G, c.G), mix(cut.B, c.B), max(c.A, 200)}
}

func lineShader(b *body, backdrop color.RGBA) raster.Shader {
	paint := b.color
	paint.A = math.MaxUint8
	line := lit(paint, lineBrightness, 0)
	isDark := max(paint.R, paint.G, paint.B) < darkThreshold
	if b.isTransparent() { // its lines are seen against the backdrop
		isDark = max(backdrop.R, backdrop.G, backdrop.B, math.MaxUint8-backdrop.A) < darkThreshold
	}
	if isDark {
		line = lit(paint, 1, lightLineWhite)
	}
	return func(int, geom.Vec) color.RGBA { return line }
}

// lit returns a colour under light, with a fraction of white mixed in.
func lit(c color.NRGBA, light, white float64) color.RGBA {
	alpha := float64(c.A)
	gain, base := light*(1-white)*alpha/math.MaxUint8, white*alpha+0.5
	channel := func(v uint8) uint8 { return uint8(min(int(c.A), max(0, int(float64(v)*gain+base)))) }
	return color.RGBA{channel(c.R), channel(c.G), channel(c.B), c.A}
}
