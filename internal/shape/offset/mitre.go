// This file chooses the directions in which corners move. A vertex on a gentle curve
// has one mitre. At a sharp vertex, the sharp edges divide the triangles into
// sectors, and each sector may have a mitre. So the wedges along a curved edge share
// the arcs at their ends, and leave no steps between them.

package offset

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/parallel"
)

// A corner is one of the three places in a triangle.
type corner struct{ triangle, place int32 }

// A mitreFinder works on one vertex at a time.
type mitreFinder struct {
	*offsetter
	isFlatFace     []bool
	slack          float64    // the tolerance, as a fraction of the distance
	normals, exact []geom.Vec // scratch space
}

// findMitres sets the directions of all corners, and the mitres of the vertices.
func (o *offsetter) findMitres() {
	corners := make([]corner, 3*len(o.Triangles))
	for i := range corners {
		corners[i] = corner{int32(i / 3), int32(i % 3)}
	}
	corners, starts := parallel.BucketSort(corners, len(o.Points), func(c *corner) int32 { return o.Triangles[c.triangle][c.place] })
	o.directions = make([][3]geom.Vec, len(o.Triangles))
	f := mitreFinder{offsetter: o, isFlatFace: o.flatFaces(), slack: o.Tolerance / math.Abs(o.Distance)}
	for point := range o.vertices {
		f.direct(&o.vertices[point], corners[starts[point]:starts[point+1]])
	}
}

// direct sets the directions of the corners around a vertex.
func (f *mitreFinder) direct(v *vertex, around []corner) {
	if v.mitre = f.share(around); v.mitre != (geom.Vec{}) {
		return
	}
	for rest := around; len(rest) > 0; {
		size := f.gatherSector(rest)
		f.share(rest[:size])
		rest = rest[size:]
	}
	if slices.ContainsFunc(around, f.hasSlantedArc) {
		f.useNormals(around)
	}
	for _, c := range around {
		direction := f.directions[c.triangle][c.place]
		v.hasSectors = v.hasSectors || direction != f.normal(c.triangle)
		if !slices.Contains(v.distinct, direction) {
			v.distinct = append(v.distinct, direction)
		}
	}
}

// share gives the corners one mitre and returns it. If they can have none, it gives
// them their normals and returns zero.
func (f *mitreFinder) share(corners []corner) (shared geom.Vec) {
	f.normals, f.exact = f.normals[:0], f.exact[:0]
	for _, c := range corners {
		if n := f.normal(c.triangle); len(f.exact) <= 1 && !slices.Contains(f.normals, n) {
			f.normals = append(f.normals, n)
			if f.isFlatFace[f.facetOf[c.triangle]] {
				f.exact = append(f.exact, n)
			}
		}
	}
	if len(f.normals) == 1 {
		shared = f.normals[0]
	} else if len(f.normals) > 1 && len(f.exact) <= 1 {
		shared = mitre(f.normals, f.exact, f.slack)
	}
	if shared == (geom.Vec{}) {
		f.useNormals(corners)
		return shared
	}
	for _, c := range corners {
		f.directions[c.triangle][c.place] = shared
	}
	return shared
}

func (f *mitreFinder) useNormals(corners []corner) {
	for _, c := range corners {
		f.directions[c.triangle][c.place] = f.normal(c.triangle)
	}
}

// gatherSector moves the corners of the first one's sector to the front, and counts them.
func (f *mitreFinder) gatherSector(corners []corner) (size int) {
	size = 1
	for i := 0; i < size; i++ {
		c := corners[i]
		for _, side := range [2]int32{c.place, (c.place + 2) % 3} {
			beyond := f.Across[c.triangle][side]
			at := slices.IndexFunc(corners[size:], func(other corner) bool { return other.triangle == beyond })
			if at >= 0 && f.isGentle(c.triangle, beyond) {
				corners[size], corners[size+at] = corners[size+at], corners[size]
				size++
			}
		}
	}
	return size
}

// isGentle reports whether the edge between two triangles lies within a sector.
func (f *mitreFinder) isGentle(a, b int32) bool {
	facetA, facetB := f.facetOf[a], f.facetOf[b]
	if facetA != facetB && f.isFlatFace[facetA] && f.isFlatFace[facetB] {
		return false
	}
	return f.normal(a).Dot(f.normal(b)) >= 1-2*f.slack
}

