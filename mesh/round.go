package mesh

import (
	"errors"
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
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
	var flaps map[int]bool
	var isDust func(triangle int) bool
	var err error
	parallel.Both(func() { flaps, err = r.findFlaps() }, func() { isDust = r.findDust(box) })
	if err != nil {
		return nil, err
	}
	if flaps != nil {
		r.dropTriangles(func(i int) bool { return flaps[i] })
		r.separate()
		isDust = r.findDust(box)
	}
	if r.dropTriangles(isDust); len(r.Triangles) == 0 {
		return nil, errors.New("the model is too small, or too far from the origin, for a file's 32-bit numbers")
	}
	r.dropUnusedVertices()
	return r, nil
}

func rounded(p geom.Vec) geom.Vec {
	return geom.V(float64(float32(p.X))+0, float64(float32(p.Y))+0, float64(float32(p.Z))+0)
}

// collapsed rounds the vertices, and makes one of those that fall together or
// that an edge too short to resolve joins.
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
		step = step.With(axis, 0x1p-23*max(math.Abs(box.Min.At(axis)), math.Abs(box.Max.At(axis))))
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

// findFlaps returns the pairs of triangles that have come to lie back to back,
// or nil if no edge is even pinched. It also checks that the mesh is closed.
func (m *Mesh) findFlaps() (flaps map[int]bool, err error) {
	for ups, downs := range m.edges() {
		if len(ups) != len(downs) {
			return nil, m.openEdge(ups, downs)
		} else if len(ups) == 1 {
			continue
		} else if flaps == nil {
			flaps = map[int]bool{}
		}
		for _, up := range ups {
			for _, down := range downs {
				if a, b := up.Edge.Triangle(), down.Edge.Triangle(); m.opposite(up.Edge) == m.opposite(down.Edge) && !flaps[a] && !flaps[b] {
					flaps[a], flaps[b] = true, true
				}
			}
		}
	}
	return flaps, nil
}

// findDust finds shells that are so thin that their corners' last digits
// decide which side is the inside, and that hold next to none of the volume.
func (m *Mesh) findDust(box geom.Box) (isDust func(triangle int) bool) {
	type measures struct{ volume, area, magnitude float64 }
	shellOf, count := m.shells()
	if count == 1 && len(m.Triangles) > 2 {
		return func(int) bool { return false }
	}
	shells, origins, total := make([]measures, count), make([]geom.Vec, 0, count), 0.0
	for i, shell := range shellOf {
		a, b, c := m.Corners(i)
		if int(shell) == len(origins) {
			origins = append(origins, a)
		}
		s, normal := &shells[shell], b.Sub(a).Cross(c.Sub(a))
		volume := a.Sub(origins[shell]).Dot(normal) / 6
		s.volume, s.area, s.magnitude, total = s.volume+volume, s.area+normal.Len()/2, max(s.magnitude, a.MaxAbs()), total+volume
	}
	finest := 1.1e-6 * box.Size().Len()
	return func(i int) bool {
		s := shells[shellOf[i]]
		return 2*math.Abs(s.volume) <= s.area*min(finest, 1e-4*s.magnitude) && math.Abs(s.volume) <= 1e-4*math.Abs(total)
	}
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
