package solid

import (
	"fmt"
	"strings"
	"sync"

	"csg/geom"
	"csg/internal/meshing/facet"
	"csg/internal/shape/repair"
	"csg/internal/shape/snap"
	"csg/mesh"
)

// FromMesh returns the solid that a mesh's maker meant. Its triangles need not
// share vertices, and its shells may overlap. Cracks and holes are closed,
// repeated facets dropped and flipped ones turned, as the repairs tell. Faces
// that are flat but for a file's rounding become exactly flat, and are flush
// with any face that they agree with to within that precision.
func FromMesh(m *mesh.Mesh) (Solid, Repairs) {
	solids, repairs := FromMeshes(m)
	return solids[0], repairs[0]
}

// FromMeshes is FromMesh for bodies that may share triangles, as the colours of one part do.
// They still share them exactly once their faces have been made flat.
func FromMeshes(meshes ...*mesh.Mesh) ([]Solid, []Repairs) {
	solids, repairs := make([]Solid, len(meshes)), make([]Repairs, len(meshes))
	var bodies []*facet.Surface
	var places []int // of the bodies among the meshes
	k, step, all := newKey("mesh"), 0.0, geom.EmptyBox()
	for i, m := range meshes {
		closed, done, err := closedSurface(m)
		if err != nil {
			solids[i] = failed(err)
			continue
		}
		bodies, places, repairs[i] = append(bodies, closed), append(places, i), done
		k, step, all = k.mesh(closed.Points, closed.Triangles), max(step, snap.Step(closed.Points)), all.Union(geom.BoxOf(closed.Points...))
	}
	group, flattened := k.sum(), sync.OnceValue(func() []*facet.Mesh { return repair.FlattenTogether(bodies, step) })
	for i, closed := range bodies {
		s := meshShape(len(closed.Triangles), func() *facet.Mesh { return flattened()[i] })
		s.uncertainty, s.written, s.group = snap.UncertainSteps*step, closed.Points, &group
		solids[places[i]] = newShape(newKey("body").key(group).count(i), geom.BoxOf(closed.Points...).Grow(repair.FlatteningMargin(all, step)), s)
	}
	return solids, repairs
}

func closedSurface(m *mesh.Mesh) (*facet.Surface, Repairs, error) {
	if err := firstError(finite("mesh", m.Vertices...), fewEnoughFaces("mesh", float64(len(m.Triangles)))); err != nil {
		return nil, Repairs{}, err
	}
	for i, t := range m.Triangles {
		if min(t[0], t[1], t[2]) < 0 || int(max(t[0], t[1], t[2])) >= len(m.Vertices) {
			return nil, Repairs{}, badArgument("mesh", "has %d vertices, but triangle %d names %v", len(m.Vertices), i, t)
		}
	}
	closed, repairs, err := repair.Close(m.Vertices, m.Triangles)
	if err != nil {
		return nil, Repairs{}, badArgument("mesh", "%v", err)
	}
	return closed, Repairs(repairs), nil
}

// Repairs counts what FromMesh has repaired.
type Repairs struct {
	Cracks    int // corners moved onto a neighbour's
	Repeats   int // facets dropped
	Flipped   int // facets turned over to agree with their neighbours
	Holes     int // holes closed
	InsideOut int // whole shells turned over
	Backs     int // facets dropped because they were the backs of two-sided faces
	Sheets    int // surfaces left out because they enclose nothing
}

// String lists the repairs in words. It is empty if there were none.
func (r Repairs) String() string {
	var done []string
	add := func(count int, format, noun string) {
		if count > 1 {
			noun += "s"
		}
		if count > 0 {
			done = append(done, fmt.Sprintf(format, count, noun))
		}
	}
	add(r.Backs, "dropped %d %s on the back of two-sided faces", "facet")
	add(r.Cracks, "joined %d %s that nearly met", "corner")
	add(r.Repeats, "dropped %d repeated %s", "facet")
	add(r.Flipped, "turned %d %s over", "facet")
	add(r.Holes, "closed %d %s", "hole")
	add(r.InsideOut, "turned %d %s right side out", "shell")
	add(r.Sheets, "left out %d %s without thickness", "sheet")
	return strings.Join(done, ", ")
}
