package render

import (
	"image/color"

	"csg/geom"
	"csg/internal/camera"
	"csg/internal/raster"
)

// The lights move with the camera: X is right, Y up and Z toward the eye.
var (
	keyLight  = geom.V(-0.48, 0.64, 0.6)
	fillLight = geom.V(0.6, -0.1, 0.794)
)

const (
	ambient   = 0.42
	keyPower  = 0.6
	fillPower = 0.2
	fading    = 0.2  // far points are this much darker than near ones, which tells parallel faces apart
	sheen     = 0.16 // the white that a face toward the key light gets, so that black parts show their form
	ink       = 0.24 // the brightness of lines
	darkest   = 70   // on a colour below this, dark lines would not show
	chalk     = 0.45 // the white in the lines that it gets instead
)

func surfaceShader(b body, eye *camera.Camera) raster.Shader {
	return func(triangle int, at geom.Vec) color.RGBA {
		normal := eye.View(b.normals[triangle])
		key := max(0, normal.Dot(keyLight))
		light := ambient + keyPower*key + fillPower*max(0, normal.Dot(fillLight))
		return lit(b.color, light*(1+fading*at.Z/(2*eye.Radius*eye.Scale)), sheen*key*key)
	}
}

func lineShader(b body) raster.Shader {
	line := lit(b.color, ink, 0)
	if max(b.color.R, b.color.G, b.color.B) < darkest {
		line = lit(b.color, 1, chalk)
	}
	return func(int, geom.Vec) color.RGBA { return line }
}

// lit returns a colour under light, with a share of white mixed in.
func lit(c color.NRGBA, light, white float64) color.RGBA {
	channel := func(v uint8) uint8 { return uint8(min(255, float64(v)*light*(1-white)+255*white+0.5)) }
	return color.RGBA{channel(c.R), channel(c.G), channel(c.B), 255}
}
