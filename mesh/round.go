package mesh

import (
	"errors"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/weld"
)

// Rounded returns the closed mesh m as a file can hold it, with coordinates
// that are float32 numbers. Readers join corners by their coordinates, so no two
// vertices are equal, and every edge has exactly two triangles.
//
// What float32 cannot resolve is left out. Where the solid touches itself along
// an edge, the two sides are moved apart by the least amount possible.
func (m *Mesh) Rounded() (*Mesh, error) {
	if len(m.Triangles) == 0 {
		return &Mesh{}, nil
	}
	box := m.Bounds()
	if box.Magnitude() > math.MaxFloat32/2 {
		return nil, errors.New("the model is too large for a file's 32-bit numbers")
	}
	r := m.collapsed(box)
	if err := r.makeManifold(box); err != nil {
		return nil, err
	}
	if len(r.Triangles) == 0 {
		return nil, errors.New("the model is too small, or too far from the origin, for a file's 32-bit numbers")
	}
	r.dropUnusedVertices()
	return r, nil
}

// makeManifold removes back-to-back triangles and sliver shells, and separates
// non-manifold edges. The mesh that it leaves has been checked to be closed.
func (m *Mesh) makeManifold(box geom.Box) error {
	var backToBack map[int]bool
	var isSliver func(triangle int) bool
	var err error
	parallel.Both(func() { backToBack, err = m.findBackToBack() }, func() { isSliver = m.findSliverShells(box) })
	if err != nil {
		return err
	}
	wasManifold, count := backToBack == nil, len(m.Triangles)
	if !wasManifold {
		m.dropTriangles(func(i int) bool { return backToBack[i] })
		m.separateEdges()
		isSliver = m.findSliverShells(box)
	}
	m.dropTriangles(isSliver)
	if wasManifold && len(m.Triangles) == count {
		return nil // nothing has changed since findBackToBack checked every edge
	}
	return m.checkManifold()
}

// rounded returns the nearest float32 point. Adding 0 turns −0 into 0.
func rounded(p geom.Vec) geom.Vec {
	return geom.V(float64(float32(p.X))+0, float64(float32(p.Y))+0, float64(float32(p.Z))+0)
}

// collapsed rounds the vertices. It merges those that become equal, and collapses
// the edges that are too short for float32.
func (m *Mesh) collapsed(box geom.Box) *Mesh {
	var sets weld.Sets
	var numbers []int32
	var vertices []geom.Vec
	parallel.Both(func() { sets = m.shortEdges(box) }, func() {
		vertices = make([]geom.Vec, len(m.Vertices))
		for i, v := range m.Vertices {
			vertices[i] = rounded(v)
		}
		numbers, vertices = weld.Distinct(vertices, geom.Tolerance(box))
	})
	for i := range numbers {
		numbers[i] = numbers[sets.Find(int32(i))]
	}
	triangles := make([][3]int32, 0, len(m.Triangles))
	for _, t := range m.Triangles {
		if t = [3]int32{numbers[t[0]], numbers[t[1]], numbers[t[2]]}; !isCollapsed(t) {
			triangles = append(triangles, t)
		}
	}
	return &Mesh{vertices, triangles}
}

// shortEdges gathers the ends of edges that span no more than one float32 step
// along each axis. A set never grows beyond that, so fine detail is thinned out
// and does not shrink to a point.
func (m *Mesh) shortEdges(box geom.Box) weld.Sets {
	var step geom.Vec
	for axis := range 3 {
		step = step.With(axis, tolerance.Float32Step*max(math.Abs(box.Min.At(axis)), math.Abs(box.Max.At(axis))))
	}
	isShort := func(a, b int32) bool {
		p, q := &m.Vertices[a], &m.Vertices[b]
		return math.Abs(p.X-q.X) <= step.X && math.Abs(p.Y-q.Y) <= step.Y && math.Abs(p.Z-q.Z) <= step.Z
	}
	sets := weld.NewSets(len(m.Vertices))
	for _, t := range m.Triangles {
		for i, b := range [3]int32{t[1], t[2], t[0]} {
			if a := t[i]; a < b && isShort(a, b) && isShort(sets.Find(a), sets.Find(b)) {
				sets.Unite(a, b)
			}
		}
	}
	return sets
}

