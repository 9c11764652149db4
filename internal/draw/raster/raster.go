// Package raster draws triangles into an anti-aliased image, with a depth
// buffer. The image is the same with any number of threads.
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
	Glass         Layer   // blended over them in the order of its triangles, from either side; may be zero
}

// Draw returns the picture. Its only error is the context's.
func (s Scene) Draw(ctx context.Context) (*image.RGBA, error) {
	picture := image.NewRGBA(image.Rect(0, 0, s.Width, s.Height))
	var opaque, glass [][]facet
	parallel.Both(func() { opaque = s.sortIntoBands(s.Layers, false) }, func() { glass = s.sortIntoBands([]Layer{s.Glass}, true) })
	parallel.With(len(opaque), func(b *band, i int) {
		if ctx.Err() == nil {
			b.fill(s.Width, i*bandHeight, opaque[i])
			b.resolve(picture, s.Background, glass[i])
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

// A facet is one triangle of a projection.
type facet struct {
	*projection
	triangle int
}

func (f facet) corners() (a, b, c geom.Vec) {
	t := f.Mesh.Triangles[f.triangle]
	return f.vertices[t[0]], f.vertices[t[1]], f.vertices[t[2]]
}

// sortIntoBands lists for each band the facets that show and reach it.
func (s Scene) sortIntoBands(layers []Layer, twoSided bool) [][]facet {
	bands := make([][]facet, (s.Height+bandHeight-1)/bandHeight)
	for _, layer := range layers {
		if layer.Mesh == nil {
			continue
		}
		p := s.project(layer)
		for i := range layer.Mesh.Triangles {
			f := facet{p, i}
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
