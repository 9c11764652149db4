package render

import "csg/geom"

const (
	azimuth   = 35   // degrees from the front toward the right
	elevation = 30   // degrees above the horizon
	filled    = 0.88 // the share of the picture's width or height that the model takes
)

// A camera is a parallel projection.
type camera struct {
	right, up, back geom.Vec // unit vectors; back points at the eye
	picture         geom.Vec // width and height
	centre          geom.Vec // of the model, along right, up and back
	scale           float64  // pixels for a millimetre
	depth           float64  // of the model, in pixels
}

// frame returns the camera that fits the bodies into a picture.
func frame(bodies []body, width, height int) camera {
	sinA, cosA := geom.SinCos(azimuth)
	sinE, cosE := geom.SinCos(elevation)
	c := camera{right: geom.V(cosA, sinA, 0), back: geom.V(sinA*cosE, -cosA*cosE, sinE)}
	c.up = c.back.Cross(c.right)
	seen := geom.EmptyBox()
	for _, b := range bodies {
		for _, v := range b.mesh.Vertices {
			seen.Include(c.view(v))
		}
	}
	c.picture, c.centre = geom.V(float64(width), float64(height), 0), seen.Center()
	c.scale = filled * min(c.picture.X/seen.Size().X, c.picture.Y/seen.Size().Y)
	c.depth = c.scale * seen.Size().Z
	return c
}

// view returns v along right, up and back.
func (c camera) view(v geom.Vec) geom.Vec { return geom.V(v.Dot(c.right), v.Dot(c.up), v.Dot(c.back)) }

func (c camera) project(p geom.Vec) geom.Vec {
	v := c.view(p).Sub(c.centre).Scale(c.scale)
	return geom.V(v.X, -v.Y, v.Z).Add(c.picture.Scale(0.5))
}
