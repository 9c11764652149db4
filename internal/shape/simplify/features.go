package simplify

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
	"csg/internal/meshing/halfedge"
	"csg/internal/meshing/weld"
)

const (
	// sharpCosine is that of the least turn, 40 degrees, that makes an edge sharp.
	sharpCosine = 0.766
	// featureSize is the least length of a crease, and the side of the least flat
	// face, in multiples of the distance. Anything smaller is roughness.
	featureSize = 8
	// A facet is part of a curved face if it turns gently into one of at least
	// similarArea times its area, unless it has largeArea of the whole surface.
	similarArea = 0.25
	largeArea   = 0.05
)

// The features of a surface are its flat faces and its creases, which are chains of
// sharp edges.
type features struct {
	planes    []geom.Plane
	planeOf   []int32 // for each triangle; none unless it is on a flat face
	tolerance float64
	along     [][2]int32 // each vertex's neighbours on a crease, or none
	isCorner  []bool     // whether a crease ends or branches at a vertex
}

func findFeatures(s *surface, distance float64) *features {
	f := &features{tolerance: tolerance.Weld * geom.Tolerance(geom.BoxOf(s.points...))}
	across := make([][3]int32, len(s.triangles))
	for e := range halfedge.Edge(len(s.twin)) {
		across[e.Triangle()][e.Corner()] = int32(e.Triangle())
		if s.twin[e] != none {
			across[e.Triangle()][e.Corner()] = int32(s.twin[e].Triangle())
		}
	}
	adjoining := &facet.Surface{Points: s.points, Triangles: s.triangles, Across: across}
	facets, facetOf := adjoining.Facets(f.tolerance)
	f.planes, f.planeOf = make([]geom.Plane, len(facets)), facetOf
	for i := range facets {
		f.planes[i] = facets[i].Plane
	}
	f.findCreases(s, featureSize*distance)
	f.keepFlatFaces(adjoining, facets, featureSize*distance)
	return f
}

func (f *features) isSharp(facetA, facetB int32) bool {
	return f.planes[facetA].Normal.Dot(f.planes[facetB].Normal) < sharpCosine
}

func (f *features) findCreases(s *surface, leastLength float64) {
	var sharp []halfedge.Edge // both halves of each edge
	creases := weld.NewSets(len(s.points))
	for e := range halfedge.Edge(len(s.twin)) {
		if twin := s.twin[e]; twin != none && f.isSharp(f.planeOf[e.Triangle()], f.planeOf[twin.Triangle()]) {
			sharp = append(sharp, e)
			creases.Unite(s.from(e), s.to(e))
		}
	}
	lengths := make([]float64, len(s.points))
	for _, e := range sharp {
		lengths[creases.Find(s.from(e))] += s.points[s.from(e)].Sub(s.points[s.to(e)]).Len() / 2
	}
	f.along, f.isCorner = slices.Repeat([][2]int32{{none, none}}, len(s.points)), make([]bool, len(s.points))
	counts := make([]int32, len(s.points))
	for _, e := range sharp {
		if v := s.from(e); lengths[creases.Find(v)] >= leastLength {
			f.along[v][counts[v]%2] = s.to(e)
			counts[v]++
			f.isCorner[v] = counts[v] != 2
		}
	}
}

// keepFlatFaces clears planeOf for the facets that are small, or part of a curved face.
func (f *features) keepFlatFaces(s *facet.Surface, facets []facet.Facet, leastSide float64) {
	areas, total := make([]float64, len(facets)), 0.0
	for t, i := range f.planeOf {
		a, b, c := s.Corners(int32(t))
		area := b.Sub(a).Cross(c.Sub(a)).Len() / 2
		areas[i] += area
		total += area
	}
	isCurved := make([]bool, len(facets))
	for t, i := range f.planeOf {
		for _, neighbour := range s.Across[t] {
			if j := f.planeOf[neighbour]; j != i && areas[j] >= similarArea*areas[i] && !f.isSharp(i, j) {
				isCurved[i] = true
			}
		}
	}
	for t, i := range f.planeOf {
		isMinor := isCurved[i] || areas[i] < leastSide*leastSide || len(facets[i].Triangles) == 1
		if isMinor && areas[i] < largeArea*total {
			f.planeOf[t] = none
		}
	}
}

// allows reports whether a collapse keeps the centre on its crease and its flat faces.
func (d *decimator) allows(f *fan, target int) bool {
	v := f.ring[target]
	if along := d.along[f.centre]; along[0] != none && (along[0] == along[1] || v != along[0] && v != along[1]) {
		return false
	}
	for _, e := range f.spokes[:f.size] {
		if i := d.planeOf[e.Triangle()]; i != none && math.Abs(d.planes[i].Distance(d.points[v])) > 2*d.tolerance {
			return false
		}
	}
	return true
}

// shortenCrease takes a vertex out of its crease, if it is on one.
func (f *features) shortenCrease(v int32) {
	if f.along[v][0] == none {
		return
	}
	for side, neighbour := range f.along[v] {
		if at := slices.Index(f.along[neighbour][:], v); at >= 0 {
			f.along[neighbour][at] = f.along[v][1-side]
		}
	}
}
