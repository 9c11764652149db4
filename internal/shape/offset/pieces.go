// This file covers the layer with convex pieces where mitres do not. Each face gets
// a slab. Each edge that is convex as seen from the layer gets a wedge of a
// cylinder, and each vertex where such edges meet gets a cap of a sphere. Every
// point of the layer has a nearest face, edge or vertex, and lies in the piece that
// belongs to it. Where corners share a mitre, the wedge between them narrows to it.
//
// Pieces overlap the solid and each other. If they only touched, their walls would
// meet at angles as small as a file's rounding error, and leave films in between.
// The overlap changes nothing else, as it is well within the distance of the surface.

package offset

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
)

// overlap is how far a piece reaches behind the surface, and a slab beyond its
// corners, as a fraction of the distance.
const overlap = 1.0 / 8

// addSlabs adds a slab for each face that sweeps no prism.
func (o *offsetter) addSlabs() {
	var sharp []int32 // the facets without a mitre, whose triangles can share a slab
	for number, f := range o.facets {
		if !slices.ContainsFunc(f.Triangles, o.hasMitre) {
			sharp = append(sharp, int32(number))
			continue
		}
		for _, i := range f.Triangles {
			if !o.sweepsPrism(i) {
				o.addTriangleSlab(i, f.Plane.Normal)
			}
		}
	}
	o.addFacetSlabs(sharp)
}

func (o *offsetter) hasMitre(triangle int32) bool {
	n := o.normal(triangle)
	return o.directions[triangle] != [3]geom.Vec{n, n, n} || slices.ContainsFunc(o.Triangles[triangle][:], o.isMitred)
}

func (o *offsetter) addTriangleSlab(triangle int32, normal geom.Vec) {
	a, b, c := o.Corners(triangle)
	piece := o.slabBase([]geom.Vec{a, b, c}, normal)
	for place, point := range o.Triangles[triangle] {
		piece = append(piece, o.Points[point].Add(o.directions[triangle][place].Scale(o.Distance)))
	}
	o.pieces = append(o.pieces, piece)
}

func (o *offsetter) addFacetSlabs(numbers []int32) {
	facets := make([]facet.Facet, len(numbers))
	for i, number := range numbers {
		facets[i] = o.facets[number]
	}
	polygons, sources := o.Polygons(facets, o.facetOf, geom.Tolerance(geom.BoxOf(o.Points...)))
	for i, polygon := range polygons {
		normal := facets[sources[i]].Plane.Normal
		piece := o.slabBase(polygon, normal)
		for _, p := range polygon {
			piece = append(piece, p.Add(normal.Scale(o.Distance)))
		}
		o.pieces = append(o.pieces, piece)
	}
}

// slabBase returns a polygon's corners, and those of a larger copy behind it.
func (o *offsetter) slabBase(polygon []geom.Vec, normal geom.Vec) []geom.Vec {
	centre, radius := mean(polygon), 0.0
	for _, p := range polygon {
		radius = max(radius, p.Sub(centre).Len())
	}
	growth, back := overlap*math.Abs(o.Distance)/radius, normal.Scale(-overlap*o.Distance)
	base := append(make([]geom.Vec, 0, 3*len(polygon)), polygon...)
	for _, p := range polygon {
		base = append(base, p.Add(p.Sub(centre).Scale(growth)).Add(back))
	}
	return base
}

func mean(points []geom.Vec) (sum geom.Vec) {
	for _, p := range points {
		sum = sum.Add(p)
	}
	return sum.Scale(1 / float64(len(points)))
}

// fan returns a vertex, its copies moved in each direction, and one moved behind it.
func (o *offsetter) fan(point int32, directions []geom.Vec) []geom.Vec {
	p := o.Points[point]
	points := append(make([]geom.Vec, 0, 2+len(directions)), p, p.Add(mean(directions).Scale(-overlap*o.Distance)))
	for _, n := range directions {
		points = append(points, p.Add(n.Scale(o.Distance)))
	}
	return points
}