// findBackToBack returns the pairs of triangles that have the same corners and
// face opposite ways. The map is nil only if every edge has exactly two
// triangles. An open edge is an error.
func (m *Mesh) findBackToBack() (found map[int]bool, err error) {
	for ups, downs := range m.edges() {
		if len(ups) != len(downs) {
			return nil, m.openEdge(ups, downs)
		}
		if len(ups) == 1 {
			continue
		}
		if found == nil {
			found = map[int]bool{}
		}
		for _, up := range ups {
			for _, down := range downs {
				a, b := up.Edge.Triangle(), down.Edge.Triangle()
				if m.opposite(up.Edge) == m.opposite(down.Edge) && !found[a] && !found[b] {
					found[a], found[b] = true, true
				}
			}
		}
	}
	return found, nil
}

// findSliverShells finds the shells that are too thin for float32 to tell their
// inside from their outside, and that hold next to none of the volume.
func (m *Mesh) findSliverShells(box geom.Box) (isSliver func(triangle int) bool) {
	shellOf, count := m.shells()
	if count == 1 && len(m.Triangles) > 2 {
		return func(int) bool { return false }
	}
	shells, total := m.measureShells(shellOf, count)
	thinnest := tolerance.SliverThickness * box.Size().Len()
	return func(i int) bool {
		s := shells[shellOf[i]]
		thickness := min(thinnest, tolerance.SliverLocalThickness*s.magnitude)
		isThin := 2*math.Abs(s.volume) <= s.area*thickness // a sheet's area counts both its sides
		return isThin && math.Abs(s.volume) <= tolerance.SliverVolume*math.Abs(total)
	}
}

// shellMeasures holds a shell's signed volume, area and largest coordinate.
type shellMeasures struct{ volume, area, magnitude float64 }

// measureShells measures each volume from a corner of its own shell, which keeps
// it accurate for a small shell far from the origin.
func (m *Mesh) measureShells(shellOf []int32, count int) (shells []shellMeasures, totalVolume float64) {
	shells = make([]shellMeasures, count)
	origins := make([]geom.Vec, 0, count)
	for i, shell := range shellOf {
		a, b, c := m.Corners(i)
		if int(shell) == len(origins) {
			origins = append(origins, a)
		}
		normal := b.Sub(a).Cross(c.Sub(a))
		volume := a.Sub(origins[shell]).Dot(normal) / 6
		s := &shells[shell]
		s.volume += volume
		s.area += normal.Len() / 2
		s.magnitude = max(s.magnitude, a.MaxAbs())
		totalVolume += volume
	}
	return shells, totalVolume
}

func (m *Mesh) dropTriangles(drop func(i int) bool) {
	kept := m.Triangles[:0]
	for i, t := range m.Triangles {
		if !drop(i) {
			kept = append(kept, t)
		}
	}
	m.Triangles = kept
}

func (m *Mesh) dropUnusedVertices() {
	used := make([]bool, len(m.Vertices))
	for _, t := range m.Triangles {
		used[t[0]], used[t[1]], used[t[2]] = true, true, true
	}
	if !slices.Contains(used, false) {
		return
	}
	numbers, kept := make([]int32, len(m.Vertices)), m.Vertices[:0]
	for i, v := range m.Vertices {
		if numbers[i] = int32(len(kept)); used[i] {
			kept = append(kept, v)
		}
	}
	for i, t := range m.Triangles {
		m.Triangles[i] = [3]int32{numbers[t[0]], numbers[t[1]], numbers[t[2]]}
	}
	m.Vertices = kept
}
