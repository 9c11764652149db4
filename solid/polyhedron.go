package solid

import (
	"context"

	"csg/geom"
	"csg/internal/shape/polyhedron"
	"csg/partition"
)

// Polyhedron returns the solid within faces that index the points. They must
// close, and may wind either way, and be concave or a little bent. Where they
// cross each other, a part that has turned inside out is solid too.
func Polyhedron(points []geom.Vec, faces [][]int) Solid {
	if err := firstError(finite("points", points...), fewEnoughFaces("faces", float64(len(faces))), inRange(faces, len(points))); err != nil {
		return failed(err)
	}
	p := polyhedron.New(points, faces)
	rim, open := p.Hole(p.OpenEdges())
	if open {
		p.Align()
		rim, open = p.Hole(p.OpenEdges())
	}
	if open {
		a, b := p.Points[rim.From], p.Points[rim.To]
		return refuse("faces", "are not closed: the edge from [%g, %g, %g] to [%g, %g, %g] is open", a.X, a.Y, a.Z, b.X, b.Y, b.Z)
	}
	if p.FaceOutward() == 0 {
		return refuse("faces", "enclose nothing")
	}
	return enclosedBy(p)
}

func inRange(faces [][]int, points int) error {
	for i, face := range faces {
		for _, index := range face {
			if index < 0 || index >= points {
				return badArgument("faces", "must index the %d points from 0, but face %d has %d", points, i, index)
			}
		}
	}
	return nil
}

// enclosedBy takes a closed polyhedron that faces outward.
func enclosedBy(p *polyhedron.Polyhedron) Solid {
	k := newKey("polyhedron").count(len(p.Points))
	for _, point := range p.Points {
		k = k.vec(point)
	}
	for _, face := range p.Faces {
		k = k.count(len(face))
		for _, index := range face {
			k = k.count(int(index))
		}
	}
	polygons := func(context.Context) ([][]geom.Vec, error) { return p.Polygons(), nil }
	return newShape(k, geom.BoxOf(p.Points...), shape{tree: treeOf(polygons, partition.Options{Fill: partition.NonZero})})
}
