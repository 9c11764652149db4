package render

import (
	"cmp"

	"csg/geom"
	"csg/internal/draw/camera"
)

// camera returns the camera that frames the bodies as the options ask.
func (o Options) camera(bodies []body) *camera.Camera {
	points := verticesOf(bodies)
	framed := points
	if o.Frame != nil {
		framed = corners(*o.Frame)
	}
	eye := camera.Looking(o.view().Azimuth, o.view().Elevation).Aimed(framed, o.Perspective)
	if o.Frame != nil && o.Perspective {
		const eyeMargin = 1.1 // keeps the eye outside parts that extend beyond the frame
		eye.Distance = max(eye.Distance, eyeMargin*farthestDistance(points, eye.Target))
	}
	if o.Shadows && o.Style != Lines {
		framed = append(framed, onGround(framed, &eye)...)
	}
	width, height := o.size()
	eye = eye.Fitted(framed, width, height, cmp.Or(o.Zoom, 1))
	return &eye
}

func corners(b geom.Box) []geom.Vec {
	points := make([]geom.Vec, 8)
	for i := range points {
		points[i] = b.Corner(i)
	}
	return points
}

func farthestDistance(points []geom.Vec, from geom.Vec) (distance float64) {
	for _, p := range points {
		distance = max(distance, p.Sub(from).Len())
	}
	return distance
}

func verticesOf(bodies []body) (points []geom.Vec) {
	for _, b := range bodies {
		points = append(points, b.mesh.Vertices...)
	}
	return points
}
