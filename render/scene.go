package render

import (
	"context"
	"image/color"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/draw/camera"
	"csg/internal/draw/depthsort"
	"csg/internal/draw/raster"
	"csg/mesh"
)

// A stage is the bodies and the camera that looks at them.
type stage struct {
	bodies  []body
	eye     *camera.Camera
	frustum []geom.Plane // the planes around what is in view

	shadows shadows
}

func newStage(bodies []body, options Options) stage {
	for i := range bodies {
		bodies[i].applyOptions(options)
	}
	eye := options.camera(bodies)
	return stage{bodies: bodies, eye: eye, frustum: eye.Frustum(2 * lineWidthFor(eye))}
}

// scene returns the opaque bodies and all lines as layers for the depth buffer,
// and the transparent bodies as one layer in back-to-front order.
func (s stage) scene(ctx context.Context, background color.RGBA) (raster.Scene, error) {
	scene := raster.Scene{Width: int(s.eye.Width), Height: int(s.eye.Height), Camera: s.eye.Project, Background: background}
	var transparent []depthsort.Solid
	var transparentShaders []raster.Shader
	for i := range s.bodies {
		b := &s.bodies[i]
		shown, err := s.shown(ctx, b)
		if err != nil {
			return scene, err
		}
		var shader raster.Shader
		var lines *mesh.Mesh
		parallel.Both(func() { shader = s.surfaceShader(b, shown) }, func() { lines = lineQuads(featureEdges(b, shown, s.eye), s.eye) })
		scene.Layers = append(scene.Layers, raster.Layer{Mesh: lines, Shader: lineShader(b, background)})
		if b.isTransparent() {
			sorted, err := b.withTree(ctx)
			if err != nil {
				return scene, err
			}
			transparent, transparentShaders = append(transparent, sorted), append(transparentShaders, shader)
		} else {
			scene.Layers = append(scene.Layers, selection(b.mesh, shown, shader))
		}
	}
	scene.Layers = append(scene.Layers, s.shadows.layers(background)...)
	var err error
	scene.Transparent, err = s.backToFront(ctx, transparent, transparentShaders)
	return scene, err
}

// shown marks the triangles that may show: those in view that face the eye or are transparent.
func (s stage) shown(ctx context.Context, b *body) ([]bool, error) {
	shown, err := s.inView(ctx, b)
	for i := range shown {
		shown[i] = shown[i] && (b.isTransparent() || b.isFacing(i, s.eye))
	}
	return shown, err
}

func (s stage) inView(ctx context.Context, b *body) ([]bool, error) {
	for _, plane := range s.frustum {
		if slices.ContainsFunc(b.mesh.Vertices, func(v geom.Vec) bool { return plane.Distance(v) > 0 }) {
			culled, err := b.withTree(ctx)
			if err != nil {
				return nil, err
			}
			return depthsort.InView(ctx, culled, s.frustum)
		}
	}
	return slices.Repeat([]bool{true}, len(b.mesh.Triangles)), nil
}

// selection returns the layer of a mesh's chosen triangles.
func selection(m *mesh.Mesh, chosen []bool, shader raster.Shader) raster.Layer {
	triangles, sources := make([][3]int32, 0, len(chosen)/2), make([]int, 0, len(chosen)/2)
	for i, isChosen := range chosen {
		if isChosen {
			triangles, sources = append(triangles, m.Triangles[i]), append(sources, i)
		}
	}
	return raster.Layer{
		Mesh:   &mesh.Mesh{Vertices: m.Vertices, Triangles: triangles},
		Shader: func(triangle int, at geom.Vec) color.RGBA { return shader(sources[triangle], at) },
	}
}

// backToFront returns one layer of all the solids, in their trees' order.
func (s stage) backToFront(ctx context.Context, solids []depthsort.Solid, shaders []raster.Shader) (raster.Layer, error) {
	type source struct{ solid, triangle int32 }
	var sources []source
	m := &mesh.Mesh{}
	err := depthsort.BackToFront(ctx, solids, s.eye, s.frustum, func(f depthsort.Fragment) {
		first := int32(len(m.Vertices))
		for i, c := range f.Polygon {
			m.Vertices = append(m.Vertices, c.Point)
			if last := first + int32(i); i >= 2 {
				m.Triangles, sources = append(m.Triangles, [3]int32{first, last - 1, last}), append(sources, source{f.Solid, f.Triangle})
			}
		}
	})
	return raster.Layer{Mesh: m, Shader: func(triangle int, at geom.Vec) color.RGBA {
		return shaders[sources[triangle].solid](int(sources[triangle].triangle), at)
	}}, err
}
