// Package camera says where the eye is, and maps space into a picture.
package camera

import "csg/geom"

const (
	fillFraction = 0.88 // the fraction of the picture's width or height that a fitted model takes
	eyeDistance  = 3.5  // from a fitted model's centre to an eye in perspective, in radii of the model
)

// A Camera is a parallel or a perspective projection.
type Camera struct {
	Right, Up, Back geom.Vec // unit vectors; Back points from Target to the eye
	Target          geom.Vec // the middle of the model
	Distance        float64  // from Target to the eye, or 0 for a parallel projection
	Radius          float64  // of a ball about Target that holds the model

	Scale         float64   // pixels per millimetre at Target
	Origin        geom.Vec2 // where Target is in the picture
	Width, Height float64   // in pixels
}

// Looking returns a parallel camera that maps a millimetre to a pixel. The azimuth is
// in degrees from the front (−Y) toward +X, and the elevation in degrees above the
// horizon.
func Looking(azimuth, elevation float64) Camera {
	sinA, cosA := geom.SinCos(azimuth)
	sinE, cosE := geom.SinCos(elevation)
	right, back := geom.V(cosA, sinA, 0), geom.V(sinA*cosE, -cosA*cosE, sinE)
	return Camera{Right: right, Up: back.Cross(right), Back: back, Scale: 1}
}

// Aimed returns the camera aimed at the middle of the points. In perspective
// its eye is well clear of them.
func (c Camera) Aimed(points []geom.Vec, perspective bool) Camera {
	box := geom.BoxOf(points...)
	c.Target, c.Radius, c.Distance = box.Center(), box.Size().Len()/2, 0
	if perspective {
		c.Distance = eyeDistance * c.Radius
	}
	return c
}

// Fitted returns the camera that fills a picture with the points, and then
// enlarges them by zoom about the picture's middle.
func (c Camera) Fitted(points []geom.Vec, width, height int, zoom float64) Camera {
	c.Scale, c.Origin = 1, geom.Vec2{}
	seen := geom.EmptyBox()
	for _, p := range points {
		seen.Include(c.Project(p))
	}
	c.Width, c.Height = float64(width), float64(height)
	c.Scale = zoom * fillFraction * min(c.Width/seen.Size().X, c.Height/seen.Size().Y)
	c.Origin = geom.V2(c.Width/2-c.Scale*seen.Center().X, c.Height/2-c.Scale*seen.Center().Y)
	return c
}

// View converts a direction from world coordinates to the camera's: its components
// along Right, Up and Back.
func (c *Camera) View(v geom.Vec) geom.Vec {
	return geom.V(v.Dot(c.Right), v.Dot(c.Up), v.Dot(c.Back))
}

// World undoes View.
func (c *Camera) World(v geom.Vec) geom.Vec {
	return c.Right.Scale(v.X).Add(c.Up.Scale(v.Y)).Add(c.Back.Scale(v.Z))
}

// Project maps a point in front of the eye into the picture: X runs right and Y down,
// in pixels, and Z grows toward the eye. Lines stay straight, and planes flat.
func (c *Camera) Project(p geom.Vec) geom.Vec {
	v := c.View(p.Sub(c.Target))
	if c.Distance > 0 {
		v = v.Scale(c.Distance / (c.Distance - v.Z))
	}
	v = v.Scale(c.Scale)
	return geom.V(c.Origin.X+v.X, c.Origin.Y-v.Y, v.Z)
}

// Unproject undoes Project.
func (c *Camera) Unproject(at geom.Vec) geom.Vec {
	v := geom.V(at.X-c.Origin.X, c.Origin.Y-at.Y, at.Z).Scale(1 / c.Scale)
	if c.Distance > 0 {
		v = v.Scale(c.Distance / (c.Distance + v.Z))
	}
	return c.Target.Add(c.World(v))
}

// ToEye returns the direction from a point to the eye. It is not normalised.
func (c *Camera) ToEye(from geom.Vec) geom.Vec {
	if c.Distance == 0 {
		return c.Back
	}
	return c.Target.Sub(from).Add(c.Back.Scale(c.Distance))
}

// IsInFront reports whether the eye is in front of a plane.
func (c *Camera) IsInFront(h geom.Plane) bool {
	if c.Distance == 0 {
		return h.Normal.Dot(c.Back) > 0
	}
	return h.Distance(c.Target)+c.Distance*h.Normal.Dot(c.Back) > 0
}

// Frustum returns the four side planes of the view frustum, widened by a margin in
// pixels. What is in front of any of them is out of view.
func (c *Camera) Frustum(margin float64) []geom.Plane {
	left, right, top, bottom := -margin, c.Width+margin, -margin, c.Height+margin
	corners := [...]geom.Vec{geom.V(left, top, 0), geom.V(left, bottom, 0), geom.V(right, bottom, 0), geom.V(right, top, 0)}
	planes := make([]geom.Plane, len(corners))
	for i, corner := range corners {
		from, to := c.Unproject(corner), c.Unproject(corners[(i+1)%len(corners)])
		planes[i] = geom.PlaneThrough(from, to.Sub(from).Unit().Cross(c.ToEye(from).Unit()))
	}
	return planes
}
