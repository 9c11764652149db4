package model

import (
	"context"
	"fmt"

	"csg/geom"
	"csg/internal/base/appearance"
	"csg/internal/base/diag"
	"csg/internal/format/part"
	"csg/mesh"
	"csg/solid"
)

// negligibleBody is the fraction of a part's volume below which a colour is left out of a
// file that cannot resolve it.
const negligibleBody = 1e-6

// Bodies returns a mesh for each colour of the first part, for a file whose units and axes
// the frame gives. It rounds after that change, since rounding again could open a surface.
func (m *Model) Bodies(ctx context.Context, frame geom.Affine) (bodies []part.Body, _ error) {
	exact, err := m.Parts[0].Solid.ColorBodies(ctx)
	if err != nil || len(exact) == 0 {
		return nil, m.unmeshed(err)
	}
	whole, err := m.surface(ctx)
	if err != nil {
		return nil, m.unmeshed(err)
	}
	if len(exact) == 1 { // all other colours may have been cut away
		exact = []solid.ColorBody{{Color: exact[0].Color, Mesh: whole}}
	}
	for _, b := range exact {
		if rounded, err := m.roundedIn(ctx, frame, b.Mesh); err == nil {
			bodies = append(bodies, part.Body{Color: b.Color, Mesh: rounded})
		} else if len(exact) == 1 || b.Mesh.Volume() > negligibleBody*whole.Volume() {
			return nil, err
		}
	}
	return bodies, nil
}

func (m *Model) roundedIn(ctx context.Context, frame geom.Affine, exact *mesh.Mesh) (*mesh.Mesh, error) {
	if frame == geom.Identity() && exact == m.exact {
		return m.Mesh(ctx)
	}
	mapped := &mesh.Mesh{Vertices: make([]geom.Vec, len(exact.Vertices)), Triangles: exact.Triangles}
	for i, v := range exact.Vertices {
		mapped.Vertices[i] = frame.Point(v)
	}
	return m.rounded(mapped, nil)
}

// ColorInfo is how much of a part has one colour.
type ColorInfo struct {
	Color  string  `json:"color"` // as that of PartInfo
	Volume float64 `json:"volume"`
}

// colorInfos is empty, but not nil, if the first part is a profile or has no colour.
func (m *Model) colorInfos(ctx context.Context) ([]ColorInfo, error) {
	infos := []ColorInfo{}
	bodies, err := m.Parts[0].Solid.ColorBodies(ctx)
	if err != nil {
		return nil, m.fault(err, "")
	}
	for _, b := range bodies {
		if name := appearance.Hex(b.Color); name != "" {
			infos = append(infos, ColorInfo{name, b.Mesh.Volume()})
		}
	}
	return infos, nil
}

// WarnOfContact warns of the first two parts that share a face or overlap. A slicer takes
// them for objects of their own, and puts each on the bed.
func (m *Model) WarnOfContact(ctx context.Context) error {
	if len(m.Parts) < 2 {
		return nil
	}
	boxes, err := m.boxes(ctx)
	if err != nil {
		return m.fault(err, "")
	}
	for i, later := range m.Parts {
		for j, earlier := range m.Parts[:i] {
			if boxes[i].Grow(geom.Tolerance(boxes[i])).Intersect(boxes[j]).IsEmpty() {
				continue
			}
			if touch, err := areInContact(ctx, earlier.Solid, later.Solid); err != nil {
				return m.fault(err, "")
			} else if touch {
				return m.warnLate(diag.Diagnostic{
					Place:   later.Place,
					Message: fmt.Sprintf("%q rests on or in %q, but a slicer will pull these two objects apart", later.Name, earlier.Name),
					Hint:    `to print them as one, export their union, which keeps its colours: export a.color("navy") + b.color("white")`,
				})
			}
		}
	}
	return nil
}

// areInContact reports whether the union of two solids has less surface than they have apart.
func areInContact(ctx context.Context, a, b solid.Solid) (bool, error) {
	const leastContact = 1e-7 // of the area, which is far above the error of its sum
	var areas [3]float64
	for i, s := range []solid.Solid{a, b, a.Union(b)} {
		surface, err := s.Mesh(ctx)
		if err != nil {
			return false, err
		}
		areas[i] = surface.Area()
	}
	return areas[0]+areas[1]-areas[2] > leastContact*areas[2], nil
}
