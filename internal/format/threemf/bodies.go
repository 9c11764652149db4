package threemf

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"csg/geom"
	"csg/internal/format/meshfile"
	"csg/internal/meshing/weld"
	"csg/mesh"
)

// A paintedMesh has a colour for each triangle, which may be the zero value.
type paintedMesh struct {
	mesh.Mesh
	colors []color.NRGBA
}

// divide makes the mesh the content of an object: a member for each of a slicer's volumes, or
// for each colour, or else the whole of it in the colour of its first triangle.
func (m *paintedMesh) divide(object *meshfile.Assembly, volumes []piece, slicer *slicerSettings) error {
	if len(m.Triangles) == 0 {
		return nil
	} else if len(volumes) > 1 || len(volumes) == 1 && volumes[0].role != printed {
		return m.divideByVolumes(object, volumes, slicer)
	} else if len(volumes) == 1 {
		object.Color = cmp.Or(slicer.colorOf(volumes[0].filament), object.Color)
	}
	if !m.hasBodies() {
		object.Mesh, object.Color = &m.Mesh, cmp.Or(object.Color, m.colors[0])
		return nil
	}
	var order []color.NRGBA
	triangles := map[color.NRGBA][][3]int32{}
	for i, c := range m.colors {
		if triangles[c] == nil {
			order = append(order, c)
		}
		triangles[c] = append(triangles[c], m.Triangles[i])
	}
	for _, c := range order {
		body := meshfile.Submesh(m.Vertices, triangles[c])
		body.Color, object.Bodies = c, append(object.Bodies, body.Mesh)
		object.Add(body)
	}
	return nil
}

func (m *paintedMesh) divideByVolumes(object *meshfile.Assembly, volumes []piece, slicer *slicerSettings) error {
	next := int32(0)
	for _, v := range volumes {
		if v.first < next || v.last < v.first || int(v.last) >= len(m.Triangles) {
			return fmt.Errorf("the slicer's volume of triangles %d to %d does not fit this object", v.first, v.last)
		}
		next = v.last + 1
		body := meshfile.Submesh(m.Vertices, m.Triangles[v.first:next])
		if slicer.filaments == nil {
			body.Color = m.colors[v.first]
		}
		if v.role == printed {
			object.Bodies = append(object.Bodies, body.Mesh)
		}
		slicer.add(object, v, meshfile.Member{Assembly: body, Place: geom.Identity()})
	}
	return nil
}

// hasBodies reports whether there are several colours, and each shell has just one and is no
// cavity. Otherwise the colours are paint on a surface, and say nothing of what lies below it.
func (m *paintedMesh) hasBodies() bool {
	if !slices.ContainsFunc(m.colors, func(c color.NRGBA) bool { return c != m.colors[0] }) {
		return false
	}
	shells := weld.Shells(len(m.Vertices), m.Triangles)
	colors, volumes := map[int32]color.NRGBA{}, map[int32]float64{}
	for i, t := range m.Triangles {
		shell := shells.Find(t[0])
		if c, known := colors[shell]; known && c != m.colors[i] {
			return false
		}
		a, b, c := m.Corners(i)
		colors[shell], volumes[shell] = m.colors[i], volumes[shell]+a.Sub(m.Vertices[shell]).Dot(b.Sub(a).Cross(c.Sub(a)))
	}
	for _, volume := range volumes {
		if volume <= 0 {
			return false
		}
	}
	return true
}