// addWedges visits each edge between two facets that has a sharp end.
func (o *offsetter) addWedges() {
	for i, t := range o.Triangles {
		for side, beyond := range o.Across[i] {
			from, to := t[side], t[(side+1)%3]
			if o.facetOf[i] < o.facetOf[beyond] && (!o.isMitred(from) || !o.isMitred(to)) {
				o.addEdge(from, to, int32(i), beyond)
			}
		}
	}
}

// addEdge records the edge between two triangles at both its ends, and adds its
// wedge if a gap opens at either.
func (o *offsetter) addEdge(from, to, left, right int32) {
	along := o.Points[to].Sub(o.Points[from]).Unit()
	a, b := &o.vertices[from], &o.vertices[to]
	a.creases, b.creases = append(a.creases, along), append(b.creases, along.Neg())
	arcA, opensA := o.arc(from, left, right, along)
	arcB, opensB := o.arc(to, left, right, along)
	if opensA || opensB {
		o.pieces = append(o.pieces, append(o.fan(from, arcA), o.fan(to, arcB)...))
		a.normals, a.wedges = append(a.normals, arcA...), a.wedges+1
		b.normals, b.wedges = append(b.normals, arcB...), b.wedges+1
	}
}

// arc returns the directions that lead from one triangle's corner at a point to the
// other's, and whether a gap opens between the two.
func (o *offsetter) arc(point, leftTriangle, rightTriangle int32, along geom.Vec) (arc []geom.Vec, opens bool) {
	left, right := o.directionAt(leftTriangle, point), o.directionAt(rightTriangle, point)
	if left == right {
		return []geom.Vec{left}, false
	}
	axis, turn := along, left.Cross(right)
	if o.vertices[point].hasSectors { // mitres are not square to the edge
		axis = turn.Unit().Scale(math.Copysign(1, turn.Dot(along)))
	}
	arc, angle := []geom.Vec{left, right}, math.Atan2(turn.Dot(axis), left.Dot(right))
	if angle*o.Distance <= 0 {
		return arc, false
	}
	start, steps := left.Unit(), math.Ceil(math.Abs(angle)/o.step-tolerance.StepSlack)
	for i := 1.0; i < steps; i++ {
		sin, cos := math.Sincos(angle * i / steps)
		arc = append(arc, start.Scale(cos).Add(axis.Cross(start).Scale(sin)))
	}
	return arc, true
}

func (o *offsetter) addCaps() {
	directions := sphereDirections(o.Sides)
	for point := range o.vertices {
		o.addCap(int32(point), directions)
	}
}

// capMargin is how far inside the arcs a direction of a cap must lie, as a fraction
// of a step. One that is nearer would only add slivers.
const capMargin = 0.3

// addCap adds the piece at a vertex. It spans the arcs of the wedges that end
// there, and those of the directions for which the vertex is the nearest point of
// the surface.
func (o *offsetter) addCap(point int32, directions []geom.Vec) {
	c := &o.vertices[point]
	if len(c.distinct) < 3 || c.wedges < 2 && !c.hasSectors {
		return
	} else if c.hasSectors {
		c.normals = append(c.normals, c.distinct...)
	}
	sign := math.Copysign(1, o.Distance)
	for _, n := range directions {
		if !slices.ContainsFunc(c.creases, func(crease geom.Vec) bool { return sign*n.Dot(crease) > -capMargin*o.step }) {
			c.normals = append(c.normals, n)
		}
	}
	o.pieces = append(o.pieces, o.fan(point, c.normals))
}

// sphereDirections returns unit vectors about one step apart, on rings of latitude.
// The six axis directions are among them, so that an offset has its true bounds.
func sphereDirections(sides int) []geom.Vec {
	directions, bands := []geom.Vec{geom.Axis(2), geom.Axis(2).Neg()}, 2*((sides+3)/4)
	for ring := 1; ring < bands; ring++ {
		radius, z := geom.SinCos(180 * float64(ring) / float64(bands))
		count := 4 * math.Ceil(float64(sides)*radius/4)
		for i := 0.0; i < count; i++ {
			sin, cos := geom.SinCos(360 * i / count)
			directions = append(directions, geom.V(radius*cos, radius*sin, z))
		}
	}
	return directions
}
