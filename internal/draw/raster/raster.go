// Package raster draws triangles into an anti-aliased image, with a depth buffer.
//
// The picture is divided into bands of a few rows, and each triangle is listed in the
// bands that it overlaps. A band is drawn in four steps. Scan conversion finds the
// nearest opaque triangle at each of a pixel's nine samples. The samples are then
// shaded, about once for each triangle in a pixel. Transparent triangles are blended
// over them in the order given, and last the samples of each pixel are averaged. Bands
// are independent, so the image is the same with any number of threads.
package raster

import (
	"context"
	"image"
	"image/color"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/mesh"
)

// A Camera maps a point into the picture: X runs right and Y down, in pixels,
// and Z grows toward the eye.
type Camera func(geom.Vec) geom.Vec

// A Shader gives the premultiplied colour of a mesh's triangle at a point of the picture.
// Several goroutines call it at once.
type Shader func(triangle int, at geom.Vec) color.RGBA

// A Layer is triangles and their colours.
type Layer struct {
	Mesh   *mesh.Mesh
	Shader Shader
}

// A Scene is all that one picture shows.
type Scene struct {
	Width, Height int
	Camera        Camera
	Background    color.RGBA
	Layers        []Layer // opaque, and seen only from outside; the earlier wins where two are equally near
	Transparent   Layer   // blended over them in the order of its triangles, from either side; may be zero
}

// Draw returns the picture. Its only error is the context's.
func (s Scene) Draw(ctx context.Context) (*image.RGBA, error) {
	picture := image.NewRGBA(image.Rect(0, 0, s.Width, s.Height))
	var opaque, transparent [][]primitive
	parallel.Both(func() { opaque = s.sortIntoBands(s.Layers, false) }, func() { transparent = s.sortIntoBands([]Layer{s.Transparent}, true) })
	parallel.With(len(opaque), func(b *band, i int) {
		if ctx.Err() == nil {
			b.fill(s.Width, i*bandHeight, opaque[i])
			b.resolve(picture, s.Background, transparent[i])
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return picture, nil
}

// A projection is a layer, with its vertices in the picture.
type projection struct {
	Layer
	vertices []geom.Vec
}

// A primitive is one triangle of a projected layer.
type primitive struct {
	*projection
	triangle int
}

func (f primitive) corners() (a, b, c geom.Vec) {
	t := f.Mesh.Triangles[f.triangle]
	return f.vertices[t[0]], f.vertices[t[1]], f.vertices[t[2]]
}

// sortIntoBands lists for each band the triangles that overlap it. Unless twoSided is
// set, it culls those that face away from the eye.
func (s Scene) sortIntoBands(layers []Layer, twoSided bool) [][]primitive {
	bands := make([][]primitive, (s.Height+bandHeight-1)/bandHeight)
	for _, layer := range layers {
		if layer.Mesh == nil {
			continue
		}
		p := s.project(layer)
		for i := range layer.Mesh.Triangles {
			f := primitive{p, i}
			if a, b, c := f.corners(); twoSided || b.Sub(a).Cross(c.Sub(a)).Z < 0 { // Y runs down
				from, to := samplesBetween(min(a.Y, b.Y, c.Y), max(a.Y, b.Y, c.Y), 0, s.Height*grid)
				for band := from / bandRows; from < to && band*bandRows < to; band++ {
					bands[band] = append(bands[band], f)
				}
			}
		}
	}
	return bands
}

func (s Scene) project(layer Layer) *projection {
	p := &projection{layer, make([]geom.Vec, len(layer.Mesh.Vertices))}
	for i, v := range layer.Mesh.Vertices {
		p.vertices[i] = s.Camera(v)
	}
	return p
}
