package stitch

import (
	"math"
	"slices"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/weld"
)

// coverLostTriangles closes the loops that are so small that they lie wholly on the
// inner crease of some face. Each of the two planes there can leave such a loop to the
// other. That face then has no edge on the loop, so no ear can be given to it.
func (z *zipper) coverLostTriangles() {
	for _, e := range slices.Clone(z.ears) {
		first, next := z.unpaired[e.first], z.unpaired[e.next]
		if first.face < 0 || next.face < 0 || z.isCrack(first, next, e.joinsFirst) {
			continue
		}
		a, b, c := first.from, first.to, next.to
		if plane, ok := z.creasedPlaneUnder([3]geom.Vec{z.points[c], z.points[b], z.points[a]}); ok {
			face := int32(len(z.faces))
			z.faces = append(z.faces, plane)
			z.edges = append(z.edges, z.take(e.first), z.take(e.next), edge{c, b, face}, edge{b, a, face})
			z.add(edge{a, c, face})
		}
	}
}

// creasedPlaneUnder returns the plane of a face on whose inner crease a triangle lies,
// if there is one and the triangle is no larger than a crack is wide. From the plane's
// front, the triangle is counterclockwise.
func (z *zipper) creasedPlaneUnder(triangle [3]geom.Vec) (_ geom.Plane, ok bool) {
	if limit := tolerance.CrackWidth * z.weldRadius; !weld.Near(triangle[0], triangle[1], limit) || !weld.Near(triangle[1], triangle[2], limit) {
		return geom.Plane{}, false
	}
	for face, h := range z.faces {
		isOff := func(p geom.Vec) bool { return math.Abs(h.Distance(p)) > tolerance.FreeBend*z.weldRadius }
		if slices.ContainsFunc(triangle[:], isOff) || !z.isOnInnerCrease(int32(face), triangle) {
			continue
		}
		if geom.AreaVector(triangle[:]).Dot(h.Normal) < 0 {
			h = h.Flip()
		}
		return h, true
	}
	return geom.Plane{}, false
}
