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
	// dusk is the cosine at which key light ends in a picture with shadows. At zero,
	// the shadows of a round side's facets would show where it turns from the light.
	dusk       = 0.14
	groundTone = 0.22 // how much a shadow darkens the ground
)

// pixelSamples are where a pixel asks for light, so that shadows have smooth edges.
var pixelSamples = [...]geom.Vec{{X: -0.125, Y: -0.375}, {X: 0.375, Y: -0.125}, {X: 0.125, Y: 0.375}, {X: -0.375, Y: 0.125}}

// shadows are what the key light does not reach. The zero value has none.
type shadows struct {
	sight  *visibility.Sight
	eye    *camera.Camera
	ground []geom.Vec // the points where the model's corners fall on it
}

// castShadows looks at the parts from the light. See-through colours let it pass.
func (s stage) castShadows(ctx context.Context, parts []Part, frame *geom.Box) (shadows, error) {
	points := verticesOf(s.bodies)
	toLight := s.eye.World(keyLight).Unit()
	right := s.eye.Up.Cross(toLight).Unit()
	light := camera.Camera{Right: right, Up: toLight.Cross(right), Back: toLight}.Aimed(points, false)
	opaque := slices.DeleteFunc(slices.Clone(parts), func(p Part) bool { return p.Color != color.NRGBA{} && p.Color.A < math.MaxUint8 })
	sight, err := sightOf(ctx, solid.Union(solidsOf(opaque)...), light)
	if frame != nil {
		points = append(points, points[0].With(2, frame.Min.Z)) // which keeps the ground steady
	}
	return shadows{sight, s.eye, onGround(points, s.eye)}, err
}

// onGround returns the shadows of points on the level of the lowest, or nothing
// if the camera does not look down on it.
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

// keyOn returns the key light on an unshaded face, whose normal is as the camera sees it.
func (s shadows) keyOn(normal geom.Vec) float64 {
	key := normal.Dot(keyLight)
	if s.sight != nil {
		key = (key - dusk) / (1 - dusk)
	}
	return max(0, key)
}

// share returns how much of a pixel is in shadow, on a face with this normal.
func (s shadows) share(at, normal geom.Vec) (share float64) {
	if s.sight == nil {
		return 0
	}
	middle := s.eye.Unproject(at)
	for _, sample := range pixelSamples {
		p := s.eye.Unproject(at.Add(sample))
		lift := 0.25/s.eye.Scale - p.Sub(middle).Dot(normal) // to just above the face
		if !s.sight.Sees(p.Add(normal.Scale(lift))) {
			share += 1.0 / float64(len(pixelSamples))
		}
	}
	return share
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
		return darkened(backdrop, groundTone*s.share(at, up))
	}}}
}

// darkened lays black of some opacity over a colour.
func darkened(c color.RGBA, opacity float64) color.RGBA {
	rest := func(v uint8) uint8 { return uint8(float64(v)*(1-opacity) + 0.5) }
	return color.RGBA{rest(c.R), rest(c.G), rest(c.B), math.MaxUint8 - rest(math.MaxUint8-c.A)}
}
