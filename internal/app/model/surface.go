package model

import (
	"cmp"
	"context"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/meshing/weld"
	"csg/mesh"
	"csg/script"
	"csg/solid"
)

// surface returns the union of the solids, not yet rounded. Parts that lie apart
// are meshed apart, so that a change to one leaves the others' meshes in a cache.
func (m *Model) surface(ctx context.Context) (_ *mesh.Mesh, err error) {
	if m.exact == nil {
		m.exact, err = m.buildSurface(ctx)
	}
	return m.exact, err
}

func (m *Model) buildSurface(ctx context.Context) (*mesh.Mesh, error) {
	clusters, err := m.clusters(ctx)
	if err != nil {
		return nil, err
	}
	meshes, errs := make([]*mesh.Mesh, len(clusters)), make([]error, len(clusters))
	parallel.For(len(clusters), func(i int) { meshes[i], errs[i] = clusters[i].Mesh(ctx) })
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	return concatMeshes(meshes), nil
}

// clusters returns the unions of the parts whose boxes meet.
func (m *Model) clusters(ctx context.Context) ([]solid.Solid, error) {
	if len(m.Parts) == 1 {
		return []solid.Solid{m.union}, nil
	}
	boxes, err := m.boxes(ctx)
	if err != nil {
		return nil, err
	}
	sets, members := overlapSets(boxes), make([][]script.Part, len(m.Parts))
	for i, part := range m.Parts {
		set := sets.Find(int32(i))
		members[set] = append(members[set], part)
	}
	var unions []solid.Solid
	for _, parts := range members {
		if len(parts) == len(m.Parts) {
			unions = append(unions, m.union) // which keeps its tree
		} else if parts != nil {
			unions = append(unions, unionOf(parts))
		}
	}
	return unions, nil
}

// boxes returns the parts' bounding boxes, and builds their trees. It does so in order
// and not in parallel: one part may be made from another, and is merged differently
// once that is built, so the order affects the result.
func (m *Model) boxes(ctx context.Context) (boxes []geom.Box, _ error) {
	for _, part := range m.Parts {
		box, errBox := part.Solid.Bounds(ctx)
		if err := cmp.Or(errBox, part.Solid.Prepare(ctx)); err != nil {
			return nil, err
		}
		boxes = append(boxes, box)
	}
	return boxes, nil
}

// clusterGap is the distance within which parts are meshed together, as a fraction of
// their coordinates. It is far above float32 rounding, so that meshes which were made
// apart cannot touch in a file.
const clusterGap = 1e-5

// overlapSets groups the boxes that overlap or nearly do, directly or through others.
func overlapSets(boxes []geom.Box) weld.Sets {
	sets := weld.NewSets(len(boxes))
	for i, box := range boxes {
		if !box.IsEmpty() {
			box = box.Grow(clusterGap * box.Magnitude())
		}
		for j, other := range boxes[:i] {
			if !box.Intersect(other).IsEmpty() {
				sets.Unite(int32(i), int32(j))
			}
		}
	}
	return sets
}

// concatMeshes returns the meshes one after another.
func concatMeshes(meshes []*mesh.Mesh) *mesh.Mesh {
	if len(meshes) == 1 {
		return meshes[0]
	}
	vertices, triangles := 0, 0
	for _, m := range meshes {
		vertices, triangles = vertices+len(m.Vertices), triangles+len(m.Triangles)
	}
	all := &mesh.Mesh{Vertices: make([]geom.Vec, 0, vertices), Triangles: make([][3]int32, 0, triangles)}
	for _, m := range meshes {
		first := int32(len(all.Vertices))
		all.Vertices = append(all.Vertices, m.Vertices...)
		for _, t := range m.Triangles {
			all.Triangles = append(all.Triangles, [3]int32{first + t[0], first + t[1], first + t[2]})
		}
	}
	return all
}
