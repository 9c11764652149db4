package solid

import (
	"context"
	"math"
	"slices"
	"sort"

	"csg/geom"
	"csg/internal/base/parallel"
	"csg/internal/meshing/facet"
)

// minLatheFaces is the fewest faces for which a lathe is built on demand. It is higher
// than for other meshes, since the tree of a convex solid is cheap.
const minLatheFaces = 2000

// isFineAndSmooth reports whether a lathe has many faces, and rises at each step with
// its axis inside, as a sphere does. Its surface is then simple.
func (l lathe) isFineAndSmooth() bool {
	if len(l.outline) < 4 || l.sides*len(l.outline) < minLatheFaces {
		return false
	}
	for i := 1; i < len(l.outline); i++ {
		if l.outline[i].Y == l.outline[i-1].Y || i > 1 && l.outline[i-1].X == 0 {
			return false
		}
	}
	return l.isConvex()
}

// mesh returns the surface of a lathe that isFineAndSmooth. Each quad is a facet.
func (l lathe) mesh(context.Context) (*facet.Mesh, error) {
	points, sides, bands := l.corners(), int32(l.sides), len(l.outline)-1
	pointAt := func(ring int, i int32) int32 {
		if l.outline[ring].X == 0 {
			i = 0 // a pole is one point
		}
		return int32(ring)*sides + i%sides
	}
	m := &facet.Mesh{Planes: make([]geom.Plane, bands*l.sides, bands*l.sides+2), FacetOf: make([]int32, 0, 2*len(points))}
	triangles := make([][3]int32, 0, 2*len(points))
	add := func(a, b, c int32, facet int) {
		if a != b && b != c {
			triangles, m.FacetOf = append(triangles, [3]int32{a, b, c}), append(m.FacetOf, int32(facet))
		}
	}
	parallel.Both(func() { l.fillPlanes(m.Planes) }, func() {
		for band := range bands {
			for i := range sides {
				add(pointAt(band, i), pointAt(band, i+1), pointAt(band+1, i+1), band*l.sides+int(i))
				add(pointAt(band+1, i+1), pointAt(band+1, i), pointAt(band, i), band*l.sides+int(i))
			}
		}
	})
	for i := int32(2); i < sides; i++ {
		add(pointAt(0, 0), pointAt(0, i), pointAt(0, i-1), len(m.Planes))
		add(pointAt(bands, 0), pointAt(bands, i-1), pointAt(bands, i), len(m.Planes)+1)
	}
	m.Planes = append(m.Planes, geom.Plane{Normal: geom.V(0, 0, -1), Offset: -l.outline[0].Y}, geom.Plane{Normal: geom.Axis(2), Offset: l.outline[bands].Y})
	m.Surface = facet.NewSurface(points, slices.Clip(triangles))
	return m, nil
}

// fillPlanes works out the planes of the quads, band after band.
func (l lathe) fillPlanes(planes []geom.Plane) {
	for i := range l.sides {
		sin, cos := geom.SinCos((l.angle(i) + l.angle(i+1)) / 2)
		_, toSide := geom.SinCos((l.angle(i+1) - l.angle(i)) / 2) // the side's distance from the axis, for radius 1
		for band := range len(l.outline) - 1 {
			low, rise := l.outline[band], l.outline[band+1].Sub(l.outline[band])
			h := geom.PlaneThrough(geom.V(low.X*toSide, 0, low.Y), geom.V(rise.Y, 0, -rise.X*toSide))
			planes[band*l.sides+i] = geom.Plane{Normal: geom.V(h.Normal.X*cos, h.Normal.X*sin, h.Normal.Z), Offset: h.Offset}
		}
	}
}

// cropped returns a lathe with far fewer faces that is the same within the region, or
// nil if there is none. It keeps the rings at the region's heights and the corners in
// its direction. A few other corners hold the axis inside.
func (l lathe) cropped(region geom.Box) *node {
	const leastGain, otherCorners = 4, 8
	if l.angles != nil || region.IsInfinite() {
		return nil
	}
	firstAbove := func(z float64) int {
		return sort.Search(len(l.outline), func(i int) bool { return l.outline[i].Y > z })
	}
	bottom := min(max(0, firstAbove(region.Min.Z)-2), len(l.outline)-2)
	top := max(min(len(l.outline), firstAbove(region.Max.Z)+2), bottom+2)
	part := lathe{outline: l.outline[bottom:top]}
	middle, halfWidth := directionsOf(region)
	for i := range l.sides {
		isNear := math.Abs(math.Remainder(l.angle(i)-middle, 360)) <= halfWidth+2*l.angle(1)
		if isNear || i%max(1, l.sides/otherCorners) == 0 {
			part.angles = append(part.angles, l.angle(i))
		}
	}
	if part.sides = len(part.angles); leastGain*part.sides*len(part.outline) > l.sides*len(l.outline) {
		return nil
	}
	return part.solid().node
}

// directionsOf returns the angles about the Z axis, in degrees, within which a box lies.
func directionsOf(box geom.Box) (middle, halfWidth float64) {
	center, radius := box.Center().With(2, 0), box.Size().With(2, 0).Len()/2
	if center.Len() <= radius {
		return 0, 180
	}
	return math.Atan2(center.Y, center.X) * 180 / math.Pi, math.Asin(radius/center.Len()) * 180 / math.Pi
}
