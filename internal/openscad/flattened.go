package openscad

// A transform such as scale([1, 1, 0]) leaves a solid without volume. OpenSCAD keeps its
// faces, so it still counts in a hull and a Minkowski sum, by its convex hull, and in a
// projection, by its shadow. No tree can hold it, so a shape carries the solid and the
// map until one of those nodes takes them.

import (
	"csg/geom"
	"csg/solid"
)

// A flattened is a solid under a map that leaves no volume.
type flattened struct {
	solid solid.Solid
	by    geom.Affine
}

// flattenedBy returns the parts of s that have no volume after a map.
func (s shape) flattenedBy(m geom.Affine) (parts []flattened) {
	for _, f := range s.flattened {
		parts = append(parts, flattened{f.solid, f.by.Then(m)})
	}
	if m.Det() == 0 && s.solid != (solid.Solid{}) {
		parts = append(parts, flattened{s.solid, m})
	}
	return parts
}

func (list shapes) flattened() (parts []flattened) {
	for _, s := range list {
		parts = append(parts, s.flattened...)
	}
	return parts
}

// flatHull returns the convex hull of the parts, which may have no volume.
func flatHull(c *call, parts ...flattened) solid.Solid {
	var points []geom.Vec
	for _, f := range parts {
		mesh, err := f.solid.Mesh(c.ctx)
		if !c.check(err) || exceedsLimit(c, float64(len(points)+len(mesh.Vertices))) {
			return solid.Solid{}
		}
		for _, p := range mesh.Vertices {
			points = append(points, f.by.Point(p))
		}
	}
	return solid.HullOfPoints(points...)
}

// shadow depends only on the map's X and Y, so Z is replaced by one that keeps a volume.
func (f flattened) shadow() solid.Profile {
	m := f.by
	z := geom.V(m[0][0], m[0][1], m[0][2]).Cross(geom.V(m[1][0], m[1][1], m[1][2]))
	if z.Len() == 0 {
		return solid.Profile{}
	}
	z = z.Scale(1 / z.Len())
	m[2] = [4]float64{z.X, z.Y, z.Z}
	return f.solid.Transform(m).Silhouette()
}
