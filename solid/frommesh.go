package solid

import (
	"fmt"
	"strings"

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
	if err := firstError(finite("mesh", m.Vertices...), fewEnoughFaces("mesh", float64(len(m.Triangles)))); err != nil {
		return failed(err), Repairs{}
	}
	for i, t := range m.Triangles {
		if min(t[0], t[1], t[2]) < 0 || int(max(t[0], t[1], t[2])) >= len(m.Vertices) {
			return refuse("mesh", "has %d vertices, but triangle %d names %v", len(m.Vertices), i, t), Repairs{}
		}
	}
	closed, repairs, err := repair.Close(m.Vertices, m.Triangles)
	if err != nil {
		return refuse("mesh", "%v", err), Repairs{}
	}
	k := newKey("mesh").mesh(closed.Points, closed.Triangles)
	box := geom.BoxOf(closed.Points...)
	step := snap.Step(closed.Points)
	s := meshShape(len(closed.Triangles), func() *facet.Mesh { return repair.Flatten(closed, step) })
	s.uncertainty, s.written = snap.UncertainSteps*step, closed.Points
	return newShape(k, box.Grow(repair.FlatteningMargin(box, step)), s), Repairs(repairs)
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