// hasSlantedArc reports whether the arc around the edge that leaves a corner would
// lean so far along that edge that its middle comes too near to it.
func (f *mitreFinder) hasSlantedArc(c corner) bool {
	t := f.Triangles[c.triangle]
	along := f.Points[t[(c.place+1)%3]].Sub(f.Points[t[c.place]]).Unit()
	middle := f.directions[c.triangle][c.place].Add(f.directionAt(f.Across[c.triangle][c.place], t[c.place]))
	return !(middle.Cross(along).Len() > (1-f.slack)*middle.Len())
}

func (o *offsetter) normal(triangle int32) geom.Vec {
	return o.facets[o.facetOf[triangle]].Plane.Normal
}

// directionAt returns the direction of a triangle's corner at a point.
func (o *offsetter) directionAt(triangle, point int32) geom.Vec {
	return o.directions[triangle][slices.Index(o.Triangles[triangle][:], point)]
}

const (
	// A facet is a flat face, and not one step of a curved one, if it has this many
	// triangles, or this fraction of the whole area.
	flatFaceTriangles = 8
	flatFaceArea      = 1.0 / 200
)

// flatFaces tells which facets must move by exactly the distance.
func (o *offsetter) flatFaces() []bool {
	areas, total := make([]float64, len(o.facets)), 0.0
	for i, f := range o.facetOf {
		a, b, c := o.Corners(int32(i))
		area := b.Sub(a).Cross(c.Sub(a)).Len() / 2
		areas[f] += area
		total += area
	}
	isFlatFace := make([]bool, len(o.facets))
	for i, f := range o.facets {
		isFlatFace[i] = len(f.Triangles) >= flatFaceTriangles || areas[i] >= flatFaceArea*total
	}
	return isFlatFace
}

// mitre returns a vector no longer than 1+slack whose component along each normal
// is at least 1-slack, or zero if it finds none. If there is an exact normal, the
// component along that is 1.
func mitre(normals, exact []geom.Vec, slack float64) geom.Vec {
	axis := coneAxis(normals)
	least, mean := 1.0, 0.0
	for _, n := range normals {
		least = min(least, n.Dot(axis))
		mean += n.Dot(axis) / float64(len(normals))
	}
	length := min(1/mean, 1+slack)
	if len(exact) > 0 {
		length = 1 / exact[0].Dot(axis)
	}
	if least > 0 && length <= 1+slack && length*least >= 1-slack {
		return axis.Scale(length)
	}
	return geom.Vec{}
}

// coneAxis returns roughly the axis of the narrowest cone around some unit vectors.
// It starts at their mean, and takes ever smaller steps towards the furthest one
// (Bădoiu and Clarkson, 2003).
func coneAxis(normals []geom.Vec) geom.Vec {
	const firstDivisor, lastDivisor = 8, 16
	var axis geom.Vec
	for _, n := range normals {
		axis = axis.Add(n.Scale(1 / float64(len(normals))))
	}
	for divisor := firstDivisor; divisor <= lastDivisor; divisor++ {
		furthest := normals[0]
		for _, n := range normals {
			if n.Dot(axis) < furthest.Dot(axis) {
				furthest = n
			}
		}
		axis = axis.Lerp(furthest, 1/float64(divisor))
	}
	return axis.Unit()
}

// sweepsPrism reports whether all corners of a triangle are mitred, and it faces
// along their mitres all the way. Its area vector is quadratic in the distance
// moved, so it is enough to test the three Bézier coefficients of that.
func (o *offsetter) sweepsPrism(triangle int32) bool {
	t := o.Triangles[triangle]
	a, b, c := o.Corners(triangle)
	u, v := b.Sub(a), c.Sub(a)
	movedU, movedV := o.moved(t[1]).Sub(o.moved(t[0])), o.moved(t[2]).Sub(o.moved(t[0]))
	for _, area := range [3]geom.Vec{u.Cross(v), u.Cross(movedV).Add(movedU.Cross(v)), movedU.Cross(movedV)} {
		for _, point := range t {
			if area.Dot(o.vertices[point].mitre) <= 0 {
				return false
			}
		}
	}
	return true
}
