// Package repair turns the triangles of a file into the closed surface that their
// maker meant. It is for imported meshes only, never for the result of a Boolean.
//
// Close welds equal points, and drops the backs of two-sided faces. If edges stay
// open, it closes cracks, drops repeated triangles, turns flipped ones and fills
// holes, in that order. It then turns shells that are inside out. Flatten joins the
// triangles of flat faces, and removes the rounding error of float32 from them.
package repair

import (
	"errors"

	"csg/geom"
	"csg/internal/base/tolerance"
	"csg/internal/meshing/facet"
	"csg/internal/meshing/weld"
	"csg/internal/shape/polyhedron"
)

// Repairs counts what was wrong.
type Repairs struct{ Cracks, Repeats, Flipped, Holes, InsideOut, Backs, Sheets int }

// ErrEnclosesNothing is the error for a mesh that has no volume, or lacks so much
// of its surface that filling the holes would be a guess.
var ErrEnclosesNothing = errors.New("encloses nothing: it is flat, or more open than closed")

// Close returns a closed surface that faces outward. Its shells may overlap.
func Close(points []geom.Vec, triangles [][3]int32) (*facet.Surface, Repairs, error) {
	var repairs Repairs
	s := welded(points, triangles)
	if s, repairs.Backs = dropBacks(s); s.Open {
		p := withOpenEdges(polyhedron.New(s.Points, facesOf(s.Triangles)))
		if !repairs.close(&p) {
			return nil, repairs, ErrEnclosesNothing
		}
		s = facet.NewSurface(p.Points, p.Triangles())
	}
	shells, sheets := shellsOf(s)
	var volume float64
	if repairs.InsideOut, volume = turnOutward(s, shells); !(volume > 0) {
		return nil, repairs, ErrEnclosesNothing
	}
	repairs.Sheets = countLost(s, shells, sheets)
	return s, repairs, nil
}

// welded joins equal corners, and drops the triangles that have one twice.
func welded(points []geom.Vec, triangles [][3]int32) *facet.Surface {
	numbers, distinct := weld.Distinct(points, max(geom.Tolerance(geom.BoxOf(points...)), tolerance.MinWeldRadius))
	kept := make([][3]int32, 0, len(triangles))
	for _, t := range triangles {
		t = [3]int32{numbers[t[0]], numbers[t[1]], numbers[t[2]]}
		if t[0] != t[1] && t[1] != t[2] && t[2] != t[0] {
			kept = append(kept, t)
		}
	}
	return facet.NewSurface(distinct, kept)
}

func facesOf(triangles [][3]int32) [][]int32 {
	faces := make([][]int32, len(triangles))
	for i := range triangles {
		faces[i] = triangles[i][:]
	}
	return faces
}
