// Package raster draws triangles into an anti-aliased image, with a depth
// buffer. The image is the same with any number of threads.
package raster

import (
	"context"
	"image"
	"image/color"
	"runtime"
	"sync"
	"sync/atomic"

	"csg/geom"
	"csg/mesh"
)

// A Camera maps a point into the picture: X runs right and Y down, in pixels,
// and Z grows toward the eye.
type Camera func(geom.Vec) geom.Vec

// A Shader gives the colour of a mesh's triangle at a point of the picture.
// Several goroutines call it at once.
type Shader func(triangle int, at geom.Vec) color.RGBA

// A Layer is opaque triangles, which show only from their outer side.
type Layer struct {
	Mesh   *mesh.Mesh
	Shader Shader
}

// A Scene is all that one picture shows.
type Scene struct {
	Width, Height int
	Camera        Camera
	Background    color.RGBA
	Layers        []Layer // the earlier wins where two are equally near
}

// Draw returns the picture. Its only error is the context's.
func (s Scene) Draw(ctx context.Context) (*image.RGBA, error) {
	picture := image.NewRGBA(image.Rect(0, 0, s.Width, s.Height))
	bands := s.sortIntoBands()
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(bands)) {
		workers.Go(func() {
			b := newBand(s.Width)
			for i := int(next.Add(1) - 1); i < len(bands) && ctx.Err() == nil; i = int(next.Add(1) - 1) {
				b.fill(i*bandHeight, bands[i])
				b.resolve(picture, s.Background)
			}
		})
	}
	workers.Wait()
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

// sortIntoBands lists for each band the facets that face the eye and reach it.
func (s Scene) sortIntoBands() [][]facet {
	bands := make([][]facet, (s.Height+bandHeight-1)/bandHeight)
	for _, layer := range s.Layers {
		p := s.project(layer)
		for i := range layer.Mesh.Triangles {
			f := facet{p, i}
			if a, b, c := f.corners(); b.Sub(a).Cross(c.Sub(a)).Z < 0 { // Y runs down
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
