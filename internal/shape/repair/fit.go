package repair

import (
	"csg/geom"
	"csg/internal/meshing/facet"
)

// fitPlane returns the least-squares plane through the corners of some facets, which
// lie near a first guess. A small facet's own plane is inaccurate far from it, but
// facets that are far apart fix the plane well.
func fitPlane(s *facet.Surface, facets []facet.Facet, guess geom.Plane) geom.Plane {
	eachCorner := func(visit func(p geom.Vec)) {
		for _, f := range facets {
			for _, i := range f.Triangles {
				for _, point := range s.Triangles[i] {
					visit(s.Points[point])
				}
			}
		}
	}
	origin, _, _ := s.Corners(facets[0].Triangles[0])
	sum, count := geom.Vec{}, 0.0
	eachCorner(func(p geom.Vec) { sum, count = sum.Add(p.Sub(origin)), count+1 })
	mean := origin.Add(sum.Scale(1 / count))

	// The height above the guess is fitted as a linear function of x and y within it.
	xAxis := guess.Normal.Cross(geom.Axis((guess.Normal.MainAxis() + 1) % 3)).Unit()
	yAxis := guess.Normal.Cross(xAxis)
	var xx, xy, yy, xh, yh float64
	eachCorner(func(p geom.Vec) {
		p = p.Sub(mean)
		x, y, height := p.Dot(xAxis), p.Dot(yAxis), p.Dot(guess.Normal)
		xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
		xh, yh = xh+x*height, yh+y*height
	})
	determinant := xx*yy - xy*xy
	if !(determinant > 0) {
		return guess
	}
	slope := xAxis.Scale(xh*yy - yh*xy).Add(yAxis.Scale(yh*xx - xh*xy)).Scale(1 / determinant)
	return geom.PlaneThrough(mean, guess.Normal.Sub(slope))
}
