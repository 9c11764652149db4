package solid

import (
	"context"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
	"csg/internal/meshing/overlap"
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
	s := shape{tree: treeOf(polygons, partition.Options{Fill: partition.NonZero})}
	if m := faintlyCreasedMesh(p); m != nil {
		s.setMesh(len(m.Triangles), true, func(context.Context) (*facet.Mesh, error) { return m, nil })
	}
	return newShape(k, geom.BoxOf(p.Points...), s)
}

// faintlyCreasedMesh returns the mesh of a large polyhedron with many faint creases, as a
// sweep has whose tangents come from differences. A tree cannot tell where such planes
// cross, and would cut their faces into slivers, so these are better meshed on demand.
// It returns nil for any other, and for one that crosses itself, whose fill differs.
func faintlyCreasedMesh(p *polyhedron.Polyhedron) *facet.Mesh {
	const trianglesPerCrease = 20       // with fewer creases, the slivers are few too
	if 2*len(p.Points) < minLargeMesh { // a closed mesh has about two triangles for each point
		return nil
	}
	surface, base := facet.NewSurface(p.Points, p.Triangles()), geom.Tolerance(geom.BoxOf(p.Points...))
	if surface.Open || surface.Branched {
		return nil
	}
	if surface.CountCreases(tolerance.FaintCrease*base, tolerance.ClearCrease*base)*trianglesPerCrease < len(surface.Triangles) {
		return nil
	}
	m := surface.Faceted(tolerance.Flat * base)
	if slices.ContainsFunc(overlap.Classify(m), func(s overlap.State) bool { return s != overlap.Exposed }) {
		return nil
	}
	return m
}
