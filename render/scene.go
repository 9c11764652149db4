package render

import (
	"image/color"

	"csg/geom"
	"csg/internal/raster"
	"csg/mesh"
)

var (
	background = color.RGBA{246, 247, 249, 255}
	palette    = []color.NRGBA{
		{104, 160, 214, 255}, {240, 170, 80, 255}, {120, 188, 136, 255},
		{222, 118, 110, 255}, {166, 142, 208, 255}, {176, 184, 192, 255},
	}
)

// A body is a part that is ready to draw.
type body struct {
	mesh    *mesh.Mesh
	normals []geom.Vec // of its triangles
	color   color.NRGBA
}

func newBody(m *mesh.Mesh, c color.NRGBA) body {
	normals := make([]geom.Vec, len(m.Triangles))
	for i := range normals {
		normals[i] = m.Normal(i)
	}
	return body{m, normals, c}
}

func sceneOf(bodies []body, options Options) raster.Scene {
	eye := options.camera(bodies)
	width, height := options.size()
	scene := raster.Scene{Width: width, Height: height, Camera: eye.Project, Background: background}
	for _, b := range bodies {
		scene.Layers = append(scene.Layers,
			raster.Layer{Mesh: b.mesh, Shader: surfaceShader(b, eye)},
			raster.Layer{Mesh: ribbons(featureEdges(b, eye), eye), Shader: lineShader(b)})
	}
	return scene
}
