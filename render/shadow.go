// This file casts shadows. The model's visibility map is computed from the key light,
// and a point is in shadow if the light does not see it. Each pixel tests four points.

package render

import (
	"context"
	"image/color"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/draw/camera"
	"csg/internal/draw/raster"
	"csg/internal/draw/visibility"
	"csg/mesh"
	"csg/solid"
)

const (
	// terminatorCosine is the cosine between a normal and the key light at which that
	// light fades to nothing, in a picture with shadows. If it were zero, the facets of a
	// round side would show as jagged shadows where the side turns from the light.
	terminatorCosine    = 0.14
	groundShadowOpacity = 0.22 // how much a shadow darkens the ground
)

// pixelSamples are the offsets at which a pixel is tested for shadow, so that shadows have smooth edges.
var pixelSamples = [...]geom.Vec{{X: -0.125, Y: -0.375}, {X: 0.375, Y: -0.125}, {X: 0.125, Y: 0.375}, {X: -0.375, Y: 0.125}}

// shadows are what the key light does not reach. The zero value has none.
type shadows struct {
	lightMap *visibility.Map
	eye      *camera.Camera
	ground   []geom.Vec // the shadows of the model's vertices on the ground
}

// castShadows computes what the key light sees of the parts. Parts with a transparent
// colour cast no shadow.
func (s stage) castShadows(ctx context.Context, parts []Part, frame *geom.Box) (shadows, error) {
	points := verticesOf(s.bodies)
	toLight := s.eye.World(keyLight).Unit()
	right := s.eye.Up.Cross(toLight).Unit()
	light := camera.Camera{Right: right, Up: toLight.Cross(right), Back: toLight}.Aimed(points, false)
	opaque := slices.DeleteFunc(slices.Clone(parts), func(p Part) bool { return p.Color != color.NRGBA{} && p.Color.A < math.MaxUint8 })
	lightMap, err := visibilityOf(ctx, solid.Union(solidsOf(opaque)...), light)
	if frame != nil {
		points = append(points, points[0].With(2, frame.Min.Z)) // keeps the ground at one height in a series of pictures
	}
	return shadows{lightMap, s.eye, onGround(points, s.eye)}, err
}

// onGround projects points along the key light onto the ground, the horizontal plane
// through the lowest of them. It returns nil if the camera does not look down on the
// ground.
func onGround(points []geom.Vec, eye *camera.Camera) []geom.Vec {
	if eye.Back.Z <= 0 || eye.Up.Z < 0 {
		return nil
	}
	toLight, level := eye.World(keyLight), geom.BoxOf(points...).Min.Z
	fallen := make([]geom.Vec, len(points))
	for i, p := range points {
		fallen[i] = p.Sub(toLight.Scale((p.Z - level) / toLight.Z))
	}
	return fallen
}

// keyIntensity returns the key light on a face that is not in shadow. The normal is in
// camera coordinates.
func (s shadows) keyIntensity(normal geom.Vec) float64 {
	key := normal.Dot(keyLight)
	if s.lightMap != nil {
		key = (key - terminatorCosine) / (1 - terminatorCosine)
	}
	return max(0, key)
}

// shadowFraction returns how much of a pixel is in shadow, on a face with this normal.
func (s shadows) shadowFraction(at, normal geom.Vec) (fraction float64) {
	if s.lightMap == nil {
		return 0
	}
	const bias = 0.25 // in pixels above the face, so that it does not shadow itself
	middle := s.eye.Unproject(at)
	for _, sample := range pixelSamples {
		p := s.eye.Unproject(at.Add(sample))
		lift := bias/s.eye.Scale - p.Sub(middle).Dot(normal)
		if !s.lightMap.Sees(p.Add(normal.Scale(lift))) {
			fraction += 1.0 / float64(len(pixelSamples))
		}
	}
	return fraction
}

// layers returns the ground, which has the backdrop's colour and so shows only its shadow.
func (s shadows) layers(backdrop color.RGBA) []raster.Layer {
	if s.ground == nil {
		return nil
	}
	up := geom.Axis(2)
	flat := geom.Frame(s.eye.Right, up.Cross(s.eye.Right), up, geom.Vec{})
	toFlat, box := flat.Inverse(), geom.EmptyBox()
	for _, p := range s.ground {
		box.Include(toFlat.Point(p))
	}
	box = box.Grow(lineWidthFor(s.eye) / s.eye.Scale) // also downward, clear of the model's lowest lines
	floor := &mesh.Mesh{Triangles: [][3]int32{{0, 1, 3}, {0, 3, 2}}}
	for i := range 4 {
		floor.Vertices = append(floor.Vertices, flat.Point(box.Corner(i)))
	}
	return []raster.Layer{{Mesh: floor, Shader: func(_ int, at geom.Vec) color.RGBA {
		return darkened(backdrop, groundShadowOpacity*s.shadowFraction(at, up))
	}}}
}

// darkened lays black of some opacity over a colour.
func darkened(c color.RGBA, opacity float64) color.RGBA {
	rest := func(v uint8) uint8 { return uint8(float64(v)*(1-opacity) + 0.5) }
	return color.RGBA{rest(c.R), rest(c.G), rest(c.B), math.MaxUint8 - rest(math.MaxUint8-c.A)}
}
